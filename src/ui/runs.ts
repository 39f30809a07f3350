import {lstat, readdir, realpath} from 'node:fs/promises';
import path from 'node:path';
import {digest} from '../lib/digest.js';
import {REPORT_FILE} from '../core/job-detail.js';
import {countJobs, jobsWithoutControls, type Report, type Totals} from '../core/report.js';
import {type Verdict, buildVerdict} from '../report/headline.js';
import {readInside} from '../report/job-files.js';
import {parseReport} from '../report/parse-report.js';
import {caseViews} from '../report/wording/cases.js';
import {groupList, shortList} from '../report/wording/lists.js';

const MAX_DEPTH = 4;
const MAX_REPORT_BYTES = 256 * 2 ** 20;
/** Twice a job's default time limit. A run rewrites its report whenever a job ends. */
const STALE_MINUTES = 30;
const STALE = 'stale';
const SKIPPED_DIRS = ['node_modules', '.git'];

export type RunListing = {
  id: string;
  dir: string;
  name: string;
  suites: string;
  startedAt: string;
  verdict: Verdict;
  /** The statuses leave out controls. */
  totals: Totals;
};

/** `version` changes whenever the report does. */
type Run = {dir: string; version: string; report: Report};

/** The runs under some roots. A request names a run by its id, and never by a path. */
export class Runs {
  private readonly known = new Map<string, {dir: string; version?: string; listing?: RunListing}>();
  private lastOpened: Run | undefined;

  constructor(private readonly roots: string[]) {}

  /** Newest first. A run that was copied is listed once, from the earliest root that has it. */
  async list(): Promise<RunListing[]> {
    const listings: RunListing[] = [];
    for (const [id, dir] of await this.scan()) {
      const entry = this.known.get(id) ?? {dir};
      this.known.set(id, entry);
      const version = await readVersion(dir);
      if (version !== entry.version) {
        const report = await readReport(dir, version);
        Object.assign(entry, {version, listing: report && buildListing(id, dir, report)});
      }
      if (entry.listing) listings.push(entry.listing);
    }
    const copies = groupList(listings, ({startedAt, name, suites}) => [startedAt, name, suites]);
    return copies.map(([first]) => first).sort((a, b) => b.startedAt.localeCompare(a.startedAt));
  }

  async open(id: string): Promise<Run | undefined> {
    const dir = this.known.get(id)?.dir ?? (await this.scan()).get(id);
    const version = dir && (await readVersion(dir));
    if (!dir || !version) return undefined;
    if (this.lastOpened?.dir === dir && this.lastOpened.version === version) return this.lastOpened;
    const report = await readReport(dir, version);
    return report && (this.lastOpened = {dir, version, report});
  }

  private async scan(): Promise<Map<string, string>> {
    const search = async (root: string): Promise<string[]> =>
      findRunDirs(await realpath(root), MAX_DEPTH);
    const found = await Promise.all(this.roots.map((root) => search(root).catch(() => [])));
    return new Map(found.flat().map((dir) => [digest(dir).slice(0, 12), dir]));
  }
}

/** Symbolic links are not followed. */
async function findRunDirs(dir: string, depth: number): Promise<string[]> {
  const entries = await readdir(dir, {withFileTypes: true}).catch(() => []);
  const isRun = entries.some((entry) => entry.isFile() && entry.name === REPORT_FILE);
  // `jobs` is skipped because an agent's artifact may be called report.json too.
  const skipped = isRun ? [...SKIPPED_DIRS, 'jobs'] : SKIPPED_DIRS;
  const children = entries.filter(
    (entry) => depth > 0 && entry.isDirectory() && !skipped.includes(entry.name),
  );
  const below = await Promise.all(
    children.map(({name}) => findRunDirs(path.join(dir, name), depth - 1)),
  );
  return [...(isRun ? [dir] : []), ...below.flat()];
}

/** Returns `undefined` if the directory is gone, or has become a link since it was found. */
async function readVersion(dir: string): Promise<string | undefined> {
  try {
    const {ino, mtimeMs, size} = await lstat(path.join(dir, REPORT_FILE));
    const age = Date.now() - mtimeMs > STALE_MINUTES * 60_000 ? STALE : 'fresh';
    return (await realpath(dir)) === dir ? `${ino}-${mtimeMs}-${size}-${age}` : undefined;
  } catch {
    return undefined;
  }
}

async function readReport(dir: string, version?: string): Promise<Report | undefined> {
  const bytes = await readInside(dir, REPORT_FILE, MAX_REPORT_BYTES);
  try {
    const report = bytes && parseReport(bytes.toString(), REPORT_FILE);
    return report && !report.run.finished && version?.endsWith(STALE) ? asKilled(report) : report;
  } catch {
    // Other tools also write files of this name.
    return undefined;
  }
}

/** Marks a stale report as cancelled, because a killed run cannot update its own report. */
function asKilled(report: Report): Report {
  const message = `This run has reported nothing for over ${STALE_MINUTES} minutes, so it was probably killed. If it reports again, this page will update.`;
  return {
    ...report,
    conclusion: 'cancelled',
    run: {...report.run, finished: true},
    problems: [{level: 'warning', message}, ...report.problems],
  };
}

function buildListing(id: string, dir: string, report: Report): RunListing {
  const {run, suites} = report;
  const {total} = report.totals;
  const totals = {...report.totals, ...countJobs(jobsWithoutControls(report)), total};
  const verdict = buildVerdict(report, caseViews(report));
  const names = shortList(suites.map(({name}) => name));
  return {id, dir, name: run.name, suites: names, startedAt: run.startedAt, verdict, totals};
}
