import {types} from 'node:util';
import {digest} from '../../lib/digest.js';
import {uniqueBy} from '../../lib/group.js';
import type {Case} from '../../core/job.js';
import type {Environment} from '../../core/processes.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import type {Skill} from '../../core/scenario/scenario.js';
import {VERSION} from '../../core/version.js';
import type {SnapshotContext} from './content.js';
import {outsideFiles} from './outside-files.js';

export function skillsFor({scenario, harness}: Case): Skill[] {
  const all = [...(harness.skills ?? []), ...(scenario.skills ?? [])];
  return uniqueBy(all, (skill) => skill.name);
}

const CLONES = /"\/[^"]*\/dynobox\/git\//g;

type FingerprintFacts = {
  startingState: string;
  /** Digests of the job's home, and of the repository's programs on `PATH`. */
  home: string;
  programs: string | undefined;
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
    facts.harnessVersion === undefined ||
    facts.programs === undefined;
  if (opaque) return undefined;
  const outside = await outsideFiles(testCase, facts.mcpServers, context);
  if (!outside) return undefined;

  const described = {
    version: VERSION,
    ...facts,
    scenario: {
      ...scenario,
      harnesses: undefined,
      authored: undefined,
      iterations: undefined,
      keyFromName: undefined,
      measures: undefined,
      declaredUrls: undefined,
    },
    harness: {...harness, permissionMode},
    hooks: suite.before,
    outside,
  };
  const text = context.portable(JSON.stringify(described, withoutLocations));
  // Clones are kept under the user's home, and Node is wherever the machine has it.
  return digest(text.replace(CLONES, '"<clones>/').replaceAll(`"${process.execPath}"`, '"<node>"'));
}

/** Moving a scenario down its file changes nothing about it. */
export function withoutLocations(key: string, value: unknown): unknown {
  if (types.isRegExp(value)) return String(value);
  const isLocation =
    key === 'location' &&
    typeof value === 'object' &&
    value !== null &&
    'line' in value &&
    'file' in value;
  return isLocation ? undefined : value;
}
