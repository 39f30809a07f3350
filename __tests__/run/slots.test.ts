import {setImmediate as tick} from 'node:timers/promises';
import {Slots} from '../../src/run/slots.js';

function claimAll(limit, names) {
  const slots = new Slots(
    4,
    () => limit,
    () => {},
  );
  const started = [];
  const claims = [...names].map((name) => {
    const slot = slots.claim('suite');
    void slot.whenQuiet().then(() => started.push(name));
    return slot;
  });
  return {claims, started: () => tick().then(() => started.join(''))};
}

test('waiting jobs start early one at a time, once no other CLI is starting', async () => {
  const {claims, started} = claimAll(2, 'abcd');
  claims[0].markStarted();
  expect(await started()).toBe('ab');
  claims[1].markStarted();
  expect(await started()).toBe('abc');
  claims[2].release();
  expect(await started()).toBe('abcd');
});

test('no job starts early at a concurrency of 1', async () => {
  const {claims, started} = claimAll(1, 'ab');
  claims[0].markStarted();
  expect(await started()).toBe('a');
  claims[0].release();
  expect(await started()).toBe('ab');
});
