import {randomUUID} from 'node:crypto';
import type {Location} from '../../core/problem.js';
import type {Report} from '../../core/report.js';
import {clip, clipBytes, count, oneLine} from '../../lib/text.js';
import type {Annotation, Level} from '../../report/annotations.js';
import {headline} from '../../report/headline.js';
import {link} from '../../report/markdown/escape.js';
import {renderSummary} from '../../report/markdown/layout.js';
import {webUrl} from '../../report/wording/links.js';
import type {Api, Call} from '../api/api.js';
import {logFault} from '../api/faults.js';
import {isDenial} from '../api/retry.js';
import type {ActionContext} from '../action-context.js';
import {runUrlOf} from '../event/workflow.js';

const BATCH_SIZE = 50;
/** Each batch is a write, and GitHub throttles a token that makes 80 in a minute. */
const MAX_ANNOTATIONS = 1000;
const MAX_SUMMARY_BYTES = 65_535;
const MAX_MESSAGE_BYTES = 64_000;
const MAX_TITLE_LENGTH = 255;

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
  private readonly externalId = randomUUID();
  private readonly opening: Promise<number>;

  constructor(
    private readonly context: ActionContext,
    private readonly api: Api,
    private readonly commit: string,
  ) {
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
      await this.api.send(({rest}) => rest.checks.update({...end, output}));
      task = "add the check run's annotations";
      while (sent < wanted.length) {
        const batch = wanted.slice(sent, sent + BATCH_SIZE).map(toCheckAnnotation);
        const total = sent + batch.length;
        await this.api.send<unknown>(
          ({rest}) => rest.checks.update({...end, output: {...output, annotations: batch}}),
          async ({rest}) =>
            (await rest.checks.get(check)).data.output.annotations_count >= total || undefined,
        );
        sent = total;
      }
    } catch (error) {
      logFault(this.context, task, error, 'checks: write');
    }
    const shown = new Set<Annotation>(wanted.slice(0, sent));
    return annotations.filter((annotation) => !shown.has(annotation));
  }

  private async create(mayExist: boolean): Promise<number> {
    const {workflow, redactor} = this.context;
    const name = toTitle(redactor.text(this.context.name));
    const query = {...workflow.repo, ref: this.commit, check_name: name, per_page: 100};
    const find: Call<number | undefined> = async ({rest}) => {
      const {data} = await rest.checks.listForRef({...query, filter: 'all'});
      return data.check_runs.find((run) => run.external_id === this.externalId)?.id;
    };
    const existing = mayExist ? await this.api.send(find) : undefined;
    if (existing !== undefined) return existing;
    return this.api.send(async ({rest}) => {
      const {data} = await rest.checks.create({
        ...workflow.repo,
        name,
        head_sha: this.commit,
        status: 'in_progress',
        external_id: this.externalId,
        details_url: runUrlOf(workflow),
      });
      return data.id;
    }, find);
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
  return {title: toTitle(headline(report)), summary};
}

function toCheckAnnotation({level, location, title, message}: Located): CheckAnnotation {
  return {
    path: location.file,
    start_line: Math.max(1, location.line),
    end_line: Math.max(1, location.line),
    annotation_level: level,
    title: toTitle(title ?? ''),
    message: clipBytes(withoutRejectedCharacters(message), MAX_MESSAGE_BYTES) || 'No details.',
  };
}

function toTitle(text: string): string {
  return clip(withoutRejectedCharacters(oneLine(text)), MAX_TITLE_LENGTH);
}

/** GitHub has rejected whole requests for a character above U+FFFF. */
function withoutRejectedCharacters(text: string): string {
  return text.replace(/[\u{10000}-\u{10ffff}\p{Cs}\0]/gu, '\ufffd');
}
