import type {JsonObject} from '../../../lib/json.js';
import {mean, sampleDeviation} from '../../../lib/statistics.js';
import type {Run} from './run-files.js';

/** A case's entry. With repeats it describes the completed run nearest the median score. */
export function summarizeRuns(runs: Run[]): Partial<Run> & JsonObject {
  if (runs.length === 1) return {...runs[0]};
  const completed = runs.filter(({failed}) => !failed);
  const scores = completed.flatMap(({score}) => score?.axisScore ?? []);
  const middle = median(scores);
  const distance = ({score}: Run): number => Math.abs((score?.axisScore ?? middle) - middle);
  const shown = completed.toSorted((a, b) => distance(a) - distance(b))[0] ?? runs[0];
  const withheld = runs.filter((run) => run.withheld).length;
  return {
    ...shown,
    runCount: runs.length,
    reliability: {succeeded: completed.length, total: runs.length - withheld, withheld},
    spread:
      scores.length > 0
        ? {
            n: scores.length,
            axisScore: computeSpread(scores),
            representativeRunIndex: runs.findIndex((run) => run === shown) + 1,
          }
        : undefined,
    runs: runs.map((run, index) => ({
      runIndex: index + 1,
      ...summarizeRun(run),
      representative: (run === shown && !run.failed) || undefined,
    })),
  };
}

function summarizeRun(run: Run): JsonObject {
  const {durationMs, exitCode, file, failed, withheld, tokenUsage, totalCostUsd, error, score} =
    run;
  return {
    ...{durationMs, exitCode, file, failed, withheld, tokenUsage, totalCostUsd, error},
    axisScore: score?.axisScore,
    dimensionScores: score && {
      goalAchievement: score.goalAchievement.score,
      environment: score.environment.score,
      service: score.service.score,
      agent: score.agent.score,
    },
    score: score && {...score, sparseIndex: undefined},
  };
}

function computeSpread(scores: number[]): JsonObject {
  return {
    median: median(scores),
    min: Math.min(...scores),
    max: Math.max(...scores),
    mean: Number((mean(scores) ?? 0).toFixed(2)),
    stdev: Number((sampleDeviation(scores) ?? 0).toFixed(2)),
  };
}

function median(values: number[]): number {
  const half = (values.length - 1) / 2;
  return mean(values.toSorted((a, b) => a - b).slice(Math.floor(half), Math.ceil(half) + 1)) ?? 0;
}
