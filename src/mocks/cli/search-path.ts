import {existsSync} from 'node:fs';
import {appendFile, mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Environment} from '../../core/processes.js';
import {shellWord} from '../../lib/text.js';

/** Bash reads only the first of its login files that exists, so these are never created. */
const BASH_LOGIN_FILES = ['.bash_profile', '.bash_login'];
const STARTUP_FILES = ['.profile', '.bashrc', '.zshenv', '.zshrc', '.zlogin'];

/**
 * Puts `binDir` first on `PATH`, and restores that wherever something is known to change the order:
 * `/etc/profile` replaces `PATH`, and npm puts `node_modules/.bin` first.
 */
export async function putFirstOnPath(
  binDir: string,
  {dir, homeDir, env}: {dir: string; homeDir: string; env: Environment},
): Promise<Environment> {
  const bin = shellWord(binDir);
  const restore = `case "$PATH" in ${bin}:*) ;; *) PATH=${bin}:"$PATH"; export PATH ;; esac\n`;

  await mkdir(homeDir, {recursive: true});
  const existing = BASH_LOGIN_FILES.filter((name) => existsSync(path.join(homeDir, name)));
  for (const name of [...STARTUP_FILES, ...existing]) {
    await appendFile(path.join(homeDir, name), `\n${restore}`);
  }

  const bashEnv = path.join(dir, 'bash-env');
  await writeFile(bashEnv, (env.BASH_ENV ? `. ${shellWord(env.BASH_ENV)}\n` : '') + restore);

  const scriptShell = path.join(dir, 'sh');
  const shell = shellWord(env.npm_config_script_shell || '/bin/sh');
  await writeFile(scriptShell, `#!/bin/sh\n${restore}exec ${shell} "$@"\n`, {mode: 0o755});

  return {
    PATH: [binDir, env.PATH].filter(Boolean).join(path.delimiter),
    BASH_ENV: bashEnv,
    npm_config_script_shell: scriptShell,
  };
}
