import {createReadStream} from 'node:fs';
import type {FinalMessageCheck} from '../../core/scenario/assertion.js';
import {count} from '../../lib/text.js';
import type {CheckResult, Grading} from './check-result.js';
import {firstMatch} from '../matching/regex.js';
import {JsonUnescaper, Search} from '../matching/search.js';

/** The needles that the transcript holds, as raw text or with JSON's escapes undone. */
export async function searchTranscript(path: string, needles: string[]): Promise<Set<string>> {
  const missing = new Set(needles);
  const raw = new Search(missing);
  const decoded = new Search(missing);
  const unescaper = new JsonUnescaper();
  for await (const chunk of createReadStream(path, 'utf8') as AsyncIterable<string>) {
    raw.add(chunk);
    decoded.add(unescaper.add(chunk));
    if (missing.size === 0) break;
  }
  return new Set(needles.filter((needle) => !missing.has(needle)));
}

export function checkTranscript(found: boolean, {observation, show}: Grading): CheckResult {
  if (found) return {status: 'passed', seen: 'It does.'};
  return {
    status: 'failed',
    seen: `It is nowhere in the agent's messages or the output of its ${count(observation.toolCalls.length, 'step')}.`,
    evidence: show.lastSteps() ?? show.text('Final message', observation.finalMessage ?? ''),
  };
}

export function checkFinalMessage(
  check: FinalMessageCheck,
  {observation, show}: Grading,
): CheckResult {
  const message = observation.finalMessage;
  if (!message) {
    const seen = 'The agent left no final message.';
    if (check.type === 'finalMessage.notContains') return {status: 'passed', seen, note: seen};
    return {status: 'failed', seen, evidence: show.lastSteps()};
  }
  const wanted = 'text' in check ? check.text : undefined;
  const failed = (seen: string): CheckResult => ({
    status: 'failed',
    seen,
    evidence: show.text('Final message', message, {wanted}),
  });
  if (check.type === 'finalMessage.matches')
    return firstMatch(check.pattern, message)
      ? {status: 'passed', seen: 'It does.'}
      : failed('It does not.');
  const isThere = message.includes(check.text);
  if (check.type === 'finalMessage.notContains')
    return isThere ? failed('It does.') : {status: 'passed', seen: 'It does not.'};
  if (isThere) return {status: 'passed', seen: 'It does.'};
  const isInOtherCase = message.toLowerCase().includes(check.text.toLowerCase());
  return failed(isInOtherCase ? 'It has that text only in another letter case.' : 'It does not.');
}
