import type {Case} from '../core/job.js';
import {isSandboxed, type Options} from '../core/options.js';
import {loadHarness} from '../harness/registry.js';
import {resolveHarness} from '../run/installed-tools.js';
import {harnessEntriesFor} from '../run/model-access.js';
import type {Agent} from './check.js';

const USUAL_AGENTS = [
  {id: 'claude-code', upstream: 'claude-code'},
  {id: 'codex', upstream: 'openai'},
  {id: 'gemini', upstream: 'gemini-cli'},
] as const;

/** Every agent, judge and simulated user that these cases would start. */
export function listAgents(cases: Case[], options: Options): Promise<Agent[]> {
  const agents = cases
    .filter(({scenario}) => scenario.skip === undefined)
    .flatMap((testCase) =>
      harnessEntriesFor(testCase, options.score).map(async (entry, index): Promise<Agent> => ({
        entry,
        harness: await resolveHarness(entry, testCase.suite),
        suite: testCase.suite,
        permissionMode: index === 0 ? testCase.permissionMode : 'default',
        isSandboxed: isSandboxed(testCase, options),
      })),
    );
  return Promise.all(agents);
}

/** Without a config: the agents that `--harness` names, or else those that have provider variables set. */
export function listNamedAgents(options: Options, dir: string): Promise<Agent[]> {
  const {harness, model, upstreams, upstreamFaults, permissionMode = 'default'} = options;
  const configured = USUAL_AGENTS.filter(
    ({upstream}) => upstreams[upstream] ?? upstreamFaults[upstream],
  ).map(({id}) => id);
  const ids = [harness, configured].find(({length}) => length > 0) ?? ['claude-code'];
  const agents = ids.map(async (id, index) => ({
    entry: {id, model: model[index]},
    harness: await loadHarness(id),
    suite: {dir},
    permissionMode,
    isSandboxed: options.sandbox,
  }));
  return Promise.all(agents);
}
