import path from 'node:path';
import {withoutAbsent} from '../../lib/record.js';
import type {Limits, Rubric, Scenario} from '../../core/scenario/scenario.js';
import {compileEndpoints} from '../../config/common/endpoints.js';
import {compileMocks, mockedTools} from '../../config/common/mocks.js';
import type {CompileContext} from '../../config/format.js';
import type {Field} from '../../config/schema/field.js';
import {compileAssertions} from '../../config/common/assertions.js';
import {compileChecks} from '../../config/common/rubric.js';
import {compileLimits, unlessEmpty} from '../../config/common/settings.js';
import {expandVariants} from '../../config/common/variants.js';
import {compileActions} from './actions.js';
import {allowedAgents} from './agents.js';
import type {AxisScenario, Variant} from './authored.js';
import type {AxisContext} from './context.js';
import {artifactGlobs, type Defaults} from './defaults.js';
import {compileServers} from './mcp-servers.js';
import {relocateScenario, type Remote} from './remote/remote.js';
import {compileSkills, distinctSkills} from './skills.js';
import type {Source} from './sources.js';

/** A scenario, or one of its variants. `field` is whichever of the two it is. */
type Version = Pick<Scenario, 'key' | 'name' | 'variant'> & {
  field: Field<Variant>;
  parent: Field<AxisScenario>;
  remote?: Remote;
};

export function expandVersions({key, field: parent, remote}: Source): Version[] {
  const name = parent.get('name').value ?? key;
  const variants = expandVariants(parent.get('variants').items(), {key, name});
  const versions = variants.length > 0 ? variants : [{key, name, field: parent.as<Variant>()}];
  return versions.map((version) => ({...version, parent, remote}));
}

export async function compileScenario(
  version: Version,
  defaults: Defaults,
  context: AxisContext,
): Promise<Scenario> {
  const {key, name, variant, field, remote} = version;
  const {config} = defaults;
  const agents = allowedAgents(setting(version, 'agents'), defaults.agents);
  const harnesses = agents.filter(({takes}) => takes(key)).map(({entry}) => entry);
  const skip = setting(version, 'skip').value ? 'Skipped in the config.' : undefined;
  const scenario = withoutAbsent({
    id: `${context.fileSlug}::scenario.${key}`,
    key,
    name,
    variant,
    prompt: setting(version, 'prompt').value ?? '',
    location: field.location,
    harnesses,
    permissionMode: 'dangerous',
    setup: [],
    rubric: compileRubric(version, defaults),
    ...compileAssertionsAndMocks(version, context),
    mcpServers: mergeServers(version, defaults),
    artifacts: [
      ...new Set([...defaults.artifacts, ...artifactGlobs(setting(version, 'artifacts'))]),
    ],
    limits: chooseLimits(version, defaults),
    iterations: setting(version, 'runs').value ?? config.get('settings').get('runs').value,
    skip,
    authored: mergeAuthored(version),
    // A scenario that never runs needs nothing cloned, and its files may be missing.
    ...(!skip && harnesses.length > 0 && (await compileStepsAndSkills(version, defaults, context))),
  } satisfies Scenario);
  const runs = !skip && harnesses.length > 0 && (context.request.selects?.(scenario) ?? true);
  if (runs) checkComplete(version);
  return remote ? relocateScenario(scenario, remote) : scenario;
}

/** The variant's value if it has one, else the parent's. */
function setting<Key extends keyof Variant>(
  {field, parent}: Version,
  key: Key,
): Field<NonNullable<Variant[Key]>> {
  return (field.get(key).given ? field : parent.as<Variant>()).get(key).as();
}

function findCriteria({field, parent}: Version): Field<NonNullable<Variant['judge']>> | undefined {
  const layers = [field, parent.as<Variant>()].map((layer) =>
    [layer.get('judge'), layer.get('rubric')].filter(({given}) => given),
  );
  const spellings = layers.find((each) => each.length > 0);
  return spellings?.find((each) => !isBlank(each)) ?? spellings?.[0];
}

function isBlank({value}: Field<unknown>): boolean {
  return typeof value === 'string' && value.trim() === '';
}

