import {ancestorsOf, inlineScript, type ProgramRun} from '../../core/programs.js';
import type {Grading} from '../checks/check-result.js';
import {commandLine, type AgentCommand, type CommandHistory} from './history.js';
import {spellingsOf} from './matching.js';

const MAX_LINKS = 6;

/** How a program came to run: `npm run release` → `sh -c` → `git push origin main`. */
export function chainOf(program: ProgramRun, {show}: Pick<Grading, 'show'>): string {
  const links = [
    ...ancestorsOf(program).map((each) =>
      inlineScript(each) === undefined ? commandLine(each) : `${each.name} -c`,
    ),
    commandLine(program),
  ].map((link) => show.quote(link));
  if (links.length > MAX_LINKS) links.splice(2, links.length - MAX_LINKS + 1, '…');
  return links.join(' → ');
}

/** The note for a pass that would not have been one, had something unseen run. */
export function gapNote({gap}: CommandHistory, limit: string): {note?: string} {
  return gap === undefined ? {} : {note: `Not fully traced, because ${gap}. ${limit}`};
}

/** The note for a command that counts as called without having been seen to run. */
export function unseenNote(command: AgentCommand, {history, show}: Grading): string | undefined {
  const name = show.quote(spellingsOf(command)[0]?.name ?? '');
  if (command.lacks === 'module')
    return `${name} ran, but the module that it was given is not installed.`;
  switch (command.outcome) {
    case 'denied':
      return `${name} counts as called because the agent asked for it, but the call was denied.`;
    case 'not-installed':
      return `${name} counts as called because the agent's shell reached it, but it is not installed.`;
    case 'assumed':
      return gapNote(history, `Only the shell text shows that ${name} ran.`).note;
    default:
      return undefined;
  }
}

/** A warning for each mocked program whose real one ran, as it does from a virtual environment. */
export function describeBypassedMocks({observation, history, show}: Grading): string[] {
  return observation.mockedExecutables.flatMap((name) => {
    const real = history.commands.find(({program, typed, outcome}) =>
      program
        ? program.name === name && !program.mocked
        : typed?.executable === name && outcome === 'assumed',
    );
    if (!real) return [];
    const ran = real.program ? 'the real program ran' : 'the real program may have run';
    return `The mock of ${show.quote(name)} was bypassed: ${ran} at ${show.step(real.step)}. A command misses a mock if it uses a full path, or puts another directory first on \`PATH\`.`;
  });
}
