import {GAVE_UP} from '../../core/harness.js';

/** Our own `stop`, for a request that the provider's content filter answered with an error. */
export const FILTERED = 'content_filter_error';

/** Each API's words for a reply that was cut short. */
const STOPS: [RegExp, string][] = [
  [/^(max_tokens|max_output_tokens|MAX_TOKENS)$/, GAVE_UP.outputLimit],
  [/^(model_context_window_exceeded|max_messages)$/, GAVE_UP.outputLimit],
  [/^refusal$/, GAVE_UP.refusal],
  [/^(content_filter(_error)?|guardrail_intervened)$/, GAVE_UP.contentFilter],
  [/^(BLOCKLIST|SPII|MODEL_ARMOR)$/, GAVE_UP.contentFilter],
  [/^(IMAGE_)?(SAFETY|RECITATION|PROHIBITED_CONTENT)$/, GAVE_UP.contentFilter],
];

/** Why a turn fails if it ends on a reply with this `stop`. Most stops fail nothing. */
export function describeStop(stop = ''): string | undefined {
  return STOPS.find(([pattern]) => pattern.test(stop))?.[1];
}
