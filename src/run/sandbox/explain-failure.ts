import {readlink} from 'node:fs/promises';
import path from 'node:path';
import {describeCall} from '../../core/tool-call.js';
import {isInside, withParents} from '../../lib/paths.js';
import {pathsIn} from '../fingerprint/outside-files.js';
import type {RunningJob} from '../job/running-job.js';
import {isWithheld, listOwnConfigs} from '../job/withheld-files.js';
import {walk} from '../workspace/copy.js';
import type {AgentSandbox} from './agent-sandbox.js';
import {listPathsInSettings} from './job-references.js';
import {realPathOf} from './visible-paths.js';

const NOT_FOUND = /no such file|not found|not exist|ENOENT|cannot (find|open|access)|can't open/i;
const NOT_TO_LIST =
  /^\/(home|root|opt|mnt|srv|run|var(\/\w+)?)\/?$|\/\.(ssh|aws|gnupg|kube|docker|netrc|npmrc)(\/|$)/;
const MAX_PATHS = 3;

/** For a job that did not pass: what its sandbox kept from the agent, and how to allow that. */
export async function explainFailure(
  job: RunningJob,
  sandbox: AgentSandbox,
  stopReason = '',
): Promise<string[]> {
  const {root, workDir, homeDir} = job.workspace;
  const calls = job.record.agent?.observation.toolCalls ?? [];
  const failed = calls
    .filter(({outcome, output = ''}) => outcome !== 'ok' || NOT_FOUND.test(output))
    .flatMap((call) => [describeCall(call), call.output ?? '']);
  const isServerDown = /MCP server.* did not start/.test(stopReason);
  const named = [
    ...(isServerDown ? listPathsInSettings(job) : []),
    ...pathsIn([stopReason, ...failed]),
    ...(await listLinkTargets(workDir)),
    ...(await listLinkTargets(homeDir, job.workspace.providedFiles)),
  ];
  const hidden = [...new Set(named)].filter(
    (file) => !isInside(root, file) && sandbox.hides(file) && isWorthListing(file, job),
  );
  const hints: string[] = [];
  if (hidden.length > 0) {
    hints.push(
      `The sandbox hid ${hidden.slice(0, MAX_PATHS).join(', ')} from the agent. If the agent needs that, list it in \`sandbox-paths\`, or in the dyno's \`sandboxPaths\`.`,
    );
  } else if (isServerDown) {
    hints.push(
      "The MCP server ran in the sandbox. If it needs files from outside the job, list them in `sandbox-paths`, or in the dyno's `sandboxPaths`.",
    );
  }
  if (job.case.scenario.network === 'mocked-only') return hints;
  for (const refusal of sandbox.connections.refusals) {
    hints.push(
      `The sandbox refused a connection: ${refusal}. If the agent needs it, declare it in the dyno's \`endpoints\`.`,
    );
  }
  return hints;
}

/** An agent that is stuck looks all around. Nobody should be told to show it a home, a login or a test. */
function isWorthListing(file: string, job: RunningJob): boolean {
  const {env, repositoryRoot} = job.run.host;
  const [real, root] = [realPathOf(file), realPathOf(repositoryRoot)];
  if (listOwnConfigs(job).map(realPathOf).includes(real)) return false;
  if (isInside(root, real))
    return !withParents(real).some((each) => isInside(root, each) && isWithheld(root, each));
  const around = [realPathOf(env.HOME ?? '/'), root, job.workspace.root];
  return !around.some((dir) => isInside(real, dir)) && !NOT_TO_LIST.test(file);
}

/** A setup may link to the user's files, and the agent's error then names only the link. */
async function listLinkTargets(dir: string, ours = new Set<string>()): Promise<string[]> {
  const targets: string[] = [];
  for await (const entry of walk(dir, (inner) => !/(^|\/)(node_modules|\.git)$/.test(inner))) {
    if (entry.kind !== 'link' || ours.has(entry.path)) continue;
    const link = path.join(dir, entry.path);
    targets.push(path.resolve(link, '..', await readlink(link).catch(() => '.')));
  }
  return targets;
}
