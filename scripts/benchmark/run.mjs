// `npm run benchmark [name...]`: measures the committed bundle. Each figure is a ratio of two things
// timed in turn in the same run, so that it says more about the code than about the machine.
import {cpus, totalmem} from 'node:os';
import {install} from './install.mjs';
import {cleanUp} from './measure.mjs';
import {jobMemory, outputMemory} from './memory.mjs';
import {overhead, shortJobs} from './overhead.mjs';
import {planScaling, skillScaling, startUp} from './planning.mjs';
import {sandbox} from './sandbox.mjs';
import {traceMemory, tracing} from './tracing.mjs';

const BENCHMARKS = {
  overhead,
  shortJobs,
  startUp,
  planScaling,
  skillScaling,
  jobMemory,
  outputMemory,
  install,
  tracing,
  traceMemory,
  sandbox,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown)
  throw new Error(`No benchmark "${unknown}". Use: ${Object.keys(BENCHMARKS).join(', ')}.`);

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(
  `${cpus().length} x ${cpus()[0].model}, ${memory}, ${process.platform}, Node ${process.version}`,
);
try {
  for (const name of names) console.log(`${name}: ${await BENCHMARKS[name]()}`);
} finally {
  cleanUp();
}
