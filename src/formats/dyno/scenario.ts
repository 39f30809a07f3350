import {homedir} from 'node:os';
import {parseDuration} from '../../lib/duration.js';
import {withoutAbsent} from '../../lib/record.js';
import {hasJudgeChecks} from '../../core/scenario/assertion.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import type {HarnessEntry, Limits, Rubric, Scenario} from '../../core/scenario/scenario.js';
import type {SharedSettings, Variant} from '../../sdk/config-types.js';
import type {CompileContext} from '../../config/format.js';
import {validItems, type Field} from '../../config/schema/field.js';
import {compileAssertions} from '../../config/common/assertions.js';
import {authoredBases, resolveAuthoredPath, staysInside} from '../../config/common/paths.js';
import {resolvePlugins} from '../../config/common/plugins.js';
import {compileChecks, DEFAULT_WEIGHTS} from '../../config/common/rubric.js';
import {compileLimits, unlessEmpty} from '../../config/common/settings.js';
import {resolveSkills} from '../../config/common/skills.js';
import {compileEndpoints} from '../../config/common/endpoints.js';
import {compileHarnesses, compileUser, DEFAULT_HARNESS} from './harnesses.js';
import {fileAndScenario, setting, type Layers} from './layers.js';
import {compileMocks, mockedTools} from '../../config/common/mocks.js';
import {compileMeasures} from './measures.js';
import {compileSetup, shellSteps} from './steps.js';

/** Node's timers overflow at about 25 days. */
const MAX_TIMEOUT_MS = 7 * 86_400_000;

export async function compileScenario(
  layers: Layers,
  identity: Pick<Scenario, 'key' | 'name' | 'variant'>,
  context: CompileContext,
): Promise<Scenario> {
  const {harnessIds} = context.request;
  const endpoints = compileEndpoints(fileAndScenario(layers, 'endpoints'));
  const skills = fileAndScenario(layers, 'skills').flatMap((list) => list.items());
  const judges = compileHarnesses(fileAndScenario(layers, 'judges'), harnessIds);
  const plugins = fileAndScenario(layers, 'plugins').flatMap((list) => list.items());
  const mcp = setting(layers, 'mcpMocks');
  const skip = setting(layers, 'skip').value;
  const limits = [layers.file, layers.scenario, layers.variant].map(
    (layer) => layer && compileLayerLimits(layer.as()),
  );

  const scenario: Scenario = withoutAbsent({
    id: `${context.fileSlug}::scenario.${identity.key}`,
    ...identity,
    prompt: setting(layers, 'prompt').value ?? '',
    location: (layers.variant ?? layers.scenario).location,
    harnesses: compileHarnesses(fileAndScenario(layers, 'harnesses'), harnessIds) ?? [
      {id: DEFAULT_HARNESS},
    ],
    repository:
      (setting(layers, 'repository').value ?? layers.file.get('repository').value) || undefined,
    setup: compileSetup(layers, context),
    teardown: unlessEmpty(fileAndScenario(layers, 'teardown').toReversed().flatMap(shellSteps)),
    assertions: compileAssertions(setting(layers, 'assertions'), {
      idPrefix: `${context.fileSlug}::assertion.${identity.key}`,
      endpoints: endpoints.byKey,
      mcpTools: mockedTools(mcp),
      realServers: listRealServers(layers),
    }),
    rubric: compileRubric(layers, judges ?? []),
    mocks: compileMocks(
      {cli: setting(layers, 'cliMocks'), http: setting(layers, 'httpMocks'), mcp},
      endpoints.mocks,
    ),
    network: setting(layers, 'network').value,
    trace: setting(layers, 'trace').value ?? layers.file.get('trace').value,
    sandbox: (setting(layers, 'sandbox').value ?? layers.file.get('sandbox').value) || undefined,
    sandboxPaths: unlessEmpty(compileSandboxPaths(layers, context)),
    declaredUrls: endpoints.urls,
    user: compileUser(setting(layers, 'user'), harnessIds),
    skills: unlessEmpty(await resolveSkills(skills, context)),
    plugins: unlessEmpty(resolvePlugins(plugins, context)),
    mcpServers: unlessEmpty(mergeMcpServers(layers)),
    serverBases: unlessEmpty(findServerBases(layers, context)),
    artifacts: unlessEmpty(compileArtifacts(layers)),
    limits: unlessEmpty(limits.reduce<Limits>((merged, each) => ({...merged, ...each}), {})),
    iterations: setting(layers, 'iterations').value ?? layers.file.get('iterations').value,
    minPassRate: setting(layers, 'minPassRate').value ?? layers.file.get('minPassRate').value,
    stopOnSkill: setting(layers, 'stopOnSkill').value ?? layers.file.get('stopOnSkill').value,
    watch: unlessEmpty([...new Set(fileAndScenario(layers, 'watch').flatMap(validItems))]),
    skip: skip === true ? 'Skipped in the config.' : skip || undefined,
  });
  const measures = compileMeasures(layers, scenario, context);
  if (measures) scenario.measures = measures;
  return judges && hasJudgeChecks(scenario.assertions) ? {...scenario, judges} : scenario;
}

