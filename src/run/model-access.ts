import type {Harness} from '../core/harness.js';
import type {Case} from '../core/job.js';
import type {Options} from '../core/options.js';
import {PROVIDER_FACTS, providerOf, type UpstreamName} from '../core/provider.js';
import {hasJudgeChecks} from '../core/scenario/assertion.js';
import type {HarnessEntry} from '../core/scenario/scenario.js';
import type {Cassette} from '../gateway/cassette/cassette.js';
import type {RunContext} from './context.js';
import {JobStop, withCause} from './job/stop.js';
import {resolveHarness} from './installed-tools.js';

/** Who answers a case's model requests. */
export type ModelAccess = {kind: 'live' | 'record'} | {kind: 'replay'; cassette: Cassette};

/** The agent's own entry judges unless others are named; then the first that differs from it does. */
export function chooseJudge(agent: HarnessEntry, judges: HarnessEntry[] = []): HarnessEntry {
  // The agent's flags are left behind, since they may hand out the right to change files.
  const own = {id: agent.id, model: agent.model, command: agent.command};
  return judges.find(({id}) => id !== agent.id) ?? judges[0] ?? own;
}

export function chooseRubricJudge(
  {scenario, harness}: Case,
  score: boolean,
): HarnessEntry | undefined {
  return scenario.rubric && score ? chooseJudge(harness, scenario.rubric.judges) : undefined;
}

/** Every harness entry that a job of this case starts. */
export function harnessEntriesFor(testCase: Case, score: boolean): HarnessEntry[] {
  const {harness, scenario} = testCase;
  const {user, assertions, judges} = scenario;
  return [
    harness,
    hasJudgeChecks(assertions) ? chooseJudge(harness, judges) : undefined,
    chooseRubricJudge(testCase, score),
    user && 'persona' in user ? user.harness : undefined,
  ].flatMap((entry) => entry ?? []);
}

/** Absent for a harness that reaches its model by itself. */
export function upstreamNameFor(harness: Harness, entry: HarnessEntry): UpstreamName | undefined {
  const provider = harness.provider(entry);
  return provider && (harness.upstream ?? provider);
}

/** Throws if a case would need a provider variable that cannot be honoured. A replay needs none. */
export async function refuseInvalidUpstreams(cases: Case[], options: Options): Promise<void> {
  if (options.mode === 'replay') return;
  const messages = new Set<string>();
  for (const testCase of cases.filter(({scenario}) => scenario.skip === undefined)) {
    for (const entry of harnessEntriesFor(testCase, options.score)) {
      // A harness that does not load is reported by its jobs.
      const harness = await resolveHarness(entry, testCase.suite).catch(() => undefined);
      const name = harness && upstreamNameFor(harness, entry);
      const fault = name && options.upstreamFaults[name];
      if (fault?.kind === 'invalid') messages.add(fault.message);
    }
  }
  if (messages.size > 0) throw new Error([...messages].join('\n'));
}

/** Decided before anything is installed or spent. Throws when the case cannot reach any model. */
export async function chooseModelAccess(testCase: Case, context: RunContext): Promise<ModelAccess> {
  const {options, host} = context;
  const agents = await Promise.all(
    harnessEntriesFor(testCase, options.score).map(async (entry) => ({
      entry,
      harness: await resolveHarness(entry, testCase.suite),
    })),
  );
  const direct = agents.find(({entry, harness}) => !harness.provider(entry))?.entry.id;
  const missing = agents.flatMap(
    ({entry, harness}) => describeMissingKey(entry, harness, context) ?? [],
  )[0];

  if (options.mode === 'replay' || options.mode === 'record') {
    const message = `${direct} does not use Dynobox's gateway, so it cannot be recorded or replayed. Run it in live mode.`;
    if (direct) throw new JobStop('errored', 'cassette', message);
  }
  if (options.mode === 'replay') return replay(testCase, context);
  if (!missing) return {kind: options.mode === 'record' ? 'record' : 'live'};

  if (options.mode === 'auto' && !direct) {
    const {hasCassette} = await import('../gateway/cassette/store.js');
    if (await hasCassette(testCase)) return replay(testCase, context);
  }
  if (host.whyNoSecrets) throw new JobStop('skipped', 'key', host.whyNoSecrets);
  context.addProblem({level: 'error', message: missing});
  throw new JobStop('errored', 'key', missing);
}

async function replay(testCase: Case, {host}: RunContext): Promise<ModelAccess> {
  const {readCassette} = await import('../gateway/cassette/store.js');
  const cassette = await withCause('cassette', readCassette(testCase, host.repositoryRoot));
  return {kind: 'replay', cassette};
}

/** What each CLI takes besides its provider's API key. */
const OTHER_WAYS_IN: Record<UpstreamName, string[]> = {
  'claude-code': [
    'For a Claude subscription, run `claude setup-token` and put its token in CLAUDE_CODE_OAUTH_TOKEN.',
    'For a cloud, set CLAUDE_CODE_USE_BEDROCK, CLAUDE_CODE_USE_VERTEX or CLAUDE_CODE_USE_FOUNDRY.',
    'For workload identity federation, set ANTHROPIC_FEDERATION_RULE_ID.',
  ],
  anthropic: ['For workload identity federation, set ANTHROPIC_FEDERATION_RULE_ID.'],
  openai: ['For Azure OpenAI or Amazon Bedrock, set OPENAI_BASE_URL to its endpoint.'],
  'gemini-cli': ['For Vertex AI, set GOOGLE_GENAI_USE_VERTEXAI and GOOGLE_API_KEY.'],
  google: [],
};

export function describeMissingKey(
  entry: HarnessEntry,
  harness: Harness,
  {options, host}: Pick<RunContext, 'options' | 'host'>,
): string | undefined {
  const unset = harness.variables?.(entry).required.filter((name) => !host.env[name]) ?? [];
  if (unset.length > 0) return `${entry.id} needs ${unset.join(' and ')} in the environment.`;
  const name = upstreamNameFor(harness, entry);
  if (!name || options.upstreams[name]) return undefined;
  const fault = options.upstreamFaults[name];
  if (fault) return `${entry.id} cannot reach its model. ${fault.message}`;
  const {input, keyVariables} = PROVIDER_FACTS[providerOf(name)];
  const variables = Object.keys(keyVariables)
    .filter((variable) => keyVariables[variable] !== 'oauth')
    .join(' or ');
  return [
    host.origin
      ? `${entry.id} has no API key. Set the ${input} input (or ${variables}), or use mode: replay.`
      : `${entry.id} has no API key. Set ${variables} (in the action, the ${input} input), or run with --mode replay.`,
    ...OTHER_WAYS_IN[name],
    "The CLI's own login is not read.",
  ].join(' ');
}
