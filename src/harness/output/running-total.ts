import type {Recorder} from '../../core/harness.js';
import {sumUsage, type Usage} from '../../core/observation.js';

/** For a CLI whose resumed turns report the whole session's usage: records only what is new. */
export function runningTotal(recorder: Recorder): (total: Usage) => void {
  let known = sumUsage([]);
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
