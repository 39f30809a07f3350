import {jobTone} from '../../wording/cell.js';
import type {CaseData, JobData, JobSource, RunData, ShownJob} from '../run-data.js';
import {type Child, h, hWith} from './dom.js';
import {jobPanel} from './job-panel.js';
import {caseHref, icon, mostRelevantJob} from './parts.js';
import {buildHref} from './route.js';

export function findJob({cases}: RunData, id: string | undefined): ShownJob | undefined {
  for (const testCase of id === undefined ? [] : cases) {
    const job = testCase.jobs.find((each) => each.id === id);
    if (job) return {testCase, job};
  }
  return undefined;
}

/** One job, or two side by side. */
export function jobPage(
  data: RunData,
  shown: ShownJob,
  beside: ShownJob | undefined,
  source: JobSource,
): Child {
  const {testCase, job} = shown;
  const leftTabs = runTabs(data, shown, ({id}) => buildHref({job: id, beside: beside?.job.id}));
  const rightTabs = beside && runTabs(data, beside, ({id}) => buildHref({job: job.id, beside: id}));
  return [
    h(
      'nav.spread',
      hWith('a', {href: buildHref({}), 'aria-keyshortcuts': 'Escape'}, '← All results'),
      neighbours(data, testCase),
    ),
    h(
      'div.spread.job-title',
      h('div', hWith('h1', {tabindex: -1}, testCase.name), h('span.place', testCase.config)),
      comparisons(data, shown, beside),
    ),
    h(
      beside ? 'div.panels.two' : 'div.panels',
      jobPanel(data, shown, leftTabs, source),
      beside && jobPanel(data, beside, rightTabs, source),
    ),
  ];
}

function neighbours({rows, cases}: RunData, testCase: CaseData): HTMLElement {
  const order = rows.flatMap((row) => row.cases.flatMap((index) => cases[index ?? -1] ?? []));
  const step = (by: number, text: string, key: string): Child => {
    const next = order[order.indexOf(testCase) + by];
    return (
      next &&
      hWith('a.button.small', {href: caseHref(next), 'aria-keyshortcuts': key}, text, h('kbd', key))
    );
  };
  return h('div.chips', step(-1, 'Previous', 'k'), step(1, 'Next', 'j'));
}

function comparisons(
  {cases}: RunData,
  {testCase, job}: ShownJob,
  beside: ShownJob | undefined,
): Child {
  const others = cases.filter((other) => other !== testCase && isComparable(other, testCase));
  const unlikeJob = testCase.jobs.find(({status}) => status !== job.status && status !== 'skipped');
  const choice = (other: CaseData, target: JobData | undefined, label: string): Child => {
    const isOn = beside?.testCase === other;
    const href = buildHref({job: job.id, beside: isOn ? undefined : target?.id});
    const tone = other === testCase && target ? target.status : other.cell.tone;
    return hWith(
      'a.chip',
      {href, 'aria-current': isOn && 'true'},
      icon(tone),
      label,
      isOn && h('span.muted', '×'),
    );
  };
  const sameCaseJob = beside?.testCase === testCase ? beside.job : unlikeJob;
  const choices = [
    ...others.map((other) =>
      choice(
        other,
        mostRelevantJob(other),
        other.harness === testCase.harness ? (other.variant ?? other.name) : other.harness,
      ),
    ),
    ...(sameCaseJob ? [choice(testCase, sameCaseJob, `run ${sameCaseJob.iteration}`)] : []),
  ];
  return (
    choices.length > 0 &&
    hWith(
      'div.chips',
      {role: 'group', 'aria-label': 'Compare'},
      h('span.muted', 'Compare with'),
      choices,
    )
  );
}

/** The same scenario on another harness, or another variant on the same one. */
function isComparable(a: CaseData, b: CaseData): boolean {
  return a.family === b.family && (a.variant === b.variant || a.harness === b.harness);
}

function runTabs(
  {run}: RunData,
  {testCase, job}: ShownJob,
  hrefFor: (job: JobData) => string,
): Child {
  const tabs = testCase.jobs.map((each) =>
    hWith(
      'a.chip',
      {href: hrefFor(each), 'aria-current': each === job && 'true', title: `Run ${each.iteration}`},
      icon(jobTone(each, run.gate)),
      String(each.iteration),
    ),
  );
  return (
    tabs.length > 1 && hWith('nav.chips', {'aria-label': 'Runs'}, h('span.muted', 'Run'), tabs)
  );
}
