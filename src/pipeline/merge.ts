import {cp, lstat, readFile, realpath, stat} from 'node:fs/promises';
import path from 'node:path';
import {glob} from 'tinyglobby';
import {uniqueBy} from '../lib/group.js';
import type {Host} from '../core/host.js';
import {ARTIFACTS_DIR, JOBS_DIR, REPORT_FILE} from '../core/job-detail.js';
import type {Options} from '../core/options.js';
import {messageOf} from '../core/problem.js';
import type {JobResult, Report} from '../core/report.js';
import {applyMinScore} from '../gate/min-score.js';
import {compareWithBaseline, keepUnchanged} from '../gate/baseline.js';
import {parseReport} from '../report/parse-report.js';
import {loadBaseline} from './load-baseline.js';
import type {ReportBuilder} from './report-builder.js';
import type {ResultFiles} from './result-files.js';
import {sortParts, type Part} from './shard-faults.js';

/** Joins shards' results. They may come from a fork, so each is validated, and the verdict is worked out again. */
export async function mergeResults(
  options: Options,
  host: Host,
  builder: ReportBuilder,
  files: ResultFiles,
): Promise<void> {
  const [found, baseline] = await Promise.all([
    readParts(options, host, builder),
    loadBaseline(options, host),
  ]);
  const {parts, faults} = sortParts(found, host.origin?.commit);
  for (const fault of faults) builder.addProblem(fault);
  const own = parts.find(({file}) => path.dirname(file) === options.outputDir);
  files.clear(own?.report.jobs.flatMap(({dir}) => dir ?? []));

  const reports = parts.map(({report}) => host.redactor.value(report));
  builder.suites = uniqueBy(
    reports.flatMap(({suites}) => suites),
    ({config}) => config,
  );
  builder.cases = inConfigOrder(
    uniqueBy(
      reports.flatMap(({cases}) => cases),
      ({id}) => id,
    ),
  );
  for (const [index, {problems, jobs, run}] of reports.entries()) {
    for (const problem of problems) builder.addProblem(problem);
    for (const job of jobs) {
      const dir = await copyJobDir(job, path.dirname(parts[index]?.file ?? ''), options.outputDir);
      builder.jobs.set(job.id, applyMinScore({...job, dir}, options.gate.minScore));
    }
    if (JSON.stringify(run.gate) !== JSON.stringify(options.gate)) {
      const keepsMinScore = options.gate.minScore === undefined && run.gate.minScore !== undefined;
      const message = `The shards and the merge differ in fail-on, min-pass-rate or min-score. The merge's settings were used.${keepsMinScore ? " The merge sets no min-score, so the shards' value was used." : ''}`;
      builder.addProblem({level: 'warning', message});
    }
  }
  builder.run.rerun = reports.find(({run}) => run.rerun)?.run.rerun;
  builder.run.onlyChanged = reports.find(({run}) => run.onlyChanged)?.run.onlyChanged;
  builder.unchanged = host.redactor.value(
    keepUnchanged(baseline, builder.run.onlyChanged?.leftOut),
  );
  builder.run.startedAt =
    [builder.run.startedAt, ...reports.map(({run}) => run.startedAt)].sort()[0] ?? '';

  // Only the shards knew whether a filter hid some cases.
  const known = reports.find((report) => report.baseline?.found)?.baseline;
  const {facts, byCase} = compareWithBaseline(builder.cases, baseline);
  builder.baselineFacts = facts.found
    ? {...facts, removed: known?.found ? known.removed : []}
    : facts;
  builder.baseline = byCase;
  if (options.baseline === 'none') return;
  // Committed scores are in the configs, which only the shards have read.
  for (const {id, was} of reports.flatMap(({cases}) => cases)) {
    if (was?.score && was.verdict === 'passed' && !byCase.has(id)) byCase.set(id, {was, jobs: []});
  }
}

async function readParts(options: Options, host: Host, builder: ReportBuilder): Promise<Part[]> {
  const own = path.join(options.outputDir, REPORT_FILE);
  const found = await Promise.all(options.paths.map((given) => reportsUnder(given, host.cwd)));
  const files = [...new Set(found.flat())].filter((file) => file !== own).sort();
  if (files.length === 0) {
    throw new Error(
      `There is no ${REPORT_FILE} to merge under "${options.paths.join(', ')}". The report in the output directory does not count. Name the shards' result directories.`,
    );
  }
  const parts: Part[] = [];
  for (const file of files) {
    const name = path.relative(host.cwd, file);
    try {
      const report = parseReport(await readFile(file, 'utf8'), name);
      parts.push({file, name, report});
    } catch (error) {
      builder.addProblem({level: 'error', message: messageOf(error)});
    }
  }
  const runs = parts.filter(({report}) => report.run.command === 'run');
  return found.flat().includes(own) ? [...parts, ...(await ownShard(own, runs, host))] : parts;
}

/** The output directory's report is an earlier run's, unless it is a shard that the others lack. */
async function ownShard(file: string, others: Part[], {cwd}: Host): Promise<Part[]> {
  const name = path.relative(cwd, file);
  try {
    const report = parseReport(await readFile(file, 'utf8'), name);
    const {command, shard} = report.run;
    const isLacking = others.every(
      ({report: {run}}) => run.shard?.plan === shard?.plan && run.shard?.index !== shard?.index,
    );
    return command === 'run' && shard && isLacking ? [{file, name, report}] : [];
  } catch {
    return [];
  }
}

async function reportsUnder(given: string, cwd: string): Promise<string[]> {
  const target = path.resolve(cwd, given);
  const stats = await stat(target).catch(() => undefined);
  if (stats?.isFile()) return [target];
  const patterns = stats
    ? [`**/${REPORT_FILE}`]
    : [`${given}/**/${REPORT_FILE}`, ...(given.endsWith('.json') ? [given] : [])];
  const ignore = ['**/node_modules/**', '**/.git/**', `**/${JOBS_DIR}/*/${ARTIFACTS_DIR}/**`];
  return glob(patterns, {
    cwd: stats ? target : cwd,
    absolute: true,
    dot: true,
    followSymbolicLinks: false,
    ignore,
  });
}

/** Copies a job's folder without following links, which could point at this machine's files. */
async function copyJobDir(
  {dir}: JobResult,
  from: string,
  outputDir: string,
): Promise<string | undefined> {
  if (dir === undefined || from === outputDir) return dir;
  try {
    const source = path.join(await realpath(from), dir);
    if ((await realpath(source)) !== source) return undefined;
    const filter = async (file: string): Promise<boolean> => {
      const stats = await lstat(file);
      return stats.isFile() || stats.isDirectory();
    };
    await cp(source, path.join(outputDir, dir), {recursive: true, filter});
    return dir;
  } catch {
    return undefined;
  }
}

function inConfigOrder(cases: Report['cases']): Report['cases'] {
  const line = ({scenario}: Report['cases'][number]): number => scenario.location?.line ?? 0;
  return cases.sort(
    (a, b) => a.config.localeCompare(b.config) || line(a) - line(b) || a.id.localeCompare(b.id),
  );
}
