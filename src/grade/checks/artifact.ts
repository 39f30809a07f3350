import {readdir, realpath} from 'node:fs/promises';
import path from 'node:path';
import {structuredPatch} from 'diff';
import type {ArtifactCheck} from '../../core/scenario/assertion.js';
import {isInside} from '../../lib/paths.js';
import type {Evidence} from '../../core/report.js';
import {count, grouped} from '../../lib/text.js';
import {MAX_LINES, type Excerpts} from './excerpts.js';
import type {CheckResult} from './check-result.js';
import {Search} from '../matching/search.js';
import type {ArtifactSnapshot} from './snapshot.js';
import {locate, MISSING, readWorkFile, type Content} from './work-file.js';

/** Diffing takes time in the square of this. */
const MAX_CHANGED_LINES = 2000;

export async function checkArtifact(
  check: ArtifactCheck,
  snapshot: ArtifactSnapshot,
  show: Excerpts,
): Promise<CheckResult> {
  const {root} = snapshot;
  if (check.type === 'artifact.unchanged') return unchanged(check.path, snapshot, show);
  if (check.type === 'artifact.contains') return contains(check.path, check.text, root, show);

  const found = await locate(root, check.path);
  if ('fault' in found) {
    const isAbsent = check.type === 'artifact.notExists' && found.fault === MISSING;
    if (isAbsent) return {status: 'passed', seen: 'It does not.'};
    return faulty(found.fault, check.path, root, show);
  }
  if (check.type === 'artifact.exists') return {status: 'passed', seen: 'It does.'};
  const content = await readWorkFile(root, check.path).catch(() => undefined);
  const text = content && 'head' in content ? textOf(content, show) : undefined;
  return {status: 'failed', seen: 'It exists.', evidence: show.text(check.path, text ?? '')};
}

async function contains(
  file: string,
  wanted: string,
  root: string,
  show: Excerpts,
): Promise<CheckResult> {
  const missing = new Set([wanted]);
  const search = new Search(missing);
  const content = await readWorkFile(root, file, (chunk) => search.add(chunk));
  if ('fault' in content) return faulty(content.fault, file, root, show);
  if (missing.size === 0) return {status: 'passed', seen: 'It does.'};
  const text = textOf(content, show);
  let seen = content.size === 0 ? 'It is empty.' : 'It does not.';
  if (text === undefined) seen = `It holds ${count(content.size, 'byte')} of binary data.`;
  else if (text.replaceAll('\r\n', '\n').includes(wanted))
    seen = 'It has that text only with CRLF line ends.';
  const caption = content.clipped ? `The start of ${file}` : file;
  return {status: 'failed', seen, evidence: show.text(caption, text ?? '', {wanted})};
}

async function unchanged(
  file: string,
  snapshot: ArtifactSnapshot,
  show: Excerpts,
): Promise<CheckResult> {
  const before = snapshot.files.get(file);
  if (!before) throw new Error('it was not recorded before the agent ran.');
  if ('error' in before) throw before.error;
  if ('fault' in before) {
    return {
      status: 'failed',
      seen: `There is nothing to compare with: after setup it ${before.fault}.`,
    };
  }
  const after = await readWorkFile(snapshot.root, file);
  if ('fault' in after) {
    return {
      status: 'failed',
      seen: after.fault === MISSING ? 'It was deleted.' : `It now ${after.fault}.`,
    };
  }
  if (after.sha256 === before.sha256) return {status: 'passed', seen: 'It is.'};
  const seen = `It was changed, from ${count(before.size, 'byte')} to ${grouped(after.size)}.`;
  return {status: 'failed', seen, evidence: diffOf(file, before, after, show)};
}

function diffOf(
  file: string,
  before: Content,
  after: Content,
  show: Excerpts,
): Evidence | undefined {
  const [old, now] = [textOf(before, show), textOf(after, show)];
  if (old === undefined || now === undefined) return undefined;
  const options = {context: 1, maxEditLength: MAX_CHANGED_LINES};
  const patch = structuredPatch(file, file, old, now, undefined, undefined, options);
  if (!patch) return show.text(`${file}, now`, now);
  const all = patch.hunks.flatMap((hunk) => [`@@ line ${hunk.newStart} @@`, ...hunk.lines]);
  if (all.length === 0) return undefined;
  const lines = all.slice(0, MAX_LINES * 2).map((line) => ({text: show.line(line)}));
  const part =
    all.length > lines.length || before.clipped || after.clipped ? ' (first changes)' : '';
  return {kind: 'diff', caption: show.line(file) + part, lines};
}

/** Redacted, or `undefined` for binary data. */
function textOf({head, clipped}: Content, show: Excerpts): string | undefined {
  return head.includes('\0') ? undefined : show.whole(head, clipped ? 'end' : undefined);
}

/** For a missing file, lists the nearest directory that exists, where a misnamed one would be. */
async function faulty(
  fault: string,
  file: string,
  root: string,
  show: Excerpts,
): Promise<CheckResult> {
  const result: CheckResult = {status: 'failed', seen: `It ${fault}.`};
  if (fault !== MISSING) return result;
  for (let dir = path.dirname(file); ; dir = path.dirname(dir)) {
    const real = await realpath(path.join(root, dir)).catch(() => undefined);
    const inside = real !== undefined && isInside(root, real);
    const names = inside ? await readdir(real).catch(() => undefined) : undefined;
    if (!names && dir !== '.') continue;
    const caption = `In ${dir === '.' ? 'the work directory' : dir}`;
    const wanted = path.basename(file);
    return {...result, evidence: show.text(caption, names?.sort().join('\n') ?? '', {wanted})};
  }
}
