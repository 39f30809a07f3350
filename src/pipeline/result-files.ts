import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import {writeFile} from 'node:fs/promises';
import path from 'node:path';
import {HTML_FILE, JOBS_DIR, JUNIT_FILE, REPORT_FILE} from '../core/job-detail.js';
import {messageOf} from '../core/problem.js';
import type {Report, Results} from '../core/report.js';
import type {Progress, ReportBuilder} from './report-builder.js';
import {asObject, parseJson} from '../lib/json.js';

/** Where a report with no results goes when `report.json` holds those of a run. */
const PLAN_FILE = 'plan.json';
const JOB_DIR_NAME = /\.\d+-[0-9a-f]{10}$/;
const MIN_INTERVAL_MS = 250;

/** The files in the output directory, which may hold the user's own too. */
export class ResultFiles {
  /** Set while a run has nothing to replace the last run's results with, and may need them again. */
  keepsEarlierResults = false;
  private timer: NodeJS.Timeout | undefined;
  private intervalMs = MIN_INTERVAL_MS;
  private isFinished = false;

  constructor(
    private readonly dir: string,
    private readonly builder: ReportBuilder,
  ) {}

  /** Removes an earlier run's files but for the `kept` job directories, and nothing else. */
  clear(kept: string[] = []): void {
    this.keepsEarlierResults = false;
    mkdirSync(this.dir, {recursive: true});
    const hasJobs = readdirSync(this.dir).includes(JOBS_DIR);
    const jobs = hasJobs
      ? readdirSync(path.join(this.dir, JOBS_DIR)).filter((name) => JOB_DIR_NAME.test(name))
      : [];
    for (const name of [
      JUNIT_FILE,
      HTML_FILE,
      PLAN_FILE,
      ...jobs.map((job) => path.join(JOBS_DIR, job)),
    ]) {
      if (!kept.includes(name)) rmSync(path.join(this.dir, name), {recursive: true, force: true});
    }
  }

  /** Rewrites the running report shortly. A larger report is written less often, so that writing takes under 5% of a run. */
  writeSoon(): void {
    this.timer ??= setTimeout(() => {
      const startedAt = performance.now();
      try {
        this.writeReport(this.builder.report('running'));
      } catch {
        // The final write reports what is wrong with the directory.
      }
      this.intervalMs = Math.max(MIN_INTERVAL_MS, (performance.now() - startedAt) * 20);
    }, this.intervalMs);
  }

  /** Writes the final report and its views. */
  async finish(progress: Progress): Promise<Results> {
    const {builder, dir} = this;
    try {
      const isPlan = builder.run.command === 'plan';
      mkdirSync(dir, {recursive: true});
      const isAside = (isPlan || this.keepsEarlierResults) && this.holdsResults();
      if (!isPlan && !isAside) await this.writeViews(builder.report(progress));
      const report = builder.report(progress);
      const file = this.writeReport(report, isAside ? PLAN_FILE : REPORT_FILE);
      this.isFinished = true;
      return {report, dir, file};
    } catch (error) {
      builder.addProblem({
        level: 'error',
        message: `Could not write the results to ${dir}: ${messageOf(error)}`,
      });
      return {report: builder.report(progress)};
    }
  }

  /** Writes and then renames, so that a reader never sees half a report. Returns the file. */
  writeReport(report: Report, name = REPORT_FILE): string {
    clearTimeout(this.timer);
    this.timer = undefined;
    const file = path.join(this.dir, name);
    // Work that the supervisor gave up on may still be running, and must not replace the final report.
    if (this.isFinished) return file;
    mkdirSync(this.dir, {recursive: true});
    writeFileSync(`${file}.partial`, `${JSON.stringify(report)}\n`);
    renameSync(`${file}.partial`, file);
    return file;
  }

  /** Whether `report.json` is there and is anything but an earlier plan. */
  private holdsResults(): boolean {
    const file = path.join(this.dir, REPORT_FILE);
    return (
      existsSync(file) &&
      asObject(asObject(parseJson(readFileSync(file, 'utf8'))).run).command !== 'plan'
    );
  }

  /** A view that cannot be written is a warning: it changes no verdict. */
  private async writeViews(report: Report): Promise<void> {
    const views = {
      [JUNIT_FILE]: async () => (await import('../report/junit.js')).renderJUnit(report),
      [HTML_FILE]: async () =>
        (await import('../report/html/page.js')).renderHtml(report, this.dir),
    };
    for (const [name, render] of Object.entries(views)) {
      try {
        await writeFile(path.join(this.dir, name), await render());
      } catch (error) {
        this.builder.addProblem({
          level: 'warning',
          message: `Could not write ${name}: ${messageOf(error)}`,
        });
      }
    }
  }
}
