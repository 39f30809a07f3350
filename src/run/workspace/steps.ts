import {createReadStream} from 'node:fs';
import {writeFile} from 'node:fs/promises';
import path from 'node:path';
import {text} from 'node:stream/consumers';
import {formatDuration} from '../../lib/duration.js';
import type {StepRecord} from '../../core/job-detail.js';
import {codeOf, messageOf, type Location} from '../../core/problem.js';
import {shell, type Environment} from '../../core/processes.js';
import type {Redactor} from '../../core/redact.js';
import type {Step} from '../../core/scenario/scenario.js';
import type {StepFacts, Suite} from '../../core/suite.js';
import {isFile} from '../../lib/paths.js';
import {clip, clipStart, oneLine} from '../../lib/text.js';
import {copyFiles, copyTree} from './copy.js';
import {isolateRepositories} from './git/isolate.js';
import type {Workspace} from './workspace.js';

const NOTES_BYTES = 256 * 1024;

export type Phase = {
  name: 'setup' | 'teardown' | 'beforeAll' | 'afterAll';
  steps: Step[];
  suite: Suite;
  workspace: Workspace;
  cwd: string;
  env: Environment;
  facts: StepFacts;
  /** For steps without a limit of their own. */
  timeoutMs: number;
  redactor: Redactor;
  signal: AbortSignal;
};

export type PhaseOutcome = {
  records: StepRecord[];
  notes?: string;
  failure?: {message: string; location?: Location};
};

/** Runs steps in order until one fails. */
export async function runPhase(phase: Phase): Promise<PhaseOutcome> {
  const outcome: PhaseOutcome = {records: []};
  if (phase.steps.length === 0) return outcome;
  const notesFile = path.join(phase.workspace.scratchDir, `${phase.name}-notes.md`);
  await writeFile(notesFile, '');
  const facts = {...phase.facts, phase: phase.name, cwd: phase.cwd, notesFile};
  const env = {...phase.env};
  for (const [name, fact] of Object.entries(phase.suite.variables ?? {})) {
    if (facts[fact] !== undefined) env[name] = String(facts[fact]);
  }

  for (const step of phase.steps) {
    try {
      if (step.kind === 'shell') await runCommand(step, {...phase, env}, outcome.records);
      else await runCopy(step, phase);
      if (phase.name === 'setup') await isolate(step, phase);
    } catch (error) {
      outcome.failure = {message: messageOf(error), location: step.location};
      break;
    }
  }
  return {...outcome, notes: await readNotes(notesFile)};
}

async function runCommand(
  step: Step & {kind: 'shell'},
  {name, workspace, cwd, env, signal, redactor, ...phase}: Phase,
  records: StepRecord[],
): Promise<void> {
  const timeoutMs = step.timeoutMs ?? phase.timeoutMs;
  const result = await workspace.processes.run({
    ...shell(step.command),
    cwd,
    env,
    signal,
    timeoutMs,
  });
  records.push({command: step.command, exitCode: result.code, durationMs: result.durationMs});
  if (result.code === 0 && !result.timedOut) return;
  const ending = result.timedOut
    ? `did not finish within ${formatDuration(timeoutMs)}`
    : result.signal
      ? `was ended by ${result.signal}`
      : `exited with code ${result.code}`;
  const output = [result.stdout, result.stderr]
    .map((stream) => clipStart(redactor.text(stream).trim(), 800))
    .filter(Boolean);
  const command = clip(oneLine(redactor.text(step.command)), 200);
  throw new Error([`The ${name} command \`${command}\` ${ending}.`, ...output].join('\n'));
}

async function runCopy(
  step: Exclude<Step, {kind: 'shell'}>,
  {cwd, workspace}: Phase,
): Promise<void> {
  const to = path.join(cwd, step.to ?? '');
  try {
    const {root, repositoryRoot} = workspace;
    if (step.kind === 'fixture' && !isFile(step.from))
      await copyTree(step.from, to, [cwd, root], repositoryRoot);
    else
      await copyFiles(
        step.from,
        step.kind === 'copy' ? step.glob : undefined,
        to,
        [cwd, root],
        repositoryRoot,
      );
  } catch (error) {
    const why =
      codeOf(error) === 'ENOENT' ? 'it does not exist. Check the path.' : messageOf(error);
    throw new Error(`Could not copy ${step.from}: ${why}`, {cause: error});
  }
}

/** Done after every step, because the next one may already commit or push. */
async function isolate(step: Step, {workspace, cwd, env}: Phase): Promise<void> {
  const copy =
    step.kind === 'shell' ? undefined : {from: step.from, to: path.join(cwd, step.to ?? '')};
  try {
    await isolateRepositories(workspace, env, copy);
  } catch (error) {
    const message = `Could not give the job its own copy of a repository: ${messageOf(error)}`;
    throw new Error(message, {cause: error});
  }
}

async function readNotes(file: string): Promise<string | undefined> {
  const notes = await text(createReadStream(file, {end: NOTES_BYTES})).catch(() => '');
  if (Buffer.byteLength(notes) <= NOTES_BYTES) return notes.trimEnd() || undefined;
  return `${notes.slice(0, -1)}\n\n(Cut at 256 KiB.)`;
}
