import path from 'node:path';
import type {Harness, Launch} from '../../core/harness.js';
import type {Environment} from '../../core/processes.js';
import {prepareClaudeAcp} from '../claude-code/acp-agent.js';
import {flagArguments} from '../launch/flags.js';
import {prepareGemini} from '../gemini/settings.js';
import {GEMINI} from '../gemini/tool.js';
import {BY_MODEL_PREFIX} from '../launch/model-route.js';
import {prepareOpenCode} from '../opencode/settings.js';
import {OPENCODE} from '../opencode/tool.js';
import {addSettings} from '../launch/settings.js';
import type {AcpId} from './agents.js';

type Setup = Partial<Pick<Harness, 'tool' | 'provider' | 'upstream' | 'variables'>> & {
  supports: Partial<Harness['supports']>;
  prepare(launch: Launch): Promise<{args?: string[]; env: Environment; cwd?: string}>;
};

/** Sets up what the protocol cannot express: the model, flags, skills and the gateway. */
export const SETUPS: Partial<Record<AcpId, Setup>> = {
  'gemini-acp': {
    tool: GEMINI,
    provider: () => 'google',
    upstream: 'gemini-cli',
    supports: {skills: true, model: true, flags: true},
    prepare: (launch) => prepareGemini(launch),
  },
  'opencode-acp': {
    tool: OPENCODE,
    ...BY_MODEL_PREFIX,
    supports: {skills: true, model: true},
    prepare: (launch) => prepareOpenCode(launch),
  },
  'claude-sdk': {
    provider: () => 'anthropic',
    upstream: 'claude-code',
    supports: {skills: true, model: true, flags: true},
    prepare: async (launch) => ({args: agentFlags(launch), env: await prepareClaudeAcp(launch)}),
  },
  'qwen-code': {
    supports: {model: true, flags: true},
    async prepare(launch) {
      const dir = path.join(launch.homeDir, '.qwen');
      await addSettings(path.join(dir, 'settings.json'), {
        context: {discoveryMaxDirs: 0, memoryBoundaryMarkers: []},
      });
      const {model} = launch.entry;
      const args = [...(model ? ['--model', model] : []), ...agentFlags(launch)];
      return {args, env: {QWEN_CODE_HOME: dir}};
    },
  },
};

function agentFlags({role, entry}: Launch): string[] {
  return role === 'agent' ? flagArguments(entry.flags) : [];
}
