import {BOOLEAN, described, matching, TEXT, type Schema} from '../../config/schema/parts.js';

export const HARNESS_BY_AGENT = {codex: 'codex', claude_code: 'claude-code'} as const;

export const EXECUTORS = {
  'web-executor': {kind: 'browser', variable: 'entry_url'},
  'adb-executor': {kind: 'adb', variable: 'adb_app_package'},
  'mobile-executor': {kind: 'mobile', variable: 'mobile_app_package'},
} as const;

export type ExecutorType = keyof typeof EXECUTORS;

export type Parameters = {
  agent_type: keyof typeof HARNESS_BY_AGENT;
  agent_model: string;
  executor_type: ExecutorType;
  run_base_dir: string;
  run_dir_ttl: string | 0;
  host_tools_auto_install: boolean;
  scenario: string;
  ui_host: string;
  ui_port: number;
  selected_suites: string;
};

/** Where a parameter can be set in a file. Every parameter also has a flag. */
export type Scope = 'user' | 'defaults' | 'suite';

export const EXECUTOR_TYPE: Schema = {enum: Object.keys(EXECUTORS)};
export const DURATION_WORDS = 'a duration such as 0, 30s, 10m, 1h30m or 1d';

const DURATION: Schema = {
  ...matching('^(0|(\\d+(\\.\\d+)?(ms|s|m|h|d) ?)+)$', DURATION_WORDS),
  type: ['string', 'integer'],
  if: {type: 'integer'},
  then: {not: {not: {const: 0}}, expected: DURATION_WORDS},
};

export const PARAMETERS: Record<keyof Parameters, {scopes: Scope[]; schema: Schema}> = {
  agent_type: {
    scopes: ['user', 'defaults', 'suite'],
    schema: described('The agent. Default: codex.', {enum: Object.keys(HARNESS_BY_AGENT)}),
  },
  agent_model: {scopes: ['user', 'defaults', 'suite'], schema: TEXT},
  executor_type: {scopes: ['defaults'], schema: EXECUTOR_TYPE},
  run_base_dir: {scopes: ['user', 'defaults'], schema: TEXT},
  run_dir_ttl: {scopes: ['user', 'defaults'], schema: DURATION},
  host_tools_auto_install: {scopes: ['user', 'defaults'], schema: BOOLEAN},
  scenario: {scopes: ['user'], schema: TEXT},
  ui_host: {scopes: ['user'], schema: TEXT},
  ui_port: {scopes: ['user'], schema: {type: 'integer', minimum: 0, maximum: 65_535}},
  selected_suites: {scopes: [], schema: TEXT},
};

export function schemasIn(scope: Scope): Record<string, Schema> {
  const allowed = Object.entries(PARAMETERS).filter(([, {scopes}]) => scopes.includes(scope));
  return Object.fromEntries(allowed.map(([name, {schema}]) => [name, schema]));
}

export function toFlagName(parameter: string): string {
  return parameter.replaceAll('_', '-');
}
