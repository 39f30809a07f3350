import type {JsonObject} from '../../lib/json.js';
import {mean, sampleDeviation} from '../../lib/statistics.js';

type Expectation = {text: string; passed: boolean; evidence: string};
type Summary = Record<'passed' | 'failed' | 'total' | 'pass_rate', number>;

/** One job, as skill-creator's `benchmark.json` lists it. A reused job has no time or tokens. */
export type ViewerRun = {
  eval_id: string | number;
  eval_name: string;
  configuration: 'with_skill' | 'without_skill';
  run_number: number;
  expectations: Expectation[];
  notes: string[];
  result: Summary & Partial<Record<'time_seconds' | 'tokens' | 'tool_calls' | 'errors', number>>;
};

/** Each figure, and the decimals of its difference. */
const FIGURES = [
  ['pass_rate', 2],
  ['time_seconds', 1],
  ['tokens', 0],
] as const;

export function summarize(expectations: Expectation[]): Summary {
  const total = expectations.length;
  const passed = expectations.filter((each) => each.passed).length;
  return {passed, failed: total - passed, total, pass_rate: total > 0 ? passed / total : 0};
}

export function buildBenchmark(
  runs: ViewerRun[],
  {name, timestamp, notes}: {name: string; timestamp: string; notes: string[]},
): JsonObject {
  const summary: Record<ViewerRun['configuration'] | 'delta', JsonObject> = {
    with_skill: {},
    without_skill: {},
    delta: {},
  };
  for (const [figure, decimals] of FIGURES) {
    const [withSkill, without] = (['with_skill', 'without_skill'] as const).map((arm) => {
      const values = runs.flatMap(({configuration, result}) =>
        configuration === arm ? (result[figure] ?? []) : [],
      );
      if (values.length === 0) return undefined;
      const [min, max] = [Math.min(...values), Math.max(...values)];
      summary[arm][figure] = {mean: mean(values), stddev: sampleDeviation(values) ?? 0, min, max};
      return mean(values);
    });
    if (withSkill === undefined || without === undefined) continue;
    const difference = withSkill - without;
    summary.delta[figure] = `${difference < 0 ? '' : '+'}${difference.toFixed(decimals)}`;
  }
  return {
    metadata: {
      skill_name: name,
      timestamp,
      evals_run: [...new Set(runs.map((run) => run.eval_id))],
      runs_per_configuration: Math.max(...runs.map((run) => run.run_number)),
    },
    runs,
    run_summary: summary,
    notes,
  };
}
