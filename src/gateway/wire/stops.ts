import {GAVE_UP} from '../../core/harness.js';

/** The `stop` of a reply that the provider's content filter answered with an error. */
export const FILTERED = 'content_filter';

/** Each API's words for a reply that was cut short. */
const STOPS: [RegExp, string][] = [
  [/^(max_tokens|max_output_tokens|MAX_TOKENS)$/, GAVE_UP.outputLimit],
  [/^(model_context_window_exceeded|max_messages)$/, GAVE_UP.outputLimit],
  [/^refusal$/, GAVE_UP.refusal],
  [/^(content_filter|guardrail_intervened|BLOCKLIST|SPII|MODEL_ARMOR)$/, GAVE_UP.contentFilter],
  [/^(IMAGE_)?(SAFETY|RECITATION|PROHIBITED_CONTENT)$/, GAVE_UP.contentFilter],
];

/** Why a turn fails if it ends on a reply with this `stop`. Most stops fail nothing. */
export function describeStop(stop = ''): string | undefined {
  return STOPS.find(([pattern]) => pattern.test(stop))?.[1];
}
