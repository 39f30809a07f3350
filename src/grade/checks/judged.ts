import {clip, oneLine} from '../../lib/text.js';
import type {CheckVerdict} from '../rubric/replies.js';
import type {CheckResult} from './check-result.js';
import type {Excerpts} from './excerpts.js';

const MAX_EVIDENCE_LENGTH = 1000;

/** An `anyOf` shows only the sentences of its branches, so there the evidence is quoted in one. */
export function checkJudged(
  {passed, evidence}: CheckVerdict,
  isBranch: boolean,
  show: Excerpts,
): CheckResult {
  const finding = passed
    ? 'The judge found that it holds'
    : 'The judge found that it does not hold';
  const text = clip(oneLine(show.whole(evidence)), MAX_EVIDENCE_LENGTH);
  return {
    status: passed ? 'passed' : 'failed',
    seen: isBranch ? `${finding}: ${show.quote(evidence)}.` : `${finding}.`,
    evidence: {kind: 'text', caption: "The judge's evidence", lines: [{text}]},
  };
}
