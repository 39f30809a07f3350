import {setImmediate as tick} from 'node:timers/promises';
import {Slots} from '../../src/run/slots.js';

function claimAll(limit, names) {
  const slots = new Slots(
    4,
    () => limit,
    () => {},
    2,
  );
  const started = [];
  const claims = [...names].map((name) => {
    const slot = slots.claim('suite');
    void slot.whenQuiet().then(() => started.push(name));
    return slot;
  });
  return {claims, started: () => tick().then(() => started.join(''))};
}

test('a request to a model starts one job early, while a processor is free', async () => {
  const {claims, started} = claimAll(3, 'abcdef');
  claims[0].markAsked();
  expect(await started()).toBe('abc');
  claims[1].markAsked();
  expect(await started()).toBe('abcd');
  claims[2].markAsked();
  claims[0].markAsked();
  expect(await started()).toBe('abcde');
  // A held request is not yet with the model.
  claims[3].markAsked();
  expect(await started()).toBe('abcde');
  claims[0].release();
  expect(await started()).toBe('abcdef');
});

test('no job starts early at a concurrency of 1', async () => {
  const {claims, started} = claimAll(1, 'ab');
  claims[0].markAsked();
  expect(await started()).toBe('a');
  claims[0].release();
  expect(await started()).toBe('ab');
});
