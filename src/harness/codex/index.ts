import {existsSync} from 'node:fs';
import path from 'node:path';
import type {Harness} from '../../core/harness.js';
import type {Executable} from '../../core/processes.js';
import {openConversation} from './conversation.js';
import {probeSandbox} from './sandbox.js';

export const harness: Harness = {
  id: 'codex',
  tool: {
    name: 'codex',
    binary: 'codex',
    npm: {package: '@openai/codex', version: '0.177.3', locate},
  },
  provider: () => 'openai',
  blindSpots: {
    read_file: 'Codex has no tool for reading text files: it reads them with shell commands.',
    search_files: 'Codex has no search tool: it searches with shell commands.',
    web_fetch:
      'Codex fetches with shell commands, or has its provider open the page: only the latter counts as a fetch.',
    skill: 'Codex has no skill tool: it reads SKILL.md with a shell command.',
  },
  supports: {mcp: true, skills: true, turns: true, flags: true, model: true},
  preflight: probeSandbox,
  open: openConversation,
};

/** The Linux binary is static, so one serves glibc and musl. */
function locate(nodeModules: string): Executable | undefined {
  const cpu = process.arch === 'arm64' ? 'aarch64' : 'x86_64';
  const system = process.platform === 'darwin' ? 'apple-darwin' : 'unknown-linux-musl';
  const binary = `@openai/codex-${process.platform}-${process.arch}/vendor/${cpu}-${system}/bin/codex`;
  const main = path.join(nodeModules, '@openai/codex');
  const command = [nodeModules, path.join(main, 'node_modules')]
    .map((dir) => path.join(dir, binary))
    .find(existsSync);
  if (command) return {command, args: []};
  // The package's own launcher knows the layout of other releases.
  const launcher = path.join(main, 'bin/codex.js');
  return existsSync(launcher) ? {command: process.execPath, args: [launcher]} : undefined;
}
