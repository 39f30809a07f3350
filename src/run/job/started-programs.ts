import type {StartedPrograms} from '../../core/job-detail.js';
import {ancestorsOf, type ProgramActivity} from '../../core/programs.js';
import type {Redactor} from '../../core/redact.js';
import {commandLine} from '../../grade/commands/history.js';
import {clip, oneLine} from '../../lib/text.js';

const MAX_PROGRAMS_IN_STEP = 60;
const MAX_LINE_LENGTH = 300;

/** What each step started, for the timeline. It holds arguments, but no environment. */
export function listStartedPrograms(
  {stepTraces}: ProgramActivity,
  redactor: Redactor,
): StartedPrograms[] {
  return [...stepTraces]
    .filter(([, {total}]) => total > 0)
    .map(([step, {programs, total}]) => ({
      step: step + 1,
      total,
      programs: programs.slice(0, MAX_PROGRAMS_IN_STEP).map((program) => ({
        // Each argument is redacted first, because quoting can respell a secret.
        text: clip(
          oneLine(commandLine({...program, args: program.args.map((arg) => redactor.text(arg))})),
          MAX_LINE_LENGTH,
        ),
        depth: ancestorsOf(program).length,
        exitCode: program.exitCode,
      })),
    }));
}
