import type {Location, Problem} from '../../core/problem.js';
import type {Origin} from '../../core/report.js';
import {clip, count} from '../../lib/text.js';
import type {CaseView} from '../wording/cases.js';
import {cellWords} from '../wording/cell.js';
import {evidenceLines} from '../wording/evidence.js';
import {type Failure, type Finding, frequency} from '../wording/failures.js';
import type {UngradedGroup} from '../wording/ungraded-jobs.js';
import {sourceUrl} from '../wording/links.js';
import {present} from '../wording/lists.js';
import {placeLabel} from '../wording/names.js';
import type {Entry} from './budget.js';
import {code, codeBlock, link, prose, text} from './escape.js';
import {ICONS} from './tables.js';

const MAX_FINDINGS = 10;
const BRIEF_FINDINGS = 3;
// A job summary, unlike a comment, joins lines unless they end in two spaces.
const LINE_BREAK = '  \n';

export function failureEntry(failure: Failure, origin: Origin | undefined): Entry {
  const {view, tone, facts, findings, denied} = failure;
  const {scenario, reproduce} = view.result;
  const isSingle = findings.length === 1;
  const location = isSingle ? (findings[0]?.location ?? scenario.location) : undefined;
  const heading = present([
    `**${ICONS[tone]} ${text(view.name)}**`,
    text(view.harness),
    location && place(location, origin),
    ...facts,
  ]).join(' · ');
  const render = (maxFindings: number, withEvidence: boolean): string => {
    const shown = findings.slice(0, maxFindings).flatMap((finding) => {
      const where = !isSingle && finding.location && `${place(finding.location, origin)} · `;
      const line = (where || '') + findingLine(finding, view, withEvidence ? 1000 : 300);
      return [line, ...(withEvidence ? evidenceBlocks(finding) : [])];
    });
    return joinParts([
      heading,
      ...shown,
      findings.length > maxFindings &&
        `… and ${count(findings.length - maxFindings, 'more failure')} in this case.`,
      ...(withEvidence ? denied.map((line) => `🚫 ${prose(line)}`) : []),
      `Reproduce: ${code(reproduce)}`,
    ]);
  };
  return {full: render(MAX_FINDINGS, true), brief: render(BRIEF_FINDINGS, false)};
}

/** A failure in one line of a list. */
export function failureItem({view, tone, findings}: Failure, origin: Origin | undefined): Entry {
  const location = findings[0]?.location ?? view.result.scenario.location;
  const parts = [
    `${ICONS[tone]} ${text(view.name)}`,
    text(view.harness),
    cellWords(view.cell),
    location && place(location, origin),
  ];
  return {full: `- ${present(parts).join(' · ')}`};
}

export function ungradedEntry(group: UngradedGroup, origin: Origin | undefined): Entry {
  const {status, title, reason, scope, location, blocking, view, denied, helpUrl} = group;
  const isError = status === 'errored';
  const heading = present([
    `**${ICONS[status]} ${title}**`,
    text(scope, 500),
    location && place(location, origin),
    isError && !blocking && 'does not block',
    helpUrl && link('help', helpUrl),
  ]).join(' · ');
  const [first, output] = splitMessage(reason);
  const reproduce = isError && `Reproduce: ${code(view.result.reproduce)}`;
  const denials = denied.map((line) => `🚫 ${prose(line)}`);
  return {
    full: joinParts([heading, first, output, ...denials, reproduce]),
    brief: joinParts([heading, first, reproduce]),
  };
}

export function problemEntry(
  {level, message, location}: Problem,
  origin: Origin | undefined,
): Entry {
  const [first, output] = splitMessage(message);
  const icon = level === 'error' ? ICONS.failed : ICONS.flaky;
  const line = `${icon} ${location ? `${place(location, origin)} · ` : ''}${first}`;
  return {full: joinParts([line, output]), brief: line};
}

function findingLine(finding: Finding, view: CaseView, max: number): string {
  const label = text(finding.label ?? '');
  const runs = frequency(finding, view);
  const parts = [label && `**${label}** ·`, prose(finding.message, max), runs && `(${runs})`];
  return present(parts).join(' ');
}

function evidenceBlocks({evidence, note}: Finding): string[] {
  const lines = evidenceLines(evidence).map((line) => line.text);
  return present([
    lines.length > 0 && evidence?.caption && prose(evidence.caption),
    lines.length > 0 && codeBlock(lines.join('\n'), evidence?.kind === 'diff' ? 'diff' : ''),
    note && `Note: ${prose(note)}`,
  ]);
}

/** Formats the first line as a sentence, and any further lines as a program's output. */
function splitMessage(message: string): [string, string | false] {
  const [first = '', ...rest] = message.trim().split('\n');
  return [prose(first), rest.length > 0 && codeBlock(clip(rest.join('\n'), 3000))];
}

function place(location: Location, origin: Origin | undefined): string {
  return link(code(placeLabel(location), 300), sourceUrl(origin, location));
}

function joinParts(parts: (string | false)[]): string {
  const isBlock = (part: string): boolean => part.includes('\n');
  return present(parts).reduce((markdown, part, index, all) => {
    const separator = isBlock(part) || isBlock(all[index - 1] ?? '') ? '\n' : LINE_BREAK;
    return markdown + separator + part;
  });
}
