import {formatDuration} from '../lib/duration.js';
import type {CannedAnswers} from '../core/scenario/mocks.js';
import {messageOf} from '../core/problem.js';
import {count} from '../lib/text.js';

type WithHandler<Call> = {handler: (call: Call) => unknown};

const HANDLER_TIMEOUT_MS = 30_000;

/**
 * Creates the function that answers one job's calls of a mock, so each job has its own position in
 * a list of responses. On a fault the function rejects with a message that continues
 * "The mock of x …". `check` throws if a handler returns an invalid answer.
 */
export function createAnswerer<Call, Answer>(
  mock: CannedAnswers<Answer> | WithHandler<Call>,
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
    const fallback = onExhausted === 'repeat-last' ? responses.at(-1) : onExhausted;
    const answer = responses[calls++] ?? fallback;
    if (answer !== undefined && answer !== 'error') return answer;
    throw new Error(
      `has ${count(responses.length, 'response')} but was called ${count(calls, 'time')}. Add a response, or set onExhausted.`,
    );
  };
}

export function invalidAnswer(what: string): Error {
  return new Error(`has a handler that returned ${what}.`);
}

async function runHandler<Call>(mock: WithHandler<Call>, call: Call): Promise<unknown> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise((_, reject) => {
    const message = `has a handler that did not answer within ${formatDuration(HANDLER_TIMEOUT_MS)}.`;
    timer = setTimeout(() => reject(new Error(message)), HANDLER_TIMEOUT_MS).unref();
  });
  const answer = new Promise((resolve) => resolve(mock.handler(call))).catch((error: unknown) => {
    throw new Error(`has a handler that threw: ${messageOf(error)}`);
  });
  return Promise.race([answer, timeout]).finally(() => clearTimeout(timer));
}
