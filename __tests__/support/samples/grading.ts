import {spawnSync} from 'node:child_process';
import path from 'node:path';
import type {Check} from '../../../src/core/scenario/assertion.js';
import type {Observation} from '../../../src/core/observation.js';
import type {CommandResult} from '../../../src/core/processes.js';
import {Redactor} from '../../../src/core/redact.js';
import type {ToolCall} from '../../../src/core/tool-call.js';
import {gradeAssertions} from '../../../src/grade/assertions.js';
import {snapshotArtifacts} from '../../../src/grade/checks/snapshot.js';
import {tempDir} from '../temp-dir.js';

type Step = string | Partial<ToolCall>;

export type Run = Partial<Observation> & {
  /** A string is a shell command. Step `n`, from 1, runs from `n` minutes for one second. */
  steps?: Step[];
  files?: Record<string, string | Buffer>;
  /** What the agent does to the work directory. */
  act?: (workDir: string) => void;
  transcript?: string;
  secrets?: string[];
  runCommand?: (command: string) => Promise<CommandResult>;
};

export const during = (step: number) => step * 60_000 + 500;

export function toolCalls(steps: Step[]): ToolCall[] {
  return steps.map((step, index) => ({
    kind: 'shell',
    name: 'Bash',
    input: {},
    outcome: 'ok',
    startedAt: during(index + 1) - 500,
    endedAt: during(index + 1) + 500,
    ...(typeof step === 'string' ? {command: step} : step),
  }));
}

export async function gradeAll(checks: Check[], run: Run = {}) {
  const workDir = tempDir(run.files);
  const homeDir = path.join(workDir, 'home');
  const assertions = checks.map((check, index) => ({...check, id: `a${index}`}));
  const snapshot = await snapshotArtifacts(assertions, {workDir, homeDir});
  run.act?.(workDir);
  const observation: Observation = {
    workDir,
    toolCalls: toolCalls(run.steps ?? []),
    homeDir,
    outputOf: (call) => call.output ?? '',
    stepTraces: new Map(),
    untracedReason: 'this is a test',
    shimmedExecutables: [],
    shimCalls: [],
    messages: [],
    skills: [],
    promptedSkills: [],
    transcriptPath: path.join(workDir, 'raw'),
    activityTextPath: path.join(run.transcript ? tempDir({log: run.transcript}) : workDir, 'log'),
    blindSpots: {},
    requests: [],
    uncapturedHosts: [],
    mockedExecutables: [],
    cliCalls: [],
    mcpServers: [],
    mockedServers: [],
    mcpCalls: [],
    ...run,
  };
  const runInShell = async (command: string) => {
    const {status, stdout, stderr} = spawnSync('/bin/sh', ['-c', command], {
      cwd: workDir,
      encoding: 'utf8',
    });
    return {
      code: status ?? undefined,
      stdout,
      stderr,
      clipped: false,
      timedOut: false,
      durationMs: 1,
    };
  };
  const redactor = new Redactor(run.secrets);
  const runCommand = run.runCommand ?? runInShell;
  return gradeAssertions({
    assertions,
    observation,
    snapshot,
    redactor,
    runCommand,
    warn: () => undefined,
  });
}

export async function grade(check: Check, run: Run = {}) {
  return (await gradeAll([check], run))[0]!;
}

export async function statusOf(check: Check, run: Run = {}) {
  return (await grade(check, run)).status;
}
