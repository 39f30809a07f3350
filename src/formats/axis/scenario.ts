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

export function versionsOf({key, field: parent, remote}: Source): Version[] {
  const name = parent.get('name').value ?? key;
  const variants = expandVariants(parent.get('variants').items(), {key, name});
  const versions = variants.length > 0 ? variants : [{key, name, field: parent.as<Variant>()}];
  return versions.map((version) => ({...version, parent, remote}));
}

export async function compileScenario(
  version: Version,
  defaults: Defaults,
  context: CompileContext,
): Promise<Scenario> {
  const {key, name, variant, field, remote} = version;
  const {config} = defaults;
  const agents = allowedAgents(own(version, 'agents'), defaults.agents);
  const harnesses = agents.filter(({takes}) => takes(key)).map(({entry}) => entry);
  const skip = own(version, 'skip').value ? 'Skipped in the config.' : undefined;
  const scenario = withoutAbsent({
    id: `${context.fileSlug}::scenario.${key}`,
    key,
    name,
    variant,
    prompt: own(version, 'prompt').value ?? '',
    location: field.location,
    harnesses,
    permissionMode: 'dangerous',
    setup: [],
    rubric: rubricOf(version, defaults),
    ...checksOf(version, context),
    mcpServers: serversOf(version, defaults),
    artifacts: [...new Set([...defaults.artifacts, ...artifactGlobs(own(version, 'artifacts'))])],
    limits: limitsOf(version, defaults),
    iterations: own(version, 'runs').value ?? config.get('settings').get('runs').value,
    skip,
    authored: authoredOf(version),
    // What never runs needs nothing cloned, and may lack its files.
    ...(!skip && harnesses.length > 0 && (await filesOf(version, defaults, context))),
  } satisfies Scenario);
  return remote ? relocateScenario(scenario, remote) : scenario;
}

/** The variant's value if it has one, else the parent's. */
function own<Key extends keyof Variant>(
  {field, parent}: Version,
  key: Key,
): Field<NonNullable<Variant[Key]>> {
  return (field.get(key).given ? field : parent.as<Variant>()).get(key).as();
}

function criteriaOf({field, parent}: Version): Field<NonNullable<Variant['judge']>> | undefined {
  return [field, parent.as<Variant>()]
    .flatMap((layer) => [layer.get('judge'), layer.get('rubric')])
    .find(({given}) => given);
}

function rubricOf(version: Version, {judging}: Defaults): Rubric | undefined {
  const criteria = criteriaOf(version);
  if (!criteria) {
    if (own(version, 'assertions').items().length === 0) {
      version.parent.error('A scenario needs "judge" (or "rubric"), or else "assertions".');
    }
    return undefined;
  }
  const compiled = compileChecks(criteria);
  if (criteria.sound && compiled.checks.every(({weight}) => weight === 0)) {
    criteria.warn('No check here has any weight, so the goal score is always 0.');
  }
  return {...compiled, ...judging};
}

/** Assertions, and the endpoints and mocks that they refer to, are written as in a dyno. */
function checksOf(
  version: Version,
  {fileSlug}: CompileContext,
): Pick<Scenario, 'assertions' | 'mocks'> {
  const endpoints = compileEndpoints([own(version, 'endpoints')]);
  const mcp = own(version, 'mcpMocks');
  const mocks = compileMocks(
    {cli: own(version, 'cliMocks'), http: own(version, 'httpMocks'), mcp},
    endpoints.mocks,
  );
  return {
    assertions: compileAssertions(own(version, 'assertions'), {
      idPrefix: `${fileSlug}::assertion.${version.key}`,
      endpoints: endpoints.byKey,
      mcpTools: mockedTools(mcp),
    }),
    mocks,
  };
}

function serversOf(version: Version, defaults: Defaults): Scenario['mcpServers'] {
  const granted = version.remote && defaults.granted;
  const servers = {
    ...defaults.mcpServers,
    ...compileServers(version.parent.get('mcp_servers'), granted),
    ...compileServers(version.field.get('mcp_servers'), granted),
  };
  for (const [mocked] of own(version, 'mcpMocks').entries()) delete servers[mocked];
  return servers;
}

function limitsOf(version: Version, {config}: Defaults): Limits {
  const general = compileLimits(config.get('settings').get('limits').get('scenario'));
  const field = own(version, 'limits');
  if (!field.given) return general;
  const limits = compileLimits(field);
  if (general.timeMs !== undefined && limits.timeMs === undefined) {
    field.warn(
      'These limits replace the config\'s, so the time limit is 15 minutes again. Add "time_minutes".',
    );
  }
  return limits;
}

async function filesOf(
  version: Version,
  {config, skills}: Defaults,
  context: CompileContext,
): Promise<Pick<Scenario, 'setup' | 'teardown' | 'skills'>> {
  const dir = path.dirname(config.document.path);
  const list = own(version, 'skills');
  return {
    setup: await compileActions(own(version, 'setup'), dir, context.request),
    teardown: await compileActions(own(version, 'teardown'), dir, context.request),
    skills: distinctSkills([...skills, ...(await compileSkills(list, config, context))], list),
  };
}

/** As adapters and reports expect it: the variant laid over its parent, with `judge` for `rubric`. */
function authoredOf(version: Version): unknown {
  const {key, name, field, parent} = version;
  const servers = {...parent.get('mcp_servers').value, ...field.get('mcp_servers').value};
  return withoutAbsent({
    ...parent.value,
    ...withoutAbsent({...field.value}),
    key,
    name,
    judge: criteriaOf(version)?.value,
    rubric: undefined,
    variants: undefined,
    mcp_servers: unlessEmpty(servers),
  });
}
