import type {CallToolResult, Tool} from '@modelcontextprotocol/sdk/types.js';
import {asString, type JsonObject} from '../../lib/json.js';
import type {Redactor} from '../../core/redact.js';
import type {AssertionResult} from '../../core/report.js';
import type {Scenario} from '../../core/scenario/scenario.js';
import {clip, oneLine} from '../../lib/text.js';
import {describeCall, type ToolCall} from '../../core/tool-call.js';
import {textResult} from './target.js';

const MAX_REASON_LENGTH = 1000;
const STEPS_SHOWN = 5;

export const VERDICT_TOOL: Tool = {
  name: 'report_verdict',
  description: 'Reports the result of the test. Call it once, when you have finished testing.',
  inputSchema: {
    type: 'object',
    properties: {
      status: {type: 'string', enum: ['PASS', 'FAILED']},
      reason: {type: 'string', description: 'What you saw that decides it, in a sentence or two.'},
    },
    required: ['status', 'reason'],
  },
};

/** The agent's verdict on the app. A PASS counts only if the agent reached the app first. */
export class Verdict {
  /** Set once a call of the agent's has reached the app. */
  appReached = false;
  /** The first call that gave an error. */
  firstFailedCall: {tool: string; error: string} | undefined;
  private reported: {status: 'PASS' | 'FAILED' | 'premature'; reason: string} | undefined;

  /** `noun` is `browser` or `device`. */
  constructor(
    private readonly noun: string,
    private readonly isReplay: boolean,
  ) {}

  /** Answers the verdict tool. */
  report(input: JsonObject): CallToolResult {
    const {status} = input;
    const reason = asString(input.reason)?.trim();
    if ((status !== 'PASS' && status !== 'FAILED') || !reason) {
      // The invalid call may have been meant to withdraw a PASS, so that PASS no longer counts.
      if (this.reported?.status === 'PASS') this.reported = undefined;
      return textResult('Give "status" as PASS or FAILED, and a "reason".', true);
    }
    if (this.reported?.status === 'FAILED')
      return textResult('FAILED was reported, and it stands.', true);
    const isPremature = status === 'PASS' && !this.appReached;
    this.reported = {status: isPremature ? 'premature' : status, reason};
    return isPremature
      ? textResult(`Not accepted: you have not reached the app with the ${this.noun} yet.`, true)
      : textResult('Recorded. The test is over.');
  }

  result({id, location}: Scenario, calls: ToolCall[], redactor: Redactor): AssertionResult {
    const display = (text: string, maxLength: number): string =>
      clip(oneLine(redactor.text(text)), maxLength);
    const reason = display(this.reported?.reason ?? '', MAX_REASON_LENGTH);
    // A cassette reports PASS whatever the app does, so on replay a failed action overrules it.
    const isOverruled = this.isReplay && this.firstFailedCall && this.reported?.status === 'PASS';
    const status = isOverruled ? 'overruled' : (this.reported?.status ?? 'none');
    const message = {
      PASS: `The agent reported PASS: ${reason}`,
      FAILED: `The agent reported FAILED: ${reason}`,
      premature: `The agent reported PASS before any ${this.noun} action had reached the app, which does not count. It said: ${reason}`,
      overruled: `The replayed \`${this.firstFailedCall?.tool}\` failed, so the cassette's PASS does not count: ${display(this.firstFailedCall?.error ?? '', 400)}`,
      none: `The agent ended without a verdict: it made no valid call of \`${VERDICT_TOOL.name}\`.`,
    }[status];
    const lines = calls
      .map((call, index) => ({call, number: index + 1}))
      .filter(({call}) => call.mcp?.tool !== VERDICT_TOOL.name)
      .slice(-STEPS_SHOWN)
      .map(({call, number}) => ({
        number,
        tag: call.kind,
        marked: call.outcome !== 'ok',
        text: display(describeCall(call), 200),
      }));
    const hasEvidence = status !== 'PASS' && lines.length > 0;
    return {
      id: `${id}.verdict`,
      type: 'verdict',
      title: "the agent's verdict",
      status: status === 'PASS' ? 'passed' : 'failed',
      message,
      location,
      evidence: hasEvidence ? {kind: 'steps', caption: 'Its last steps', lines} : undefined,
    };
  }
}
