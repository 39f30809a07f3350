import type {Upstream, UpstreamFault, UpstreamName} from './provider.js';
import type {Gate} from './report.js';
import type {PermissionMode} from './scenario/permission-mode.js';

export const MODES = ['live', 'record', 'replay', 'auto'] as const;
type Mode = (typeof MODES)[number];

/** The action's inputs or the CLI's flags, checked. Paths are absolute, except `paths`. */
export type Options = {
  command: 'run' | 'plan' | 'merge';
  /** Files, directories or globs, relative to the host's `cwd`. */
  paths: string[];
  name: string;
  scenario: string[];
  harness: string[];
  model: string[];
  permissionMode?: PermissionMode;
  /** Run only what did not pass in this report: a path or an id as typed, or `latest`. */
  failed?: string;
  /** Run only the suites that differ from this git ref, or (`true`) from the pull request's base. */
  onlyChanged?: string | true;
  iterations?: number;
  concurrency?: number;
  timeoutMs?: number;
  maxTokens?: number;
  gate: Gate;
  /** A report's path, or `none`. Absent: the host finds one. */
  baseline?: string;
  mode: Mode;
  reuse: boolean;
  shard?: {index: number; count: number};
  shards?: number;
  env: string[];
  install: boolean;
  /** By tool name: a version, range or tag. */
  harnessVersions: Record<string, string>;
  outputDir: string;
  /** False skips rubric judging. */
  score: boolean;
  /** False keeps the tracer off for every job. */
  trace: boolean;
  /** True confines every job's agent, whatever its config says. */
  sandbox: boolean;
  /** Absolute. Every sandbox shows them read-only. */
  sandboxPaths: string[];
  /** Keeps work directories. */
  debug: boolean;
  upstreams: Partial<Record<UpstreamName, Upstream>>;
  /** Why an upstream that the environment asks for cannot be used. */
  upstreamFaults: Partial<Record<UpstreamName, UpstreamFault>>;
  /** The values of the options that config formats declare, by flag name, as typed. */
  configOptions: Record<string, string>;
  /** The given options that can change a job's result, as CLI flags: each a name, and its value if it takes one. */
  resultFlags: string[][];
};

/** An action input and the CLI flag of the same name. */
export type OptionSpec = {
  name: string;
  description: string;
  /** `list` takes commas or lines, and its flag may be repeated. An `optional` flag with no value is `true`. */
  kind: 'text' | 'list' | 'boolean' | 'optional';
  default?: string;
  only?: 'action' | 'cli';
  /** Its heading in `--help` and in the docs. */
  group?: string;
  /** The CLI commands that take its flag, besides `run` and `plan`. */
  commands?: ('merge' | 'validate' | 'discover' | 'doctor')[];
  /** It can change what a job does or how it is graded, so the "Reproduce" command repeats it. */
  affectsResult?: boolean;
};

/** Either the option or the config turns the sandbox on, and neither can turn it off for the other. */
export function isSandboxed(
  {scenario}: {scenario: {sandbox?: boolean}},
  options: Options,
): boolean {
  return options.sandbox || scenario.sandbox === true;
}
