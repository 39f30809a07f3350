import {GAVE_UP, type Turn} from '../../core/harness.js';
import {asArray, asNumber, asObject, asString, type JsonObject} from '../../lib/json.js';
import {sumUsage, type Usage} from '../../core/observation.js';
import {clip} from '../../lib/text.js';
import {turnError, type JsonStreamEnd} from '../output/json-stream.js';
import {toUsage} from '../output/usage.js';
import type {ClaudeCodeReader} from './stream.js';

/** Limits that the entry's own flags set. Reaching one fails the job and is not an error. */
const LIMITS = new Map([
  ['error_max_turns', 'The agent ran out of turns.'],
  ['error_max_budget_usd', 'The agent ran out of its budget.'],
]);

/** How the turn ended. Throws unless everything that the agent did was seen. */
export function concludeTurn(
  reader: ClaudeCodeReader,
  end: JsonStreamEnd,
  cutShort: string | undefined,
): Turn {
  if (reader.fault) throw turnError(reader.fault, {code: undefined, stderr: end.stderr});
  if (reader.missedWorkflow) {
    throw new Error(
      "Claude Code ran a workflow with hooks turned off, so its agents' calls cannot be seen. " +
        'Remove `disableAllHooks`, or the flag that turns hooks off.',
    );
  }
  const last = reader.results.at(-1);
  const gaveUp =
    last?.stop_reason === 'refusal'
      ? GAVE_UP.refusal
      : (LIMITS.get(String(last?.subtype)) ?? cutShort);
  if (gaveUp) return {gaveUp};
  // An API error ends in `subtype: success`, with the error where the final message would be.
  const failure = reader.results.find((result) => result.is_error || result.subtype !== 'success');
  if (failure) throw turnError(`Claude Code failed: ${describeFailure(failure)}`, end);
  if (!last || !reader.complete) throw turnError('Claude Code ended without a result', end);
  if (end.failed) throw turnError('Claude Code gave its result, and then failed', end);
  const finalMessage = reader.continuedAnswer ?? (asString(last.result) || reader.lastAnswer);
  if (!reader.answered) {
    const said = finalMessage ? `: ${clip(finalMessage, 500)}` : '';
    throw turnError(`Claude Code ended with no message or tool call from the model${said}`, end);
  }
  return {finalMessage};
}

/** The totals so far, sub-agents and side requests included. */
export function readUsage(result: JsonObject): Usage {
  const models = Object.values(asObject(result.modelUsage)).map(asObject);
  const tokens = models.map((model) => {
    const input = [model.inputTokens, model.cacheCreationInputTokens];
    return toUsage({input, cached: model.cacheReadInputTokens, output: model.outputTokens});
  });
  return {...sumUsage(tokens), costUsd: asNumber(result.total_cost_usd)};
}

function describeFailure({result, errors, subtype}: JsonObject): string {
  const reasons = [result, ...asArray(errors)].flatMap((reason) => asString(reason) || []);
  return clip(reasons.join('; ') || String(subtype), 1500);
}
