import {formatDuration} from '../../lib/duration.js';
import {sumUsage} from '../../core/observation.js';
import type {Report} from '../../core/report.js';
import {type CaseView, FINE, variantFamily, worstFirst} from './cases.js';
import {cellWords, TONE_WORDS} from './cell.js';
import {isLow, lowestScored} from './failures.js';
import * as figures from './figures.js';
import {groupList, present} from './lists.js';
import {harnessLabel} from './names.js';
import {ranLive} from './run-facts.js';

const POWERS = [2, 3, 5, 10];
const DIMENSIONS = ['goal', 'environment', 'service', 'agent'] as const;

export type Table = {
  title: string;
  note?: string;
  head: string[];
  /** `passing` rows are dropped first when space is short. */
  rows: {cells: string[]; passing: boolean}[];
};

/** Each variant against its control on the same harness. Those that measure a skill have its row instead. */
export function variantsTable(views: CaseView[]): Table {
  const groups = groupList(
    views.filter(({result}) => result.variant),
    variantFamily,
  );
  const rows = groups.flatMap((group) => {
    const control = group.find(({result}) => result.variant?.control);
    if (!control) return [];
    return group
      .filter((view) => view !== control && view.result.graded + control.result.graded > 0)
      .filter(({result}) => !result.measures || result.score)
      .map((view) => {
        const {parent = '', name = ''} = view.result.variant ?? {};
        const base = `${control.result.variant?.name}: ${scoreOrPasses(control)}`;
        const cells = [
          parent,
          view.harness,
          base,
          `${name}: ${scoreOrPasses(view)}`,
          changeFromControl(view, control),
        ];
        return {cells, passing: false};
      });
  });
  return {title: 'Variants', head: ['Scenario', 'Harness', 'Control', 'Variant', 'Change'], rows};
}

export function scoresTable(views: CaseView[]): Table {
  const rows = views.flatMap((view) => {
    const {score, was} = view.result;
    if (!score) return [];
    const overall = present([
      String(Math.round(score.overall)),
      score.stdev && `± ${Math.round(score.stdev)}`,
      was?.score && `(${figures.signed(score.overall - was.score.overall)})`,
      sourceMark(view),
    ]).join(' ');
    return [caseRow(view, [overall, ...DIMENSIONS.map((name) => String(Math.round(score[name])))])];
  });
  const head = ['Scenario', 'Harness', 'Overall', 'Goal', 'Environment', 'Service', 'Agent'];
  return {title: 'Scores', head, rows};
}

export function checksTable(views: CaseView[]): Table {
  const rows = views.flatMap((view) =>
    (lowestScored(view.jobs)?.checks ?? []).map((check) => ({
      ...caseRow(view, [check.check, `${check.score}/10`, check.rationale]),
      passing: !isLow(check),
    })),
  );
  const isRepeated = views.some(({result}) => result.score && result.graded > 1);
  return {
    title: 'Rubric checks',
    note: isRepeated ? "From each case's lowest-scored run." : undefined,
    head: ['Scenario', 'Harness', 'Check', 'Score', 'Rationale'],
    rows,
  };
}

export function repeatsTable(views: CaseView[]): Table {
  const repeated = worstFirst(views).filter(({result}) => result.graded > 1);
  const powers = POWERS.filter((k) => repeated.some(({result}) => result.graded >= k));
  const rows = repeated.map((view) => {
    const {passes, graded, interval} = view.result;
    const chances = powers.map((k) =>
      k > graded ? '' : figures.formatShare(figures.passPowerK(passes, graded, k)),
    );
    const range = interval ? figures.formatInterval(interval) : '';
    return caseRow(view, [withAside(`${passes}/${graded}`, sourceMark(view)), range, ...chances]);
  });
  return {
    title: 'Repeats',
    note: 'The interval is the 95% Wilson interval of the pass rate. pass^k estimates the chance that k runs all pass. Errored runs are not counted.',
    head: ['Scenario', 'Harness', 'Passed', 'Interval', ...powers.map((k) => `pass^${k}`)],
    rows,
  };
}

function usageTable(views: CaseView[]): Table {
  const ran = worstFirst(views).filter(({result}) => result.durationMs !== undefined);
  const costs = ran.map(({jobs}) => {
    const priced = jobs.filter((job) => job.source === 'live' && job.usage?.costUsd !== undefined);
    const {costUsd} = sumUsage(priced.map(({usage}) => usage));
    return costUsd === undefined ? '' : figures.formatCost(costUsd / priced.length);
  });
  const hasCost = costs.some(Boolean);
  const rows = ran.map((view, index) => {
    const {tokens, durationMs = 0, harness, was} = view.result;
    const before = ranLive(view) ? was : undefined;
    const isUpgrade =
      harness.version && was?.harnessVersion && was.harnessVersion !== harness.version;
    return caseRow(view, [
      cellWords(view.cell),
      tokens ? withAside(figures.formatTokens(tokens), figures.growth(tokens, before?.tokens)) : '',
      withAside(formatDuration(durationMs), figures.growth(durationMs, before?.durationMs)),
      withAside(harness.version ?? '', isUpgrade ? `was ${was.harnessVersion}` : undefined),
      ...(hasCost ? [costs[index] ?? ''] : []),
    ]);
  });
  const isCompared = ran.some(({result}) => result.was);
  return {
    title: 'Tokens and time',
    note: `Means per job${isCompared ? ', with the change from the baseline' : ''}.`,
    head: present(['Scenario', 'Harness', 'Result', 'Tokens', 'Time', 'CLI', hasCost && 'Cost']),
    rows,
  };
}

function removedTable({baseline}: Report): Table {
  const rows = (baseline?.found ? baseline.removed : []).map(({scenario, harness, config}) => ({
    cells: [scenario.name, harnessLabel(harness), config],
    passing: true,
  }));
  return {title: 'Removed since the baseline', head: ['Scenario', 'Harness', 'Config'], rows};
}

/** The tables of figures that follow the verdict. Some may have no rows. */
export function detailTables(report: Report, views: CaseView[], listed = views): Table[] {
  return [
    scoresTable(views),
    checksTable(views),
    repeatsTable(listed),
    usageTable(listed),
    removedTable(report),
  ];
}

function caseRow({name, harness, rank}: CaseView, cells: string[]): Table['rows'][number] {
  return {cells: [name, harness, ...cells], passing: rank === FINE};
}

function withAside(text: string, aside: string | undefined): string {
  return aside ? `${text} (${aside})` : text;
}

function scoreOrPasses(view: CaseView): string {
  const {score, passes, graded} = view.result;
  if (graded === 0) return TONE_WORDS[view.cell.tone];
  return withAside(
    score ? String(Math.round(score.overall)) : `${passes}/${graded}`,
    sourceMark(view),
  );
}

function sourceMark({jobs}: CaseView): string | undefined {
  return jobs.find(({source}) => source !== 'live')?.source;
}

function changeFromControl({result}: CaseView, {result: control}: CaseView): string {
  if (result.score && control.score) {
    return figures.signed(Math.round(result.score.overall) - Math.round(control.score.overall));
  }
  if (result.score || control.score || result.graded === 0 || control.graded === 0) return '';
  const points = (result.passes / result.graded - control.passes / control.graded) * 100;
  return `${figures.signed(points)} points of pass rate`;
}
