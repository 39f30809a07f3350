import {readFile} from 'node:fs/promises';
import {keepLiveResults} from '../gate/live-results.js';
import type {Host} from '../core/host.js';
import type {Options} from '../core/options.js';
import {codeOf, messageOf} from '../core/problem.js';
import type {Baseline} from '../gate/baseline.js';

/** Throws, before any token is spent, if a named file cannot be used. If the host's store fails, there is just no baseline. */
export async function loadBaseline({baseline}: Options, host: Host): Promise<Baseline> {
  if (baseline === 'none') return {missing: 'The baseline is turned off.'};
  if (baseline !== undefined) {
    const json = await readFile(baseline, 'utf8').catch((error: unknown) => {
      const why = codeOf(error) === 'ENOENT' ? 'there is no such file' : messageOf(error);
      throw new Error(
        `Cannot read the baseline ${baseline}: ${why}. Name a report.json, or "none".`,
      );
    });
    return parseBaseline(json, baseline);
  }
  try {
    const found = (await host.findBaseline?.()) ?? {
      missing: 'To compare with an earlier run, pass --baseline.',
    };
    return 'json' in found ? await parseBaseline(found.json, 'The stored baseline') : found;
  } catch (error) {
    return {missing: messageOf(error)};
  }
}

async function parseBaseline(json: string, source: string): Promise<Baseline> {
  const {parseReport} = await import('../report/parse-report.js');
  const whole = parseReport(json, source);
  if (whole.run.rerun) return {missing: `${source} holds only the cases that were run again.`};
  const report = keepLiveResults(whole);
  return report ? {report} : {missing: `${source} holds no results of a live run.`};
}
