import {randomUUID} from 'node:crypto';
import {isDeepStrictEqual} from 'node:util';
import type {Location} from '../../core/problem.js';
import type {Report} from '../../core/report.js';
import {clip, clipBytes, count, oneLine} from '../../lib/text.js';
import type {Annotation, Level} from '../../report/annotations.js';
import {headline} from '../../report/headline.js';
import {link} from '../../report/markdown/escape.js';
import {renderSummary} from '../../report/markdown/layout.js';
import {webUrl} from '../../report/wording/links.js';
import type {Api} from '../api/api.js';
import {logFault} from '../api/faults.js';
import {isDenial, statusOf} from '../api/retry.js';
import type {ActionContext} from '../action-context.js';
import {runUrlOf} from '../event/workflow.js';
import {checkFinder, rememberOpenCheck, type OpenCheck} from './open-check.js';

const BATCH_SIZE = 50;
/** Each batch is a write, and GitHub throttles a token that makes 80 in a minute. */
const MAX_ANNOTATIONS = 1000;
const MAX_SUMMARY_BYTES = 65_535;
const MAX_MESSAGE_BYTES = 64_000;
const MAX_TITLE_LENGTH = 255;

/** Makes text fit for a field of a check run. */
type Spell = (text: string) => string;
type Located = Annotation & {location: Location};

type CheckAnnotation = {
  path: string;
  start_line: number;
  end_line: number;
  annotation_level: Level;
  title: string;
  message: string;
};

/** A check run on one commit. The constructor starts to create it, as in progress. */
export class CheckRun {
  private identity: OpenCheck;
  private readonly opening: Promise<number>;

  constructor(
    private readonly context: ActionContext,
    private readonly api: Api,
    commit: string,
  ) {
    this.identity = {commit, name: '', externalId: randomUUID()};
    this.opening = this.create(false);
    // The tests run meanwhile. `complete` handles a failure to create the check run.
    this.opening.catch(() => undefined);
  }

  /** Returns the annotations that the check does not show. */
  async complete(
    report: Report,
    annotations: Annotation[],
    artifactUrl?: string,
  ): Promise<Annotation[]> {
    const {repo} = this.context.workflow;
    const located = annotations.filter((item): item is Located => item.location !== undefined);
    const wanted = located.slice(0, MAX_ANNOTATIONS);
    let sent = 0;
    let task = 'publish the check run';
    this.remember({conclusion: report.conclusion});
    try {
      const id = await this.opening.catch((error: unknown) => {
        if (isDenial(error)) throw error;
        return this.create(true);
      });
      const check = {...repo, check_run_id: id};
      const end = {...check, status: 'completed', conclusion: report.conclusion} as const;
      const leftOut = located.length - wanted.length;
      const output = buildOutput(report, leftOut, runUrlOf(this.context.workflow), artifactUrl);
      // Send the conclusion first, so that a rejected annotation cannot leave the check open.
      const accepted = await sendSpelled(
        (spell) => ({...output, title: toTitle(output.title, spell)}),
        async (spelled) => {
          await this.api.send(({rest}) => rest.checks.update({...end, output: spelled}));
          return spelled;
        },
      );
      rememberOpenCheck(this.context, undefined);
      task = "add the check run's annotations";
      while (sent < wanted.length) {
        const batch = wanted.slice(sent, sent + BATCH_SIZE);
        const total = sent + batch.length;
        await sendSpelled(
          (spell) => ({
            ...accepted,
            annotations: batch.map((each) => toCheckAnnotation(each, spell)),
          }),
          (spelled) =>
            this.api.send<unknown>(
              ({rest}) => rest.checks.update({...end, output: spelled}),
              async ({rest}) =>
                (await rest.checks.get(check)).data.output.annotations_count >= total || undefined,
            ),
        );
        sent = total;
      }
    } catch (error) {
      // The `post` step has the same token, and would only be refused again.
      if (isDenial(error)) rememberOpenCheck(this.context, undefined);
      logFault(this.context, task, error, 'checks: write');
    }
    const shown = new Set<Annotation>(wanted.slice(0, sent));
    return annotations.filter((annotation) => !shown.has(annotation));
  }

  private async create(mayExist: boolean): Promise<number> {
    const {workflow, redactor} = this.context;
    const {commit, externalId} = this.identity;
    const existing = mayExist && (await this.api.send(checkFinder(this.context, this.identity)));
    if (existing) return existing.id;
    const check = {
      ...workflow.repo,
      head_sha: commit,
      status: 'in_progress',
      external_id: externalId,
      details_url: runUrlOf(workflow),
    } as const;
    const {id} = await sendSpelled(
      (spell) => toTitle(redactor.text(this.context.name), spell),
      (name) => {
        this.remember({name});
        return this.api.send<{id: number}>(
          async ({rest}) => (await rest.checks.create({...check, name})).data,
          checkFinder(this.context, this.identity),
        );
      },
    );
    return id;
  }

  private remember(facts: Partial<OpenCheck>): void {
    this.identity = {...this.identity, ...facts};
    rememberOpenCheck(this.context, this.identity);
  }
}

/**
 * Sends text as it was written. GitHub has rejected whole requests for a character above U+FFFF, so
 * after a rejection those are sent as escapes.
 */
async function sendSpelled<Body, Result>(
  build: (spell: Spell) => Body,
  send: (body: Body) => Promise<Result>,
): Promise<Result> {
  const asWritten = build(withoutBrokenCharacters);
  try {
    return await send(asWritten);
  } catch (error) {
    const escaped = build((text) => escapeWideCharacters(withoutBrokenCharacters(text)));
    if (statusOf(error) !== 422 || isDeepStrictEqual(escaped, asWritten)) throw error;
    return send(escaped);
  }
}

function buildOutput(
  report: Report,
  leftOut: number,
  runUrl: string,
  artifactUrl: string | undefined,
): {title: string; summary: string} {
  const notice = leftOut > 0 ? `Left out: ${count(leftOut, 'annotation')}. See report.json. ` : '';
  // GitHub ignores `details_url` from a workflow's own token, and may file the check under another run.
  const note = `\n\n${notice}${link('Open the workflow run', webUrl(runUrl))}`;
  const budgetBytes = MAX_SUMMARY_BYTES - note.length;
  const summary = renderSummary(report, {budgetBytes, artifactUrl}) + note;
  return {title: headline(report), summary};
}

function toCheckAnnotation(
  {level, location, title, message}: Located,
  spell: Spell,
): CheckAnnotation {
  return {
    path: location.file,
    start_line: Math.max(1, location.line),
    end_line: Math.max(1, location.line),
    annotation_level: level,
    title: toTitle(title ?? '', spell),
    message: clipBytes(spell(message), MAX_MESSAGE_BYTES) || 'No details.',
  };
}

function toTitle(text: string, spell: Spell): string {
  return clip(spell(oneLine(text)), MAX_TITLE_LENGTH);
}

function withoutBrokenCharacters(text: string): string {
  return text.replace(/[\p{Cs}\0]/gu, '\ufffd');
}

function escapeWideCharacters(text: string): string {
  return text.replace(
    /[\u{10000}-\u{10ffff}]/gu,
    (wide) => `\\u{${wide.codePointAt(0)?.toString(16)}}`,
  );
}
