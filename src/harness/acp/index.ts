import type {Harness} from '../../core/harness.js';
import {NODE_RUNTIME} from '../install/node-runtime.js';
import {npmScript} from '../install/npm-script.js';
import {ACP_AGENTS, type AcpAgent, type AcpId} from './agents.js';
import {SETUPS} from './setups.js';

/** What every ACP agent supports through the protocol alone. */
export const ACP_SUPPORTS = {mcp: true, skills: false, turns: true, flags: false, model: false};

/** For an agent that has no key of its own and can use any provider's. */
export const USUAL_KEYS = ['ANTHROPIC_API_KEY', 'CODEX_API_KEY', 'GEMINI_API_KEY'];

export function acpHarness(id: AcpId): Harness {
  const agent: AcpAgent = ACP_AGENTS[id];
  const {command, npm, required = [], optional = required.length > 0 ? [] : USUAL_KEYS} = agent;
  const [binary, ...args] = command;
  const setup = SETUPS[id];
  const runtime = agent.needsNewerNode && NODE_RUNTIME;
  return {
    id,
    tool: setup?.tool ?? (npm ? npmScript(id, binary, npm, runtime) : {name: id, binary}),
    provider: setup?.provider ?? (() => undefined),
    upstream: setup?.upstream,
    variables: setup?.provider ? setup.variables : () => ({required, optional}),
    blindSpots: {},
    supports: {...ACP_SUPPORTS, ...setup?.supports},
    async open(launch) {
      const {executable} = launch;
      if (!executable) throw new Error(`${id} has no program to run.`);
      const {openAcp} = await import('./conversation.js');
      const prepared = await setup?.prepare(launch);
      return openAcp(launch, {
        command: executable.command,
        args: [...executable.args, ...args, ...(prepared?.args ?? [])],
        env: {...launch.env, ...agent.env, ...prepared?.env},
        cwd: prepared?.cwd ?? launch.workDir,
      });
    },
  };
}
