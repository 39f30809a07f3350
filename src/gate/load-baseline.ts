import {readFile} from 'node:fs/promises';
import {keepLiveResults} from './live-results.js';
import type {Host} from '../core/host.js';
import type {Options} from '../core/options.js';
import {codeOf, messageOf} from '../core/problem.js';
import type {BaselineFacts, Report} from '../core/report.js';

type Baseline = {report: Report} | {missing: string};

/** A named file that cannot be used throws, before any token is spent. A host's fault only means none. */
export async function loadBaseline({baseline}: Options, host: Host): Promise<Baseline> {
  if (baseline === 'none') return {missing: 'The baseline is turned off.'};
  if (baseline !== undefined) {
    const json = await readFile(baseline, 'utf8').catch((error: unknown) => {
      const why = codeOf(error) === 'ENOENT' ? 'there is no such file' : messageOf(error);
      throw new Error(
        `Cannot read the baseline ${baseline}: ${why}. Name a report.json, or "none".`,
      );
    });
    return usable(json, baseline);
  }
  try {
    const found = (await host.findBaseline?.()) ?? {missing: 'None was named.'};
    return 'json' in found ? await usable(found.json, 'The stored baseline') : found;
  } catch (error) {
    return {missing: messageOf(error)};
  }
}

/** `current` is every case id there is now, or `undefined` when a filter hides some. */
export function baselineFacts(baseline: Baseline, current: Set<string> | undefined): BaselineFacts {
  if ('missing' in baseline) return {found: false, reason: baseline.missing};
  const {run, cases} = baseline.report;
  const removed = cases
    .filter(({id}) => current && !current.has(id))
    .map(({id, config, scenario, harness}) => ({id, config, scenario, harness}));
  return {found: true, commit: run.origin?.commit, startedAt: run.startedAt, removed};
}

async function usable(json: string, source: string): Promise<Baseline> {
  const {parseReport} = await import('../report/parse-report.js');
  const report = keepLiveResults(parseReport(json, source));
  return report ? {report} : {missing: `${source} holds no results of a live run.`};
}
