import {groupBy} from '../lib/group.js';
import type {Case} from '../core/job.js';
import type {Options} from '../core/options.js';
import type {Problem} from '../core/problem.js';
import {didYouMean} from '../lib/suggest.js';
import type {Scenario} from '../core/scenario/scenario.js';
import type {Suite} from '../core/suite.js';
import {isNamedBy, selectHarnesses, type HarnessOverrides} from './select-harnesses.js';
import {namesOf, selectScenarios, wildcard} from './select-scenarios.js';

type MatrixOptions = HarnessOverrides & Pick<Options, 'scenario' | 'iterations'>;

/** Scenarios by harness entries, in the order they were written. */
export function planCases(
  suites: Suite[],
  options: MatrixOptions,
  harnessIds: readonly string[],
): {cases: Case[]; problems: Problem[]} {
  if (suites.length === 0) return {cases: [], problems: []};
  // What an incomplete suite still lacks may be just what is asked for.
  const level = suites.some(({incomplete}) => incomplete) ? 'warning' : 'error';
  const {selected, problems} = selectScenarios(suites, options.scenario, level);
  problems.push(...overrideProblems(suites, selected, options, harnessIds));
  if (problems.some(({level}) => level === 'error')) return {cases: [], problems};

  const cases = suites.flatMap((suite) => {
    const scenarios = suite.scenarios.filter((scenario) => selected.has(scenario));
    const usable = ({harness: {id}}: Case): boolean =>
      harnessIds.includes(id) || suite.harnesses?.[id] !== undefined;
    const own = scenarios
      .flatMap((scenario) => expandScenario(suite, scenario, options))
      .filter(usable);
    linkNeeds(own);
    skipDependants(own);
    return own;
  });
  if (cases.length === 0) {
    const filter = options.harness.length > 0 ? ` on ${options.harness.join(', ')}` : '';
    const files = suites.map((suite) => suite.file).join(', ');
    problems.push({level, message: `No scenario in ${files} runs${filter}.`});
  }
  return {cases, problems};
}

/** Whether the filters name a scenario and one of its own harness entries. */
export function filterTest({
  scenario: patterns,
  harness,
}: MatrixOptions): (scenario: Scenario) => boolean {
  const tests = patterns
    .flatMap((line) => [line, ...line.split(',')])
    .map((each) => wildcard(each.trim()));
  return (scenario) =>
    (tests.length === 0 || tests.some((matches) => namesOf(scenario).some(matches))) &&
    (harness.length === 0 ||
      harness.some((wanted) => scenario.harnesses.some((entry) => isNamedBy(entry, wanted))));
}

function expandScenario(suite: Suite, scenario: Scenario, options: MatrixOptions): Case[] {
  return [...selectHarnesses(suite, scenario, options)].map(([slug, harness]) => ({
    id: `${scenario.id}.${slug}`,
    suite,
    scenario,
    harness,
    permissionMode: harness.permissionMode ?? scenario.permissionMode ?? 'default',
    iterations: options.iterations ?? scenario.iterations ?? 1,
    needs: [],
  }));
}

/** A case waits for its prerequisite on the same harness entry, or else on all of them. */
function linkNeeds(cases: Case[]): void {
  const byKey = groupBy(cases, ({scenario}) => scenario.key);
  const entrySlug = ({id, scenario}: Case): string => id.slice(scenario.id.length);
  for (const testCase of cases) {
    testCase.needs = (testCase.scenario.needs ?? []).flatMap((key) => {
      const candidates = byKey.get(key) ?? [];
      const same = candidates.filter((other) => entrySlug(other) === entrySlug(testCase));
      return (same.length > 0 ? same : candidates).map(({id}) => id);
    });
  }
}

/** A skipped prerequisite never passes, but that is the author's choice and not a failure. */
function skipDependants(cases: Case[]): void {
  const skipped = cases.filter(({scenario}) => scenario.skip !== undefined);
  // The loop also visits the cases that it adds.
  for (const {id, scenario} of skipped) {
    for (const dependant of cases) {
      if (!dependant.needs.includes(id) || dependant.scenario.skip !== undefined) continue;
      const skip = `Skipped: it needs "${scenario.name}", which is skipped.`;
      dependant.scenario = {...dependant.scenario, skip};
      skipped.push(dependant);
    }
  }
}

function overrideProblems(
  suites: Suite[],
  selected: Set<Scenario>,
  {harness, model}: MatrixOptions,
  harnessIds: readonly string[],
): Problem[] {
  const entries = [...selected].flatMap((scenario) => scenario.harnesses);
  const known = [...harnessIds, ...suites.flatMap((suite) => Object.keys(suite.harnesses ?? {}))];
  const messages = harness
    .filter((wanted) => !known.includes(wanted) && !entries.some((e) => isNamedBy(e, wanted)))
    .map(
      (wanted) =>
        `Unknown harness "${wanted}".${didYouMean(wanted, known) || ` Use one of: ${known.join(', ')}.`}`,
    );
  const ids = new Set(entries.map(({id}) => id));
  if (model.length > 0 && harness.length === 0 && ids.size > 1) {
    messages.push(
      `The model "${model.join(', ')}" cannot apply to all of ${[...ids].join(', ')}. ` +
        'Set harness too, with one model for each harness.',
    );
  }
  return messages.map((message) => ({level: 'error', message}));
}
