import {types} from 'node:util';
import {digest} from '../../lib/digest.js';
import {uniqueBy} from '../../lib/group.js';
import type {Case} from '../../core/job.js';
import type {Environment} from '../../core/processes.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import type {Skill} from '../../core/scenario/scenario.js';
import {VERSION} from '../../core/version.js';
import {linkedFiles} from '../../harness/launch/skills.js';
import {outsideFiles} from './outside-files.js';
import {hashFile, takeSnapshot, type Snapshot, type SnapshotContext} from './snapshot.js';

export function skillsFor({scenario, harness}: Case): Skill[] {
  const all = [...(harness.skills ?? []), ...(scenario.skills ?? [])];
  return uniqueBy(all, (skill) => skill.name);
}

/** What a cassette is tied to besides its prompt: the files and skills that the agent starts with. */
export async function startingState(
  testCase: Case,
  work: Snapshot,
  context: SnapshotContext,
): Promise<string> {
  const skills = await Promise.all(
    skillsFor(testCase).map(async (skill) => [
      skill.name,
      (await takeSnapshot(skill.dir, {...context, skip: NOT_INSTALLED})).digest,
      ...(await Promise.all((await linkedFiles(skill)).map((file) => hashFile(file, context)))),
    ]),
  );
  return digest(
    JSON.stringify([work.digest, skills, testCase.scenario.user], withoutLocations),
  ).slice(0, 32);
}

/** Never copied with a skill, or (cassettes and results) changed by the very run that would compare them. */
const NOT_INSTALLED = ['.git', '.github', 'node_modules', '__cassettes__', '.dynobox'];

type FingerprintFacts = {
  startingState: string;
  homeDir: string;
  harnessVersion: string | undefined;
  /** Variables beyond the system's, with their values. */
  variables: Environment;
  mcpServers: Record<string, McpServer>;
  /** Options that change what the job does or how it is graded. */
  settings: unknown;
};

/**
 * A digest of everything that decides a job, or `undefined` when some of that cannot be seen:
 * the state behind a handler function or an app, or a CLI of unknown version.
 */
export async function fingerprint(
  testCase: Case,
  facts: FingerprintFacts,
  context: SnapshotContext,
): Promise<string | undefined> {
  const {suite, scenario, harness, permissionMode} = testCase;
  const handlers = [scenario.mocks?.cli, scenario.mocks?.http].flatMap(
    (mocks) => Object.values(mocks ?? {}) as object[],
  );
  const opaque =
    handlers.some((mock) => 'handler' in mock) ||
    scenario.executor !== undefined ||
    suite.harnesses?.[harness.id] !== undefined ||
    facts.harnessVersion === undefined;
  if (opaque) return undefined;
  const outside = await outsideFiles(testCase, facts.mcpServers, context);
  if (!outside) return undefined;

  const described = {
    version: VERSION,
    ...facts,
    homeDir: (await takeSnapshot(facts.homeDir, context)).digest,
    scenario: {
      ...scenario,
      harnesses: undefined,
      authored: undefined,
      iterations: undefined,
      keyFromName: undefined,
    },
    harness: {...harness, permissionMode},
    hooks: suite.before,
    outside,
  };
  return digest(context.portable(JSON.stringify(described, withoutLocations)));
}

/** Moving a scenario down its file changes nothing about it. */
function withoutLocations(key: string, value: unknown): unknown {
  if (types.isRegExp(value)) return String(value);
  const isLocation =
    key === 'location' &&
    typeof value === 'object' &&
    value !== null &&
    'line' in value &&
    'file' in value;
  return isLocation ? undefined : value;
}
