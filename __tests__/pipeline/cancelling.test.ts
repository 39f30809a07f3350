import {runSuite} from '../support/run-suite.js';

it('is cancelled without waiting for a config that is still loading', async () => {
  const {report} = await runSuite({
    files: {'a.dyno.mjs': 'await new Promise((resolve) => setTimeout(resolve, 2500)); throw 1;'},
    host: {signal: AbortSignal.abort()},
  });
  expect(report).toMatchObject({conclusion: 'cancelled', problems: []});
});
