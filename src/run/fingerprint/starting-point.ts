import {isSandboxed} from '../../core/options.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import {escapeRegExp} from '../../lib/text.js';
import {grantedVariables} from '../workspace/environment.js';
import {fingerprint} from './fingerprint.js';
import type {RunningJob} from '../job/running-job.js';
import type {SnapshotContext} from './content.js';
import {replaysLegacyDigest} from './legacy-digest.js';
import {hashOwnPrograms} from './own-programs.js';
import {takeSnapshot, type Snapshot} from './snapshot.js';
import {legacyStartingState, startingState} from './starting-state.js';
import {describeUpstreams} from './upstreams.js';

/** What a job's agent is about to start from, as cassettes, reuse and the list of changes need it. */
export type StartingPoint = {
  prompt: string;
  /** What a cassette is tied to. Empty in a live job, which has none. */
  startingState: string;
  fingerprint: string | undefined;
  work: Snapshot;
  /** How `work` was taken, for comparing with it later. */
  snapshots: SnapshotContext;
};

/** Replaces whole paths only: a repository at `/app` has nothing to do with `./app.js`. */
export function withPlaceholders(jobDir: string, repositoryRoot: string): (text: string) => string {
  const repository = new RegExp(
    `(?<![\\w.-])${escapeRegExp(repositoryRoot)}(?![\\w-]|\\.\\w)`,
    'g',
  );
  return (text) => text.replaceAll(jobDir, '<job>').replace(repository, '<repository>');
}

export async function findStartingPoint(
  job: RunningJob,
  mcpServers: Record<string, McpServer>,
): Promise<StartingPoint> {
  const {run, workspace, env, timeoutMs} = job;
  const {executable} = job.ready;
  const {options} = run;
  const portable = withPlaceholders(workspace.root, run.host.repositoryRoot);
  const snapshots = {processes: workspace.processes, env, portable, gitEdits: workspace.gitEdits};
  const {suite, scenario} = job.case;
  const work = await takeSnapshot(workspace.workDir, snapshots);
  const facts = {
    startingState: await startingState(job, work.digest, snapshots),
    home: await hashDirectory(workspace.homeDir, {...snapshots, ignore: workspace.providedFiles}),
    programs: await hashOwnPrograms(run.host, snapshots),
    harnessVersion: executable?.version,
    variables: grantedVariables([...options.env, ...(suite.env ?? [])], run),
    mcpServers,
    settings: {
      timeoutMs,
      score: options.score,
      trace: options.trace ? undefined : false,
      sandbox: isSandboxed(job.case, options)
        ? [options.sandboxPaths, scenario.declaredUrls]
        : undefined,
      upstreams: await describeUpstreams(job.case, options),
    },
  };
  return {
    work,
    snapshots,
    prompt: scenario.prompt,
    startingState: job.access.kind === 'live' ? '' : await findCassetteState(job, snapshots),
    fingerprint: await fingerprint(job.case, facts, snapshots),
  };
}

/** The prefix tells this digest from a legacy one, which a job must know before its setup runs. */
async function findCassetteState(job: RunningJob, snapshots: SnapshotContext): Promise<string> {
  const {access, workspace} = job;
  if (access.kind === 'replay' && replaysLegacyDigest(access)) {
    const legacy = await legacyStartingState(job, snapshots);
    if (legacy === access.cassette.startingState) return legacy;
  }
  const context = {...snapshots, forCassette: true};
  // The repository's history differs between a laptop and CI, and grows when a cassette is committed.
  const skip = job.case.scenario.repository ? ['.git'] : undefined;
  const work = await hashDirectory(workspace.workDir, {...context, skip});
  return `v2-${await startingState(job, work, context)}`;
}

async function hashDirectory(dir: string, context: SnapshotContext): Promise<string> {
  return (await takeSnapshot(dir, context)).digest;
}
