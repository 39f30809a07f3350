import {peakWithOutput} from '../support/peak-memory.js';

it('grades 200 MB of agent output without holding it', async () => {
  const [little, much] = [await peakWithOutput(2), await peakWithOutput(200)];
  // The collector lets some garbage pile up under load. Holding the output would add all 200 MB.
  expect(much - little).toBeLessThan(100);
});
