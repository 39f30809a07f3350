import path from 'node:path';
import type {JobDirectories} from '../core/observation.js';
import {SHELL_SCRIPT, type TraceNeeds} from '../core/programs.js';
import {singleChecks, type Check} from '../core/scenario/assertion.js';
import {programMatches} from './commands/matching.js';
import {invocationsOf} from './commands/names.js';
import {resolveInJob, withRealPath} from './reads/checked-files.js';

/** What a tracer must report for these assertions. Undefined if none of them needs one. */
export function findTraceNeeds(
  assertions: readonly Check[],
  mocked: string[],
  dirs: JobDirectories,
): TraceNeeds | undefined {
  const checks = singleChecks(assertions);
  const commands = checks.filter((check) => 'executable' in check);
  const named = checks.flatMap((check) =>
    check.type === 'file.read' || check.type === 'file.notRead' ? check.path : [],
  );
  if (commands.length + named.length === 0) return undefined;
  const executables = [...new Set(commands.map(({executable}) => executable))];
  const names = new Set([...executables, ...mocked]);
  return {
    executables,
    // A skill's file is not in place yet, so only its name is known.
    files: [
      ...named
        .flatMap((file) => withRealPath(resolveInJob(file, dirs)))
        .map((file) => `/${path.basename(file)}`),
      ...executables.filter((name) => SHELL_SCRIPT.test(name)).map((name) => `/${name}`),
    ],
    keyOf(program) {
      if (!invocationsOf(program).some(({name}) => names.has(name))) return '';
      const matches = commands.map((check) => {
        try {
          return programMatches(check, program, dirs);
        } catch {
          // A pattern that runs out of time is reported when the job is graded.
          return true;
        }
      });
      return `${program.name} ${matches.join()}`;
    },
  };
}
