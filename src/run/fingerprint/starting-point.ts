import {isLoopback} from '../../lib/net/destination.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import {isExactModel, pinnedModel} from '../../harness/arrival/model.js';
import {escapeRegExp} from '../../lib/text.js';
import {grantedVariables} from '../workspace/environment.js';
import {fingerprint, startingState} from './fingerprint.js';
import type {RunningJob} from '../job/running-job.js';
import {takeSnapshot, type Snapshot, type SnapshotContext} from './snapshot.js';

/** What a job's agent is about to start from, as cassettes, reuse and the list of changes need it. */
export type StartingPoint = {
  prompt: string;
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
  const {harness, entry, executable} = job.ready;
  const {options} = run;
  const portable = withPlaceholders(workspace.root, run.host.repositoryRoot);
  const snapshots = {processes: workspace.processes, env, portable};
  const {suite, scenario} = job.case;
  const work = await takeSnapshot(workspace.workDir, snapshots);
  const provider = harness.provider(entry);
  const endpoint = provider && options.upstreams[provider]?.baseUrl;
  const facts = {
    startingState: await startingState(job.case, work, snapshots),
    homeDir: workspace.homeDir,
    harnessVersion: executable?.version,
    variables: grantedVariables([...options.env, ...(suite.env ?? [])], run),
    mcpServers,
    settings: {
      timeoutMs,
      score: options.score,
      trace: options.trace ? undefined : false,
      // The kind of credential decides which model a CLI takes by default, or for an alias.
      credential:
        provider && !isExactModel(pinnedModel(entry))
          ? options.upstreams[provider]?.credential.kind
          : undefined,
      // Another endpoint may be another model. A local relay's port changes with every run.
      endpoint: endpoint && !isLoopback(new URL(endpoint).hostname) ? endpoint : undefined,
    },
  };
  return {
    work,
    snapshots,
    prompt: scenario.prompt,
    startingState: facts.startingState,
    fingerprint: await fingerprint(job.case, facts, snapshots),
  };
}
