import {formatLocation, type Location} from '../../core/problem.js';
import type {Report} from '../../core/report.js';
import {count} from '../../lib/text.js';
import {type CaseView, caseTitle, caseViews} from '../wording/cases.js';
import {cellWords} from '../wording/cell.js';
import {evidenceLines} from '../wording/evidence.js';
import {
  type Failure,
  collectFailures,
  type Finding,
  frequency,
  splitFailures,
} from '../wording/failures.js';
import {type UngradedGroup, groupUngradedJobs} from '../wording/ungraded-jobs.js';
import {present} from '../wording/lists.js';
import {indented, terminalSafe, terminalSafeLine, type Paint, painter, symbolOf} from './style.js';

/** `title` is one line without colour, so it can name a log group. `text` is already indented. */
type FailureBlock = {title: string; text: string};

/** One block for each failed case, then one for each reason that jobs were not graded. */
export function failureBlocks(report: Report, {color}: {color: boolean}): FailureBlock[] {
  const paint = painter(color);
  const views = caseViews(report);
  const {detailed, queries} = splitFailures(collectFailures(views, report));
  return [
    ...detailed.map((failure) => failureBlock(failure, paint)),
    ...(queries.length > 0 ? [queriesBlock(queries, paint)] : []),
    ...groupUngradedJobs(views, report).map((group) => ungradedBlock(group, paint)),
  ];
}

function failureBlock({view, tone, facts, findings, denied}: Failure, paint: Paint): FailureBlock {
  const paragraphs = present([
    ...findings.map((finding) => findingText(finding, view, paint)),
    denied.map((line) => paint('yellow', terminalSafe(line))).join('\n'),
    reproduceLine(view, paint),
  ]);
  return {
    title: `${symbolOf(tone)} ${[terminalSafeLine(caseTitle(view)), ...facts].join(' · ')}`,
    text: indented(paragraphs.join('\n\n')),
  };
}

function queriesBlock(failures: Failure[], paint: Paint): FailureBlock {
  const lines = failures.map(({view, findings}) => {
    const where = place(findings[0]?.location ?? view.result.scenario.location, paint);
    return present([where, terminalSafeLine(caseTitle(view)), cellWords(view.cell)]).join(' · ');
  });
  const amount = count(failures.length, 'more trigger query', 'more trigger queries');
  return {title: `${symbolOf('failed')} ${amount} failed`, text: indented(lines.join('\n'))};
}

function findingText(finding: Finding, view: CaseView, paint: Paint): string {
  const {location = view.result.scenario.location, label, message, evidence, note} = finding;
  const lines = evidenceLines(evidence).map(({text, marked}) =>
    indented(paint(marked ? 'red' : 'dim', terminalSafe(text))),
  );
  const heading = [
    place(location, paint),
    label && terminalSafeLine(label),
    frequency(finding, view),
  ];
  return present([
    present(heading).join(' · '),
    terminalSafe(message),
    evidence?.caption && terminalSafe(evidence.caption),
    ...lines,
    note && `Note: ${terminalSafe(note)}`,
  ]).join('\n');
}

function ungradedBlock(group: UngradedGroup, paint: Paint): FailureBlock {
  const {status, title, scope, location, reason, denied, view, helpUrl} = group;
  const lines = present([
    place(location, paint),
    terminalSafe(reason.trim()),
    ...denied.map((line) => paint('yellow', terminalSafe(line))),
    status === 'errored' && reproduceLine(view, paint),
    helpUrl && `${paint('dim', 'Help:')} ${helpUrl}`,
  ]);
  return {
    title: `${symbolOf(status)} ${title} · ${terminalSafeLine(scope)}`,
    text: indented(lines.join('\n')),
  };
}

function place(location: Location | undefined, paint: Paint): string | undefined {
  return location && paint('cyan', terminalSafeLine(formatLocation(location)));
}

function reproduceLine({result}: CaseView, paint: Paint): string {
  return `${paint('dim', 'Reproduce:')} ${terminalSafe(result.reproduce)}`;
}
