import type {Environment} from '../../core/processes.js';

export type AcpAgent = {
  /** The program's name on `PATH`, then its arguments. */
  command: [string, ...string[]];
  /** `<package>@<pinned version>`, for an agent whose npm package's `bin` is a Node script. */
  npm?: string;
  needsNewerNode?: true;
  required?: string[];
  optional?: string[];
  env?: Environment;
};

/** Agents that speak the Agent Client Protocol. `setups.ts` has the extra setup of some. */
export const ACP_AGENTS = {
  'gemini-acp': {command: ['gemini', '--acp']},
  'opencode-acp': {command: ['opencode', 'acp']},
  'claude-sdk': {
    command: ['claude-agent-acp'],
    npm: '@agentclientprotocol/claude-agent-acp@0.101.0',
    needsNewerNode: true,
  },
  'codex-sdk': {
    command: ['codex-acp'],
    npm: '@zed-industries/codex-acp@0.16.0',
    required: ['OPENAI_API_KEY'],
  },
  'qwen-code': {
    command: ['qwen', '--experimental-acp'],
    npm: '@qwen-code/qwen-code@0.24.4',
    needsNewerNode: true,
    env: {QWEN_TELEMETRY_ENABLED: 'false'},
  },
  copilot: {
    command: ['copilot', '--acp'],
    npm: '@github/copilot@1.0.102',
    needsNewerNode: true,
    // It also reads GH_TOKEN, which is usually the workflow's own token and so needs `env`.
    optional: ['COPILOT_GITHUB_TOKEN'],
  },
  auggie: {
    command: ['auggie', '--acp'],
    npm: '@augmentcode/auggie@0.36.0',
    required: ['AUGMENT_SESSION_AUTH'],
  },
  cline: {command: ['cline', '--acp'], npm: 'cline@3.0.76'},
  'factory-droid': {
    command: ['droid-acp'],
    npm: '@yaonyan/droid-acp@0.0.8',
    required: ['FACTORY_API_KEY'],
  },
  'cursor-agent': {command: ['agent', 'acp'], required: ['CURSOR_API_KEY']},
  goose: {command: ['goose', 'acp']},
  blackbox: {command: ['blackbox', '--experimental-acp'], required: ['BLACKBOX_API_KEY']},
  'mistral-vibe': {command: ['vibe-acp'], required: ['MISTRAL_API_KEY']},
  poolside: {command: ['pool', 'acp'], required: ['POOLSIDE_API_KEY']},
  qoder: {command: ['qodercli', '--acp'], required: ['QODER_PERSONAL_ACCESS_TOKEN']},
  'fast-agent': {command: ['fast-agent-acp']},
  stakpak: {command: ['stakpak', 'acp']},
  vtcode: {command: ['vtcode', 'acp'], env: {VT_ACP_ENABLED: '1', VT_ACP_ZED_ENABLED: '1'}},
  kimi: {command: ['kimi', 'acp']},
  openhands: {command: ['openhands', 'acp']},
  kilo: {command: ['kilo', 'acp']},
  'kiro-cli': {command: ['kiro-cli', 'acp']},
} satisfies Record<string, AcpAgent>;

export type AcpId = keyof typeof ACP_AGENTS;

export function isAcpId(id: string): id is AcpId {
  return Object.hasOwn(ACP_AGENTS, id);
}
