import {jest} from '@jest/globals';
import {createAnswerer, cannedAnswers} from '../../src/mocks/answers.js';

afterEach(() => jest.useRealTimers());

test.each([
  [{response: 1}, [1, 1, 1]],
  [{responses: [1, 2], onExhausted: 'repeat-last'}, [1, 2, 2]],
  [{responses: [1], onExhausted: 9}, [1, 9, 9]],
])('%j answers %j', (mock, expected) => {
  expect(expected.map(cannedAnswers(mock))).toEqual(expected);
});

test.each([undefined, 'error'])('a list runs out when onExhausted is %s', (onExhausted) => {
  const mock = {responses: [1], onExhausted};
  const next = cannedAnswers(mock);
  next();
  expect(next).toThrow('has 1 response but was called 2 times');
  expect(cannedAnswers(mock)()).toBe(1);
});

test('a handler has 30 seconds', async () => {
  jest.useFakeTimers();
  const answer = createAnswerer({handler: () => new Promise(() => {})}, String)();
  jest.advanceTimersByTime(30_000);
  await expect(answer).rejects.toThrow('did not answer within 30s');
});
