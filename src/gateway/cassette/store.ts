import {mkdir, readFile, stat} from 'node:fs/promises';
import path from 'node:path';
import {stringify} from 'yaml';
import type {Case} from '../../core/job.js';
import {portablePath} from '../../lib/paths.js';
import {codeOf, messageOf} from '../../core/problem.js';
import {filterKeys, mapValues} from '../../lib/record.js';
import {replaceFile} from '../../lib/files/replace-file.js';
import {REDACTED, type Redactor} from '../../core/redact.js';
import {CASSETTE_VERSION, type Cassette, type CassetteStep} from './cassette.js';
import {cassettePaths} from './names.js';
import {parseCassette} from './parse.js';
import {expandPlaceholders, insertPlaceholders} from './placeholders.js';

const MAX_FILE_BYTES = 16 * 1024 * 1024;

type JobInputs = {prompt: string; startingState: string} & Pick<Cassette, 'judged'>;
type Outcome = Pick<Cassette, 'tracks' | 'failedAssertions' | 'stopped'>;

/** Throws a message for the user when the cassette is missing or invalid. */
export async function readCassette(testCase: Case, repositoryRoot: string): Promise<Cassette> {
  const cassette = await findCassette(testCase, repositoryRoot);
  if (cassette) return {...cassette, prompt: expandPlaceholders(cassette.prompt, {repositoryRoot})};
  const names = cassettePaths(testCase).map((file) => portablePath(repositoryRoot, file));
  throw new Error(
    `There is no cassette at ${names[0]}. Record one with mode "record", or script one for every harness at ${names.at(-1)}.`,
  );
}

/** An invalid cassette counts as present, so that its mistake is reported and not ignored. */
export function hasCassette(testCase: Case): Promise<boolean> {
  return findCassette(testCase, testCase.suite.dir).then(Boolean, () => true);
}

export function staleReason(
  cassette: Cassette,
  {prompt, startingState, judged = {}}: JobInputs,
): string | undefined {
  const made = cassette.recorded ? 'recorded' : 'scripted';
  if (cassette.prompt !== undefined && !isSamePrompt(cassette.prompt, prompt)) {
    return `The prompt has changed since ${cassette.file} was ${made}.`;
  }
  if (cassette.startingState !== undefined && cassette.startingState !== startingState) {
    const digest = cassette.recorded ? '' : ` Its digest is now ${startingState}.`;
    return `The starting state has changed since ${cassette.file} was ${made}.${digest}`;
  }
  const isEdited = ([role, digest]: [string, string]): boolean =>
    (cassette.judged?.[role] ?? digest) !== digest;
  if (Object.entries(judged).some(isEdited)) {
    return `The checks for a judge have changed since ${cassette.file} was ${made}.`;
  }
  return undefined;
}

/** Returns the file's absolute path. */
export async function writeCassette(
  testCase: Case,
  recording: JobInputs & Outcome & {repositoryRoot: string},
  redactor: Redactor,
): Promise<string> {
  const {prompt, startingState, failedAssertions, stopped, tracks, repositoryRoot} = recording;
  const played = filterKeys(tracks, (role) => role === 'agent' || tracks[role]?.length !== 0);
  const judged = filterKeys(recording.judged ?? {}, (role) => role in played);
  const cassette = {
    version: CASSETTE_VERSION,
    recorded: true,
    prompt: redactor.text(insertPlaceholders(prompt, {repositoryRoot})),
    startingState,
    ...(failedAssertions?.length && {failedAssertions}),
    ...(stopped && {stopped: redactor.text(stopped)}),
    ...(Object.keys(judged).length > 0 && {judged}),
    tracks: mapValues(played, (steps) => steps.map((step) => redactStep(step, redactor))),
  };
  const [file] = cassettePaths(testCase);
  await mkdir(path.dirname(file), {recursive: true});
  // Iterations of one case can finish at the same time.
  await replaceFile(file, stringify(cassette, {lineWidth: 0, aliasDuplicateObjects: false}));
  return file;
}

/** Keeps the format's own keys, even if a secret happens to be a word such as "thinking". */
function redactStep(step: CassetteStep, redactor: Redactor): object {
  return mapValues(step, (value, key) => (key === 'side' ? value : redactor.value(value)));
}

async function findCassette(testCase: Case, root: string): Promise<Cassette | undefined> {
  const paths = cassettePaths(testCase);
  for (const file of paths) {
    const bytes = await readIfPresent(file, portablePath(root, file));
    const cassette = bytes && parseCassette(bytes, portablePath(root, file));
    // A recording shows what one harness and model did, so only scripted cassettes are shared.
    if (cassette && (file === paths[0] || !cassette.recorded)) return cassette;
  }
  return undefined;
}

async function readIfPresent(file: string, shown: string): Promise<Buffer | undefined> {
  try {
    const stats = await stat(file);
    if (!stats.isFile()) throw new Error('it is not a file');
    if (stats.size > MAX_FILE_BYTES) throw new Error('it is larger than 16 MB');
    return await readFile(file);
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw new Error(`The cassette ${shown} cannot be read: ${codeOf(error) ?? messageOf(error)}.`, {
      cause: error,
    });
  }
}

/** A redacted part of the stored prompt stands for any text, as secrets differ between machines. */
function isSamePrompt(stored: string, current: string): boolean {
  const normalise = (text: string): string => text.replaceAll('\r\n', '\n').trim();
  const [first = '', ...others] = normalise(stored).split(REDACTED);
  const last = others.pop();
  const prompt = normalise(current);
  if (last === undefined) return first === prompt;
  let at = first.length;
  for (const part of others) {
    const found = prompt.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return prompt.startsWith(first) && prompt.slice(at).endsWith(last);
}
