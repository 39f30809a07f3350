import type {Recorder} from '../../core/harness.js';
import {sumUsage, type Usage} from '../../core/observation.js';
import {asNumber} from '../../lib/json.js';

/** Each count is a field of a CLI's event, or a list of fields to add up. A missing field is 0. */
type TokenCounts = {input: unknown; cached: unknown; output: unknown};

export function toUsage({input, cached, output}: TokenCounts): Usage {
  return {inputTokens: sum(input), cachedTokens: sum(cached), outputTokens: sum(output)};
}

/** For a CLI whose input count includes the cached tokens. */
export function toUsageWithCachedInput(counts: TokenCounts): Usage {
  return toUsage({...counts, input: sum(counts.input) - sum(counts.cached)});
}

function sum(fields: unknown): number {
  return [fields].flat().reduce<number>((total, field) => total + (asNumber(field) ?? 0), 0);
}

/** For a CLI whose resumed turns report the whole session's usage: records only what is new. */
export function runningTotal(recorder: Recorder, known = sumUsage([])): (total: Usage) => void {
  return (total) => {
    const added = (field: keyof Usage): number =>
      Math.max(0, (total[field] ?? 0) - (known[field] ?? 0));
    recorder.usage({
      inputTokens: added('inputTokens'),
      cachedTokens: added('cachedTokens'),
      outputTokens: added('outputTokens'),
      ...(total.costUsd !== undefined && {costUsd: added('costUsd')}),
    });
    known = total;
  };
}
