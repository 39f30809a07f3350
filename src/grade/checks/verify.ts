import type {TextMatcher, VerifyCheck} from '../../core/scenario/assertion.js';
import {formatDuration} from '../../lib/duration.js';
import type {CommandResult} from '../../core/processes.js';
import type {Excerpts} from './excerpts.js';
import type {CheckResult} from './check-result.js';
import {findText, wantedText} from '../matching/matchers.js';

const STREAMS = ['stdout', 'stderr'] as const;
type Stream = (typeof STREAMS)[number];

export function checkVerify(
  check: VerifyCheck,
  result: CommandResult,
  show: Excerpts,
): CheckResult {
  const output = (stream: Stream): string =>
    show.whole(result[stream], lostItsStart(stream, result) ? 'start' : undefined);
  const both = STREAMS.map((stream) => output(stream).trimEnd()).filter(Boolean);
  const evidence = show.text('Output', both.join('\n'), {from: 'end'});
  if (result.timedOut) {
    const seen = `It was stopped after ${formatDuration(result.durationMs)}. Make it end by itself: turn off watch modes and prompts.`;
    return {status: 'errored', seen, evidence};
  }
  const ending =
    result.code === undefined
      ? `It was ended by ${result.signal ?? 'a signal'}`
      : `It exited with ${result.code}`;
  if (check.exitCode !== undefined && result.code !== check.exitCode) {
    return {status: 'failed', seen: `${ending}.`, evidence};
  }

  let undecided: Stream | undefined;
  for (const stream of STREAMS) {
    const matcher = check[stream];
    if (!matcher) continue;
    const holds = findText(matcher, result[stream].replace(/\r?\n$/, '')) !== undefined;
    if (lostItsStart(stream, result) && (!holds || readsStart(matcher))) undecided = stream;
    else if (!holds) {
      const text = output(stream);
      return {
        status: 'failed',
        seen: `${ending}, and its ${stream} ${text === '' ? 'was empty' : 'did not match'}.`,
        evidence: show.text(stream, text, {wanted: wantedText(matcher), from: 'end'}) ?? evidence,
      };
    }
  }
  if (undecided) {
    const seen = `Its ${undecided} was too long to keep whole, so Dynobox cannot tell. Filter it in the command, for example with \`grep\`.`;
    return {status: 'errored', seen, evidence};
  }
  return {status: 'passed', seen: 'It did.'};
}

/** Both streams share one limit in bytes, which decoding can triple, so a far shorter one is whole. */
function lostItsStart(stream: Stream, result: CommandResult): boolean {
  const longest = Math.max(...STREAMS.map((name) => Buffer.byteLength(result[name])));
  return result.clipped && Buffer.byteLength(result[stream]) >= longest * 0.3;
}

function readsStart(matcher: TextMatcher): boolean {
  return 'matches' in matcher ? /(?<![[\\])\^/.test(matcher.matches) : !('includes' in matcher);
}
