import {parseDuration} from '../../lib/duration.js';
import {withoutAbsent} from '../../lib/record.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import type {Limits, Rubric, Scenario} from '../../core/scenario/scenario.js';
import type {SharedSettings} from '../../sdk/config-types.js';
import type {CompileContext} from '../../config/format.js';
import {valuesOf, type Field} from '../../config/schema/field.js';
import {compileAssertions} from '../../config/common/assertions.js';
import {staysInside} from '../../config/common/paths.js';
import {compileChecks, DEFAULT_WEIGHTS} from '../../config/common/rubric.js';
import {compileLimits, unlessEmpty} from '../../config/common/settings.js';
import {resolveSkills} from '../../config/common/skills.js';
import {compileEndpoints} from '../../config/common/endpoints.js';
import {compileHarnesses, compileUser, DEFAULT_HARNESS} from './harnesses.js';
import {both, own, type Layers} from './layers.js';
import {compileMocks, mockedTools} from '../../config/common/mocks.js';
import {compileSetup, shellSteps} from './steps.js';

/** Node's timers overflow at about 25 days. */
const MAX_TIMEOUT_MS = 7 * 86_400_000;

export async function compileScenario(
  layers: Layers,
  identity: Pick<Scenario, 'key' | 'name' | 'variant'>,
  context: CompileContext,
): Promise<Scenario> {
  const {harnessIds} = context.request;
  const endpoints = compileEndpoints(both(layers, 'endpoints'));
  const skills = both(layers, 'skills').flatMap((list) => list.items());
  const mcp = own(layers, 'mcpMocks');
  const skip = own(layers, 'skip').value;
  const limits = [layers.file, layers.scenario, layers.variant].map(
    (layer) => layer && limitsOf(layer.as()),
  );

  return withoutAbsent({
    id: `${context.fileSlug}::scenario.${identity.key}`,
    ...identity,
    prompt: own(layers, 'prompt').value ?? '',
    location: (layers.variant ?? layers.scenario).location,
    harnesses: compileHarnesses(both(layers, 'harnesses'), harnessIds) ?? [{id: DEFAULT_HARNESS}],
    setup: compileSetup(layers, context),
    teardown: unlessEmpty(both(layers, 'teardown').toReversed().flatMap(shellSteps)),
    assertions: compileAssertions(own(layers, 'assertions'), {
      idPrefix: `${context.fileSlug}::assertion.${identity.key}`,
      endpoints: endpoints.byKey,
      mcpTools: mockedTools(mcp),
    }),
    rubric: rubricOf(layers, harnessIds),
    mocks: compileMocks(
      {cli: own(layers, 'cliMocks'), http: own(layers, 'httpMocks'), mcp},
      endpoints.mocks,
    ),
    network: own(layers, 'network').value,
    user: compileUser(own(layers, 'user'), harnessIds),
    skills: unlessEmpty(await resolveSkills(skills, context)),
    mcpServers: unlessEmpty(mcpServersOf(layers)),
    artifacts: unlessEmpty(artifactsOf(layers)),
    limits: unlessEmpty(limits.reduce<Limits>((merged, each) => ({...merged, ...each}), {})),
    iterations: own(layers, 'iterations').value ?? layers.file.get('iterations').value,
    watch: unlessEmpty([...new Set(both(layers, 'watch').flatMap(valuesOf))]),
    skip: skip === true ? 'Skipped in the config.' : skip || undefined,
  });
}

function limitsOf(layer: Field<SharedSettings>): Limits {
  const limits = compileLimits(layer.get('limits'));
  const timeout = layer.get('timeout');
  if (timeout.value === undefined) return limits;
  const timeMs = parseDuration(timeout.value);
  if (!timeMs || timeMs > MAX_TIMEOUT_MS) {
    timeout.error(
      `"timeout" must be a duration such as "90s" or "10m", up to "7d", but it is "${timeout.value}".`,
    );
  } else if (limits.timeMs !== undefined) {
    timeout.error('"timeout" and "limits.time_minutes" set the same limit. Keep one.');
  }
  return {...limits, timeMs};
}

function rubricOf(layers: Layers, harnessIds: readonly string[]): Rubric | undefined {
  const judges = compileHarnesses(both(layers, 'judges'), harnessIds) ?? [];
  const rubric = own(layers, 'rubric');
  if (rubric.value === undefined) return undefined;
  const compiled = compileChecks(rubric);
  if (compiled.checks.every(({weight}) => weight === 0)) {
    rubric.error('Every check has the weight 0. Give at least one a weight above 0.');
  }
  return {...compiled, weights: DEFAULT_WEIGHTS, judges};
}

function mcpServersOf(layers: Layers): Record<string, McpServer> {
  const {file, scenario, variant} = layers;
  const servers = {
    ...file.get('mcpServers').sound,
    ...scenario.get('mcpServers').sound,
    ...variant?.get('mcpServers').sound,
  };
  // A scenario's mock stands in for the real server of the same name.
  for (const [name] of own(layers, 'mcpMocks').entries()) delete servers[name];
  return servers;
}

function artifactsOf(layers: Layers): string[] {
  const lists = both(layers, 'artifacts');
  for (const glob of lists.flatMap((list) => list.items())) {
    if (!staysInside(glob.value ?? '')) {
      glob.error(`"${glob.value}" must be a relative glob that stays inside the work directory.`);
    }
  }
  return [...new Set(lists.flatMap(valuesOf))];
}
