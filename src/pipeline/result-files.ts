import {mkdirSync, readdirSync, renameSync, rmSync, writeFileSync} from 'node:fs';
import {writeFile} from 'node:fs/promises';
import path from 'node:path';
import {JOBS_DIR, REPORT_FILE} from '../core/job-detail.js';
import {messageOf} from '../core/problem.js';
import type {Report} from '../core/report.js';
import type {ReportBuilder} from './report-builder.js';

const JUNIT_FILE = 'junit.xml';
const HTML_FILE = 'report.html';
const JOB_DIR_NAME = /\.\d+-[0-9a-f]{10}$/;
const MIN_INTERVAL_MS = 250;

/** The files in the output directory, which may hold the user's own too. */
export class ResultFiles {
  private timer: NodeJS.Timeout | undefined;
  private intervalMs = MIN_INTERVAL_MS;

  constructor(
    private readonly dir: string,
    private readonly builder: ReportBuilder,
  ) {}

  /** Removes an earlier run's files but for the `kept` job directories, and nothing else. */
  clear(kept: string[] = []): void {
    mkdirSync(this.dir, {recursive: true});
    const hasJobs = readdirSync(this.dir).includes(JOBS_DIR);
    const jobs = hasJobs
      ? readdirSync(path.join(this.dir, JOBS_DIR)).filter((name) => JOB_DIR_NAME.test(name))
      : [];
    for (const name of [JUNIT_FILE, HTML_FILE, ...jobs.map((job) => path.join(JOBS_DIR, job))]) {
      if (!kept.includes(name)) rmSync(path.join(this.dir, name), {recursive: true, force: true});
    }
  }

  /** Rewrites the report soon. The larger it grows the rarer that is, so it never costs over 5% of a run. */
  touch(): void {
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

  /** By rename, so that a reader never sees half a report. */
  writeReport(report: Report): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const file = path.join(this.dir, REPORT_FILE);
    mkdirSync(this.dir, {recursive: true});
    writeFileSync(`${file}.partial`, `${JSON.stringify(report)}\n`);
    renameSync(`${file}.partial`, file);
  }

  /** A view that cannot be written is a warning: it changes no verdict. */
  async writeViews(report: Report): Promise<void> {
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
