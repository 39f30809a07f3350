import {isLoopback} from '../../lib/net/destination.js';
import type {Environment} from '../../core/processes.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import {escapeRegExp} from '../../lib/text.js';
import type {CassetteMatch} from '../job/cassette.js';
import {grantedVariables} from '../workspace/environment.js';
import {fingerprint, startingState} from './fingerprint.js';
import type {JobContext} from '../job/job-context.js';
import {takeSnapshot, type Snapshot, type SnapshotContext} from './snapshot.js';
import type {ReadyHarness} from '../installed-tools.js';

/** What a job's agent is about to start from, as cassettes, reuse and the list of changes need it. */
type StartingPoint = CassetteMatch & {work: Snapshot; fingerprint: string | undefined};

export function snapshotContext(
  {workspace, context}: JobContext,
  env: Environment,
): SnapshotContext {
  const portable = withPlaceholders(workspace.root, context.host.repositoryRoot);
  return {processes: workspace.processes, env, portable};
}

/** Replaces whole paths only: a repository at `/app` has nothing to do with `./app.js`. */
export function withPlaceholders(jobDir: string, repositoryRoot: string): (text: string) => string {
  const repository = new RegExp(
    `(?<![\\w.-])${escapeRegExp(repositoryRoot)}(?![\\w-]|\\.\\w)`,
    'g',
  );
  return (text) => text.replaceAll(jobDir, '<job>').replace(repository, '<repository>');
}

export async function findStartingPoint(
  {harness, entry, executable}: ReadyHarness,
  mcpServers: Record<string, McpServer>,
  snapshots: SnapshotContext,
  {job, context, workspace, timeoutMs}: JobContext,
): Promise<StartingPoint> {
  const {options} = context;
  const {suite, scenario} = job.case;
  const work = await takeSnapshot(workspace.workDir, snapshots);
  const provider = harness.provider(entry);
  const endpoint = provider && options.upstreams[provider]?.baseUrl;
  const facts = {
    startingState: await startingState(job.case, work, snapshots),
    homeDir: workspace.homeDir,
    harnessVersion: executable?.version,
    variables: grantedVariables([...options.env, ...(suite.env ?? [])], context),
    mcpServers,
    settings: {
      timeoutMs,
      score: options.score,
      // Another endpoint may be another model. A local relay's port changes with every run.
      endpoint: endpoint && !isLoopback(new URL(endpoint).hostname) ? endpoint : undefined,
    },
  };
  return {
    work,
    prompt: scenario.prompt,
    startingState: facts.startingState,
    fingerprint: await fingerprint(job.case, facts, snapshots),
  };
}
