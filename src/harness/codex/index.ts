import type {Harness} from '../../core/harness.js';
import type {Executable} from '../../core/processes.js';
import {findBinaryOrScript} from '../install/native-binary.js';
import {openConversation} from './conversation.js';
import {PLUGIN_SUPPORT} from './plugins.js';
import {probeSandbox} from './sandbox.js';

const PACKAGE = '@openai/codex';

export const harness: Harness = {
  id: 'codex',
  tool: {
    name: 'codex',
    binary: 'codex',
    npm: {package: PACKAGE, version: '0.177.3', locate},
  },
  provider: () => 'openai',
  blindSpots: {
    read_file: 'Codex has no tool for reading text files: it reads them with shell commands.',
    search_files: 'Codex has no search tool: it searches with shell commands.',
    web_fetch:
      'On Codex, only a page that the provider opens counts as a fetch. A shell command such as curl does not.',
    skill: 'Codex has no skill tool: it reads SKILL.md with a shell command.',
  },
  agentShellText: ({script, env}) => ('CODEX_TOOL_CALL_ID' in env() ? script : undefined),
  supports: {mcp: true, skills: true, turns: true, flags: true, model: true},
  plugins: PLUGIN_SUPPORT,
  preflight: probeSandbox,
  open: openConversation,
};

/** The Linux binary is static, so one serves glibc and musl. */
function locate(nodeModules: string): Executable | undefined {
  const cpu = process.arch === 'arm64' ? 'aarch64' : 'x86_64';
  const system = process.platform === 'darwin' ? 'apple-darwin' : 'unknown-linux-musl';
  const binary = `${PACKAGE}-${process.platform}-${process.arch}/vendor/${cpu}-${system}/bin/codex`;
  // The package's own launcher script knows the layout of other releases.
  return findBinaryOrScript(nodeModules, {packageName: PACKAGE, binary, script: 'bin/codex.js'});
}
