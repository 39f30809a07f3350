import {formatDuration} from '../lib/duration.js';
import type {CannedAnswers} from '../core/scenario/mocks.js';
import {messageOf} from '../core/problem.js';
import {count} from '../lib/text.js';

type Handled<Call> = {handler: (call: Call) => unknown};

const HANDLER_LIMIT_MS = 30_000;

/**
 * One job's use of a mock, which keeps its own place in a list. A fault rejects, with a message
 * that continues "The mock of x …". `check` throws for a handler's value that is no answer.
 */
export function answersOf<Call, Answer>(
  mock: CannedAnswers<Answer> | Handled<Call>,
  check: (value: unknown) => Answer,
): (call: Call) => Promise<Answer> {
  if ('handler' in mock) return async (call) => check(await runHandler(mock, call));
  const next = cannedAnswers(mock);
  return () => new Promise((resolve) => resolve(next()));
}

/** Each call gives the next answer, or throws when there is none. */
export function cannedAnswers<Answer>(mock: CannedAnswers<Answer>): () => Answer {
  if ('response' in mock) return () => mock.response;
  const {responses, onExhausted = 'error'} = mock;
  let calls = 0;
  return () => {
    const spare = onExhausted === 'repeat-last' ? responses.at(-1) : onExhausted;
    const answer = responses[calls++] ?? spare;
    if (answer !== undefined && answer !== 'error') return answer;
    throw new Error(
      `has ${count(responses.length, 'response')} but was called ${count(calls, 'time')}. Add a response, or set onExhausted.`,
    );
  };
}

async function runHandler<Call>(mock: Handled<Call>, call: Call): Promise<unknown> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((_, reject) => {
    const message = `has a handler that did not answer within ${formatDuration(HANDLER_LIMIT_MS)}.`;
    timer = setTimeout(() => reject(new Error(message)), HANDLER_LIMIT_MS).unref();
  });
  const answer = new Promise((resolve) => resolve(mock.handler(call))).catch((error: unknown) => {
    throw new Error(`has a handler that threw: ${messageOf(error)}`);
  });
  return Promise.race([answer, late]).finally(() => clearTimeout(timer));
}
