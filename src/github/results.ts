import {mkdir, readFile, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {REPORT_FILE} from '../core/job-detail.js';
import type {Report} from '../core/report.js';
import {reportFault} from './api/faults.js';
import {readInput} from './inputs.js';
import type {ActionContext} from './action-context.js';

/** `dir` holds the result files, unless they could not be written. */
export type Results = {report: Report; dir?: string};

const RENDERERS: Record<string, (report: Report, dir: string) => Promise<string>> = {
  [REPORT_FILE]: (report) => Promise.resolve(`${JSON.stringify(report)}\n`),
  'junit.xml': async (report) => (await import('../report/junit.js')).renderJUnit(report),
  'report.html': async (report, dir) =>
    (await import('../report/html/page.js')).renderHtml(report, dir),
};

export const RESULT_FILES = Object.keys(RENDERERS);

/** Where results go when the inputs as a whole cannot be read. */
export function fallbackOutputDir({env, workflow}: ActionContext): string {
  const given = readInput(env, 'output-dir');
  return path.resolve(
    workflow.workspace,
    given?.startsWith('~') || !given ? '.dynobox/results' : given,
  );
}

/** Writes a report that is not the pipeline's own, so that no file in `dir` tells another story. */
export async function saveResults(
  context: ActionContext,
  given: Report,
  dir: string,
): Promise<Results> {
  const report: Report = context.signal.aborted
    ? {...((await unfinishedReport(dir)) ?? given), conclusion: 'cancelled'}
    : given;
  try {
    await mkdir(dir, {recursive: true});
    for (const [name, render] of Object.entries(RENDERERS)) {
      await writeFile(path.join(dir, name), await render(report, dir));
    }
    return {report, dir};
  } catch (error) {
    reportFault(context, `write the results to ${dir}`, error);
    return {report};
  }
}

/** The jobs that ended before a cancellation that the pipeline did not live to report. */
async function unfinishedReport(dir: string): Promise<Report | undefined> {
  try {
    const {parseReport} = await import('../report/parse-report.js');
    const report = parseReport(await readFile(path.join(dir, REPORT_FILE), 'utf8'), REPORT_FILE);
    return report.run.finished ? undefined : report;
  } catch {
    return undefined;
  }
}
