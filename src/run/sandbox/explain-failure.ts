import {readlink} from 'node:fs/promises';
import path from 'node:path';
import {describeCall} from '../../core/tool-call.js';
import {isInside} from '../../lib/paths.js';
import {pathsIn} from '../fingerprint/outside-files.js';
import type {RunningJob} from '../job/running-job.js';
import {walk} from '../workspace/copy.js';
import type {AgentSandbox} from './agent-sandbox.js';

const NOT_FOUND = /no such file|not found|not exist|ENOENT|cannot (find|open|access)|can't open/i;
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
  const named = [
    ...pathsIn([stopReason, ...failed]),
    ...(await listLinkTargets(workDir)),
    ...(await listLinkTargets(homeDir, job.workspace.providedFiles)),
  ];
  const hidden = [...new Set(named)].filter(
    (file) => !isInside(root, file) && !isInside(file, root) && sandbox.hides(file),
  );
  const warnings: string[] = [];
  if (hidden.length > 0) {
    warnings.push(
      `The sandbox hid ${hidden.slice(0, MAX_PATHS).join(', ')} from the agent. If the agent needs that, list it in \`sandbox-paths\`, or in the dyno's \`sandboxPaths\`.`,
    );
  } else if (/MCP server.* did not start/.test(stopReason)) {
    warnings.push(
      "The MCP server ran in the sandbox. If it needs files from outside the job, list them in `sandbox-paths`, or in the dyno's `sandboxPaths`.",
    );
  }
  if (job.case.scenario.network === 'mocked-only') return warnings;
  for (const refusal of sandbox.connections.refusals) {
    warnings.push(
      `The sandbox refused a connection: ${refusal}. If the agent needs it, declare it in the dyno's \`endpoints\`.`,
    );
  }
  return warnings;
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
