import {htmlDocument} from '../report/html/document.js';
import {readDetailData} from '../report/html/detail-data.js';
import {buildRunData} from '../report/html/run-data.js';
import {readArtifact} from '../report/job-files.js';
import type {Runs} from './runs.js';
import script from './ui.browser.generated.js';

const MAX_ARTIFACT_BYTES = 256 * 2 ** 20;

export type Reply = {status: number; type?: string; body?: string | Buffer};

export function refusal(status: number, message: string): Reply {
  return {status, type: 'text/plain; charset=utf-8', body: `${message}\n`};
}

const NOT_FOUND = refusal(404, 'Not found.');

export async function answer({pathname, searchParams}: URL, runs: Runs): Promise<Reply> {
  if (pathname === '/') {
    const body = htmlDocument({title: 'dynobox', script, connect: "'self'"});
    return {status: 200, type: 'text/html; charset=utf-8', body};
  }
  if (pathname === '/api/runs') return json(await runs.list());
  const [, id, part] = /^\/api\/runs\/(\w+)(?:\/(story|artifact))?$/.exec(pathname) ?? [];
  const run = id && (await runs.open(id));
  if (!run) return NOT_FOUND;
  if (!part) {
    const {version, report} = run;
    return searchParams.get('since') === version
      ? {status: 204}
      : json({version, data: buildRunData(report)});
  }
  const job = run.report.jobs.find((each) => each.id === searchParams.get('job'));
  if (!job) return NOT_FOUND;
  if (part === 'story') return json((await readDetailData(run.dir, job)) ?? null);
  const body = await readArtifact(run.dir, job, searchParams.get('path') ?? '', MAX_ARTIFACT_BYTES);
  // An agent wrote these bytes, so a browser must never render them as a page.
  return body ? {status: 200, type: 'application/octet-stream', body} : NOT_FOUND;
}

function json(value: unknown): Reply {
  return {status: 200, type: 'application/json', body: JSON.stringify(value)};
}
