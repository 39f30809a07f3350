import path from 'node:path';
import {createJiti} from 'jiti';

const cleanUps = [];
// The benchmarks borrow the tests' scripted model and loopback servers, which register clean-ups with Jest.
globalThis.afterAll = (cleanUp) => cleanUps.push(cleanUp);
process.env.DYNOBOX_TEST_BUNDLE ??= path.resolve(import.meta.dirname, '../../dist');

const jiti = createJiti(import.meta.url, {fsCache: false});

export const support = (name) => jiti.import(`../../__tests__/support/${name}.ts`);
export const source = (name) => jiti.import(`../../src/${name}.ts`);

export function cleanUp() {
  for (const each of cleanUps) each();
}

const {runCli} = await support('run-cli');

/** Runs the bundled CLI, and refuses to time a run that went wrong. */
export async function cli(args, options) {
  const result = await runCli(args, options);
  if (result.code !== 0)
    throw new Error(`dynobox ${args.join(' ')} failed:\n${result.stdout}${result.stderr}`);
  return result;
}

/** The median milliseconds of each piece of work, taken in turn, after one round to warm up. */
export async function timeInTurn(rounds, ...works) {
  const times = works.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, work] of works.entries()) {
      const startedAt = performance.now();
      await work();
      if (round > 0) times[index].push(performance.now() - startedAt);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[Math.floor(each.length / 2)]);
}

export function ratio(ours, reference, unit) {
  return `${(ours / reference).toFixed(2)}x (${Math.round(ours)} ${unit} against ${Math.round(reference)} ${unit})`;
}
