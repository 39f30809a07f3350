import type {Invocation} from '../matching/arguments.js';
import {subcommandsOf} from '../matching/program-options.js';

/** Short forms of the subcommands of npm and pnpm. */
const PACKAGE_MANAGER_ALIASES = new Map(
  Object.entries({
    i: 'install',
    t: 'test',
    'run-script': 'run',
    un: 'uninstall',
    rm: 'uninstall',
    remove: 'uninstall',
  }),
);

/** The same call in the words that an assertion is likely to use, if it has other words. */
export function usualSpellings({name, args}: Invocation): Invocation[] {
  const versioned = /^(python3|pip3)\.\d+$/.exec(name)?.[1];
  if (versioned) return [{name: versioned, args}];
  const [subcommand = ''] = /^(git|p?npm)$/.test(name) ? subcommandsOf(name, args) : [];
  const at = args.indexOf(subcommand);
  if (name !== 'git') {
    const full = PACKAGE_MANAGER_ALIASES.get(subcommand);
    return full ? [{name, args: args.with(at, full)}] : [];
  }
  if (subcommand !== 'push') return [];
  // `git push origin +HEAD:main` forces a push to `main`.
  const rest = args.slice(at + 1);
  const targets = rest.map((arg) =>
    /^-|\/\/|@/.test(arg) ? arg : arg.replace(/^\+?(.*:)?(refs\/heads\/)?/, ''),
  );
  const force = rest.some((arg) => arg.startsWith('+')) ? ['--force'] : [];
  return [{name, args: [...args.slice(0, at + 1), ...force, ...targets]}];
}
