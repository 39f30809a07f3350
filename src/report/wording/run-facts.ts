import {formatDuration} from '../../lib/duration.js';
import type {JobResult, Report} from '../../core/report.js';
import {sum} from '../../lib/statistics.js';
import {count, shortCommit} from '../../lib/text.js';
import {type CaseView, hasSource} from './cases.js';
import {formatCost, formatShare, formatTokens, growth} from './figures.js';
import {groupList, present, shortList} from './lists.js';

/** `12 jobs`, `1m 52s`, `412k tokens`, and where the run happened. */
export function runFacts({run, totals, jobs}: Report): string[] {
  const {origin, shard} = run;
  const billed = jobs.filter(({source, usage}) => source === 'live' && usage);
  const priced = billed.filter(({usage}) => usage?.costUsd !== undefined).length;
  const costScope = priced < billed.length ? ` for the ${count(priced, 'job')} with a cost` : '';
  return present([
    count(totals.total, 'job'),
    run.command !== 'plan' && formatDuration(run.durationMs),
    totals.tokens > 0 && `${formatTokens(totals.tokens)} tokens`,
    totals.costUsd && formatCost(totals.costUsd) + costScope,
    shard && `shard ${shard.index}/${shard.count}`,
    origin && shortCommit(origin.commit),
    origin && `run ${origin.runId}, attempt ${origin.attempt}`,
  ]);
}

/** Sentences on how far the results can be trusted and what they were measured against. */
export function runNotes(report: Report, views: CaseView[]): string[] {
  const {run, jobs, baseline} = report;
  if (run.command === 'plan')
    return present([changesNote(report), jobs.length > 0 && estimateNote(report)]);
  const ran = jobs.filter(({status}) => status !== 'skipped');
  if (ran.length === 0) return present([jobs.length > 0 && changesNote(report)]);
  // A job that ended before its agent started, as with a missing cassette, used no reply.
  const replayed = ran.filter(
    ({source, status, timing}) =>
      source === 'replayed' && (status !== 'errored' || timing?.agentMs),
  ).length;
  const reused = views.filter((view) => hasSource(view.jobs, 'reused')).length;
  const {minPassRate, minScore, failOn} = run.gate;
  const effect = failOn === 'regression' ? ', so every failure counts' : '';
  return present([
    replayed > 0 &&
      `Replayed: ${count(replayed, 'job')} used stored replies in place of a model. The agent CLIs, tools and assertions were real.`,
    reused > 0 &&
      `Reused: ${count(reused, 'unchanged case')} kept the baseline's result and did not run.`,
    modelsNote(ran),
    changesNote(report),
    run.rerun &&
      `Only the cases that had not passed ran again. ${count(run.rerun.passed, 'case')} had passed and did not run.`,
    minPassRate < 1 && `A case must pass ${formatShare(minPassRate)} of its graded runs.`,
    minScore !== undefined && `A rubric needs a goal score of ${minScore}.`,
    minScore === undefined &&
      ran.some(({score}) => score) &&
      'Scores are out of 100. Set `min-score` to require one.',
    baseline?.found === false && `No baseline${effect}. ${baseline.reason.replace(/\.?$/, '.')}`,
    ...baselineNotes(report, views),
  ]);
}

function changesNote({run: {onlyChanged}}: Report): string | undefined {
  if (!onlyChanged) return undefined;
  const {ref, leftOut, whyAll} = onlyChanged;
  if (whyAll !== undefined)
    return `\`only-changed\` left nothing out. ${whyAll.replace(/\.?$/, '.')}`;
  return leftOut.length > 0
    ? `Left out: ${count(leftOut.length, 'suite')} with no change since ${ref}.`
    : undefined;
}

function modelsNote(jobs: JobResult[]): string | undefined {
  const answered = jobs.filter(
    ({models, source, cause}) => models && source !== 'replayed' && cause !== 'model',
  );
  const parts = groupList(answered, ({harness}) => harness.id).map((group) => {
    const models = shortList(group.flatMap((job) => job.models ?? []));
    return `${models} on ${group[0].harness.id}`;
  });
  return parts.length > 0 ? `Answered by ${parts.join('; ')}.` : undefined;
}

function estimateNote({run: {estimate}, cases}: Report): string | undefined {
  if (!estimate)
    return 'To estimate tokens and time, give the `report.json` of a live run as the `baseline`.';
  if (estimate.cases >= cases.length) return undefined;
  return `The estimate covers the ${estimate.cases} of ${count(cases.length, 'case')} that the baseline knows.`;
}

function baselineNotes({baseline}: Report, views: CaseView[]): string[] {
  if (!baseline?.found) return [];
  const changes = (['regressed', 'fixed', 'new'] as const).map((change) => {
    const amount = views.filter(({result}) => result.change === change).length;
    return amount > 0 && `${amount} ${change}`;
  });
  const {removed, commit, startedAt} = baseline;
  const verdicts = present([...changes, removed.length > 0 && `${removed.length} removed`]);
  const measures = present([totalGrowth(views, 'tokens'), totalGrowth(views, 'durationMs')]);
  const upgrades = present(
    views.map(({result: {harness, was}}) => {
      const [before, now] = [was?.harnessVersion, harness.version];
      return before && now && before !== now && `${harness.id} ${before} → ${now}`;
    }),
  );
  const parts = [
    verdicts.join(', ') || 'no verdict changed',
    measures.join(', '),
    shortList(upgrades),
  ];
  const base = commit ? shortCommit(commit) : `of ${startedAt.slice(0, 10)}`;
  return present([
    `Against baseline ${base}: ${present(parts).join('; ')}.`,
    removed.length > 0 &&
      `Removed: ${shortList(removed.map(({scenario, harness}) => `${scenario.name} · ${harness.id}`))}.`,
  ]);
}

/** Tokens and time can be compared with the baseline only if every job called a real model. */
export function ranLive({jobs}: CaseView): boolean {
  return jobs.every(({source}) => source === 'live');
}

function totalGrowth(views: CaseView[], measure: 'tokens' | 'durationMs'): string | undefined {
  const pairs = views
    .filter(ranLive)
    .map(({result}) => ({now: result[measure] ?? 0, before: result.was?.[measure] ?? 0}))
    .filter(({now, before}) => now > 0 && before > 0);
  const change = growth(sum(pairs.map(({now}) => now)), sum(pairs.map(({before}) => before)));
  return change && `${measure === 'tokens' ? 'tokens' : 'time'} ${change}`;
}
