import {existsSync} from 'node:fs';
import path from 'node:path';
import type {Harness} from '../../core/harness.js';
import type {Executable} from '../../core/processes.js';
import {usesMusl} from '../install/platform.js';
import {openConversation} from './conversation.js';
import {refuseRoot} from './root.js';

export const harness: Harness = {
  id: 'claude-code',
  tool: {
    name: 'claude-code',
    binary: 'claude',
    npm: {package: '@anthropic-ai/claude-code', version: '2.1.353', locate},
  },
  provider: () => 'anthropic',
  blindSpots: {
    search_files:
      'Claude Code searches with shell commands unless its flags name the Glob and Grep tools.',
  },
  supports: {mcp: true, skills: true, turns: true, flags: true, model: true},
  preflight: ({permissionMode, env}) =>
    Promise.resolve().then(() => refuseRoot(permissionMode, env)),
  open: openConversation,
};

/** Without install scripts the package's own `bin` is a stub, so take the platform's package. */
function locate(nodeModules: string): Executable | undefined {
  const platform = `${process.platform}-${process.arch}${usesMusl() ? '-musl' : ''}`;
  const binary = `@anthropic-ai/claude-code-${platform}/claude`;
  const main = path.join(nodeModules, '@anthropic-ai/claude-code');
  const command = [nodeModules, path.join(main, 'node_modules')]
    .map((dir) => path.join(dir, binary))
    .find(existsSync);
  if (command) return {command, args: []};
  // Releases from before the native binaries.
  const script = path.join(main, 'cli.js');
  return existsSync(script) ? {command: process.execPath, args: [script]} : undefined;
}