function compileLayerLimits(layer: Field<SharedSettings>): Limits {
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

function compileRubric(layers: Layers, judges: HarnessEntry[]): Rubric | undefined {
  const rubric = setting(layers, 'rubric');
  if (rubric.value === undefined) return undefined;
  const compiled = compileChecks(rubric);
  if (compiled.checks.every(({weight}) => weight === 0)) {
    rubric.error('Every check has the weight 0. Give at least one a weight above 0.');
  }
  return {...compiled, weights: DEFAULT_WEIGHTS, judges};
}

function mergeMcpServers(layers: Layers): Record<string, McpServer> {
  const {file, scenario, variant} = layers;
  const servers = {
    ...file.get('mcpServers').valid,
    ...scenario.get('mcpServers').valid,
    ...variant?.get('mcpServers').valid,
  };
  // A scenario's mock stands in for the real server of the same name.
  for (const [name] of setting(layers, 'mcpMocks').entries()) delete servers[name];
  return servers;
}

/** The current directory is left out, because a server's `./out` must not turn into the repository's. */
function findServerBases(
  {file, scenario, variant}: Layers,
  context: CompileContext,
): Record<string, string[]> {
  const servers = [file, scenario, variant].flatMap(
    (layer) => layer?.as<SharedSettings>().get('mcpServers').entries() ?? [],
  );
  return Object.fromEntries(
    servers.map(([name, server]) => [
      name,
      [...new Set(authoredBases(server.as(), context).slice(0, 2))],
    ]),
  );
}

/** A scenario's assertions also apply to a variant that is meant to lack the server, so every variant counts. */
function listRealServers({file, scenario}: Layers): {names: string[]; mayHaveMore: boolean} {
  const all = [file, scenario, ...scenario.get('variants').items()].map((each) =>
    each.as<Variant>(),
  );
  const sources = ['repository', 'fixtures', 'setup', 'plugins'] as const;
  const hasFlags = (layer: Field<Variant>): boolean =>
    layer
      .get('harnesses')
      .items()
      .some((entry) => entry.get('flags').given);
  return {
    names: all.flatMap((layer) =>
      layer
        .get('mcpServers')
        .entries()
        .map(([name]) => name),
    ),
    mayHaveMore: all.some(
      (layer) => hasFlags(layer) || sources.some((key) => layer.get(key).given),
    ),
  };
}

function compileSandboxPaths(layers: Layers, context: CompileContext): string[] {
  return fileAndScenario(layers, 'sandboxPaths')
    .flatMap((list) => list.items())
    .map((field) =>
      /^~($|\/)/.test(field.value ?? '')
        ? homedir() + field.value?.slice(1)
        : resolveAuthoredPath(field, context),
    );
}

function compileArtifacts(layers: Layers): string[] {
  const lists = fileAndScenario(layers, 'artifacts');
  for (const glob of lists.flatMap((list) => list.items())) {
    if (!staysInside(glob.value ?? '')) {
      glob.error(`"${glob.value}" must be a relative glob that stays inside the work directory.`);
    }
  }
  return [...new Set(lists.flatMap(validItems))];
}
