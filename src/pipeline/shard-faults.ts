import {groupBy} from '../lib/group.js';
import type {Problem} from '../core/problem.js';
import type {Report} from '../core/report.js';
import {shortCommit} from '../lib/text.js';

export type Part = {file: string; name: string; report: Report};

/**
 * Picks the reports that hold results, and gives every reason to doubt that they are one whole run.
 * `commit` is the one that the merge reports on.
 */
export function sortParts(
  found: Part[],
  commit: string | undefined,
): {parts: Part[]; faults: Problem[]} {
  const from = (command: string): Part[] =>
    found.filter(({report}) => report.run.command === command);
  const unstarted = from('run').filter(
    (part) => !part.report.run.shard && part.report.cases.length === 0 && errorsOf(part).length > 0,
  );
  const parts = from('run').filter((part) => !unstarted.includes(part));
  const faults = shardFaults(parts, commit).map((message): Problem => ({level: 'error', message}));
  // A plan's errors are why shards are missing. Beside a whole run, the plan is just an old one.
  const causes = [...unstarted, ...(faults.length > 0 ? from('plan') : [])].flatMap(errorsOf);
  return {parts, faults: parts.length === 0 && causes.length > 0 ? causes : [...causes, ...faults]};
}

function errorsOf({report}: Part): Problem[] {
  return report.problems.filter(({level}) => level === 'error');
}

/** In a whole run, each job ran exactly once. */
function shardFaults(parts: Part[], commit: string | undefined): string[] {
  const [first] = parts;
  if (!first) return ['None of the reports to merge is the result of a run.'];
  const faults = parts.flatMap((part) => partFaults(part, first));
  const tested = first.report.run.origin?.commit;
  if (commit && tested && tested !== commit) {
    faults.push(
      `${first.name} holds results for commit ${shortCommit(tested)}, but this merge reports on ${shortCommit(commit)}. Check out the same commit in every job.`,
    );
  }
  const whole = first.report.run.shard ?? {count: 1, cases: first.report.cases.length};

  const byIndex = groupBy(parts, ({report}) => report.run.shard?.index ?? 1);
  for (let index = 1; index <= whole.count; index++) {
    const names = byIndex.get(index)?.map(({name}) => name) ?? [];
    const shard = `Shard ${index}/${whole.count}`;
    if (names.length === 0)
      faults.push(`${shard} is missing. Check that its job ran and uploaded its results.`);
    if (names.length > 1)
      faults.push(`${shard} is there more than once: ${names.join(', ')}. Keep one.`);
  }

  const ids = parts.flatMap(({report}) => report.cases.map(({id}) => id));
  if (faults.length === 0 && (ids.length !== whole.cases || new Set(ids).size !== ids.length)) {
    faults.push(
      `The shards hold ${ids.length} cases, but the plan has ${whole.cases}. Run all the shards again.`,
    );
  }
  return faults;
}

function partFaults({name, report}: Part, first: Part): string[] {
  const {run, conclusion, cases, jobs} = report;
  const other = first.report.run;
  const present = new Set(jobs.map(({id, caseId}) => `${caseId} ${id}`));
  const listed = cases.flatMap(({id, jobs}) => jobs.map((job) => `${id} ${job}`));
  const checks: [boolean, string][] = [
    [
      !run.finished || conclusion === 'cancelled',
      `${name} is from a run that did not finish. Run that shard again.`,
    ],
    [
      run.shard?.plan !== other.shard?.plan || run.shard?.count !== other.shard?.count,
      `${name} and ${first.name} are from different plans. Give every shard the same configs and inputs.`,
    ],
    [
      run.origin?.commit !== other.origin?.commit,
      `${name} and ${first.name} are from different commits.`,
    ],
    [
      listed.length !== jobs.length ||
        listed.some((key) => !present.has(key)) ||
        cases.some((each) => each.jobs.length === 0),
      `${name} does not hold exactly the jobs that its cases list.`,
    ],
  ];
  return checks.filter(([isFault]) => isFault).map(([, message]) => message);
}
