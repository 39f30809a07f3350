import {readFile, realpath, stat} from 'node:fs/promises';
import path from 'node:path';
import {ARTIFACTS_DIR, DETAIL_FILE, type JobDetail} from '../core/job-detail.js';
import {asArray, asObject, asString, isObject, parseJson} from '../lib/json.js';
import {isInside} from '../lib/paths.js';
import type {JobResult} from '../core/report.js';

const MAX_DETAIL_BYTES = 64 * 2 ** 20;

/** Returns `undefined` if the file is missing or has another schema. Missing lists become empty. */
export async function readDetail(
  resultsDir: string,
  job: JobResult,
): Promise<JobDetail | undefined> {
  if (job.dir === undefined) return undefined;
  const bytes = await readInside(resultsDir, `${job.dir}/${DETAIL_FILE}`, MAX_DETAIL_BYTES);
  const stored = parseJson(bytes?.toString() ?? '');
  if (!isObject(stored) || stored.schemaVersion !== 1) return undefined;
  const list = <T>(name: keyof JobDetail): T[] => asArray(stored[name]).filter(isObject) as T[];
  const notes = asObject(stored.notes);
  return {
    schemaVersion: 1,
    prompt: asString(stored.prompt) ?? '',
    model: asString(stored.model),
    finalMessage: asString(stored.finalMessage),
    toolCalls: list('toolCalls'),
    started: stored.started === undefined ? undefined : list('started'),
    messages: list('messages'),
    requests: list('requests'),
    cliCalls: list('cliCalls'),
    mcpCalls: list('mcpCalls'),
    changedFiles: list('changedFiles'),
    setup: list('setup'),
    teardown: list('teardown'),
    notes: {setup: asString(notes.setup), teardown: asString(notes.teardown)},
    artifacts: list('artifacts'),
    audit: isObject(stored.audit) ? (stored.audit as JobDetail['audit']) : undefined,
    workDir: asString(stored.workDir),
  };
}

export async function readArtifact(
  resultsDir: string,
  {dir}: JobResult,
  artifact: string,
  maxBytes: number,
): Promise<Buffer | undefined> {
  if (dir === undefined) return undefined;
  return readInside(resultsDir, `${dir}/${ARTIFACTS_DIR}/${artifact}`, maxBytes);
}

/** Results can come from a fork, so neither `..` nor a link may lead out of `root`. */
export async function readInside(
  root: string,
  relative: string,
  maxBytes: number,
): Promise<Buffer | undefined> {
  if (relative.split(/[/\\]/).includes('..')) return undefined;
  try {
    const [base, file] = await Promise.all([realpath(root), realpath(path.join(root, relative))]);
    if (!isInside(base, file)) return undefined;
    const stats = await stat(file);
    return stats.isFile() && stats.size <= maxBytes ? await readFile(file) : undefined;
  } catch {
    return undefined;
  }
}