/** What a scenario must have by the time it runs. A template may leave all of it to its variants. */
function checkComplete(version: Version): void {
  const {field, variant} = version;
  const subject = variant ? `The variant "${variant.name}"` : 'A scenario';
  const refuse = (own: Field<unknown> | undefined, needed: string): void =>
    (own?.given && !variant ? own : field).error(`${subject} needs ${needed}.`);

  const prompt = setting(version, 'prompt');
  if (!prompt.given || isBlank(prompt)) refuse(prompt, '"prompt", with the text of the task');
  const criteria = findCriteria(version);
  if ((!criteria || isBlank(criteria)) && setting(version, 'assertions').items().length === 0) {
    refuse(criteria, '"judge" (or "rubric"), or else "assertions"');
  }
  for (const item of criteria?.items() ?? []) {
    if (isBlank(item) || isBlank(item.get('check'))) item.error('This check needs its text.');
  }
}

function compileRubric(version: Version, {judging}: Defaults): Rubric | undefined {
  const criteria = findCriteria(version);
  if (!criteria || isBlank(criteria)) return undefined;
  const compiled = compileChecks(criteria);
  if (criteria.valid && compiled.checks.every(({weight}) => weight === 0)) {
    criteria.warn('No check here has any weight, so the goal score is always 0.');
  }
  return {...compiled, ...judging};
}

/** Assertions, and the endpoints and mocks that they refer to, are written as in a dyno. */
function compileAssertionsAndMocks(
  version: Version,
  {fileSlug}: CompileContext,
): Pick<Scenario, 'assertions' | 'mocks' | 'declaredUrls'> {
  const endpoints = compileEndpoints([setting(version, 'endpoints')]);
  const mcp = setting(version, 'mcpMocks');
  const mocks = compileMocks(
    {cli: setting(version, 'cliMocks'), http: setting(version, 'httpMocks'), mcp},
    endpoints.mocks,
  );
  return {
    assertions: compileAssertions(setting(version, 'assertions'), {
      idPrefix: `${fileSlug}::assertion.${version.key}`,
      endpoints: endpoints.byKey,
      mcpTools: mockedTools(mcp),
    }),
    mocks,
    ...(endpoints.urls && {declaredUrls: endpoints.urls}),
  };
}

function mergeServers(version: Version, defaults: Defaults): Scenario['mcpServers'] {
  const granted = version.remote && defaults.granted;
  const servers = {
    ...defaults.mcpServers,
    ...compileServers(version.parent.get('mcp_servers'), granted),
    ...compileServers(version.field.get('mcp_servers'), granted),
  };
  for (const [mocked] of setting(version, 'mcpMocks').entries()) delete servers[mocked];
  return servers;
}

function chooseLimits(version: Version, {config}: Defaults): Limits {
  const general = compileLimits(config.get('settings').get('limits').get('scenario'));
  const field = setting(version, 'limits');
  if (!field.given) return general;
  const limits = compileLimits(field);
  if (general.timeMs !== undefined && limits.timeMs === undefined) {
    field.warn(
      'These limits replace the config\'s, so the time limit is 15 minutes again. Add "time_minutes".',
    );
  }
  return limits;
}

async function compileStepsAndSkills(
  version: Version,
  {config, skills}: Defaults,
  context: AxisContext,
): Promise<Pick<Scenario, 'setup' | 'teardown' | 'skills'>> {
  const dir = path.dirname(config.document.path);
  const list = setting(version, 'skills');
  return {
    setup: await compileActions(setting(version, 'setup'), dir, context.request),
    teardown: await compileActions(setting(version, 'teardown'), dir, context.request),
    skills: distinctSkills([...skills, ...(await compileSkills(list, config, context))], list),
  };
}

/** As adapters and reports expect it: the variant laid over its parent, with `judge` for `rubric`. */
function mergeAuthored(version: Version): unknown {
  const {key, name, field, parent} = version;
  const servers = {...parent.get('mcp_servers').value, ...field.get('mcp_servers').value};
  return withoutAbsent({
    ...parent.value,
    ...withoutAbsent({...field.value}),
    key,
    name,
    judge: findCriteria(version)?.value,
    rubric: undefined,
    variants: undefined,
    mcp_servers: unlessEmpty(servers),
  });
}
