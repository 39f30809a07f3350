import {probeTracer} from '../trace/probe.js';
import type {CheckContext, Diagnosis} from './check.js';

export async function checkTracer({host}: CheckContext): Promise<Diagnosis[]> {
  const probe = await probeTracer(host.env.PATH);
  const subject = 'Tracer';
  if ('strace' in probe) return [{subject, status: 'passed', message: `${probe.strace} works.`}];
  const message = `Jobs cannot be traced, because ${probe.reason}. Commands are then graded from the agent's shell text. To trace them, run on Linux with a working strace.`;
  return [{subject, status: 'warning', message}];
}
