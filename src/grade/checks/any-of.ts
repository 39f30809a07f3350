import {MAX_LINES, type Excerpts} from './excerpts.js';
import type {CheckResult} from './check-result.js';

export function combineBranches(
  branches: (CheckResult & {title: string})[],
  show: Excerpts,
): CheckResult {
  const index = branches.findIndex((branch) => branch.status === 'passed');
  const match = branches[index];
  const notes = new Set((match ? [match] : branches).flatMap((branch) => branch.note ?? []));
  const note = notes.size > 0 ? {note: [...notes].join(' ')} : {};
  if (match) {
    const seen = `Branch ${index + 1} passed. ${match.seen}`;
    return {status: 'passed', seen, matchedBranch: index + 1, ...note};
  }

  const lines = branches
    .slice(0, MAX_LINES)
    .flatMap(({title, seen}, position) => [
      {text: show.line(`${position + 1}. ${title}`)},
      {text: show.line(`   ${seen}`)},
    ]);
  const evidence = {kind: 'text' as const, caption: 'Each branch', lines};
  const unknown = branches.findIndex((branch) => branch.status === 'errored');
  if (unknown !== -1) {
    const seen = `No branch passed, and Dynobox could not decide branch ${unknown + 1}. ${branches[unknown]?.seen}`;
    return {status: 'errored', seen, evidence, ...note};
  }
  const forbidden = branches.every((branch) => branch.forbidden) ? {forbidden: true} : {};
  return {status: 'failed', seen: 'No branch passed.', evidence, ...forbidden, ...note};
}
