import type {Harness} from '../../core/harness.js';
import type {Executable} from '../../core/processes.js';
import {usesMusl} from '../install/platform.js';
import {findBinaryOrScript} from '../install/native-binary.js';
import {openConversation} from './conversation.js';
import {PLUGIN_SUPPORT} from './plugins.js';
import {refuseRoot} from './root.js';

const PACKAGE = '@anthropic-ai/claude-code';

export const harness: Harness = {
  id: 'claude-code',
  tool: {
    name: 'claude-code',
    binary: 'claude',
    npm: {package: PACKAGE, version: '2.1.353', locate},
  },
  provider: () => 'anthropic',
  upstream: 'claude-code',
  blindSpots: {
    search_files:
      'Claude Code searches with shell commands unless its flags name the Glob and Grep tools.',
  },
  // Hooks and the shell snapshot have the same variables, so only the text tells them apart.
  agentShellText: ({script}) => / && eval ([^]*) && pwd -P >\| /.exec(script)?.[1],
  supports: {mcp: true, skills: true, turns: true, flags: true, model: true},
  plugins: PLUGIN_SUPPORT,
  preflight: (context) => Promise.resolve().then(() => refuseRoot(context.permissionMode, context)),
  open: openConversation,
};

/** Without install scripts the package's own `bin` is a stub, so take the platform's package. */
function locate(nodeModules: string): Executable | undefined {
  const platform = `${process.platform}-${process.arch}${usesMusl() ? '-musl' : ''}`;
  const binary = `${PACKAGE}-${platform}/claude`;
  // Releases from before the native binaries have only the script.
  return findBinaryOrScript(nodeModules, {packageName: PACKAGE, binary, script: 'cli.js'});
}
