import type {McpCheck} from '../../core/scenario/assertion.js';
import type {McpMockCall} from '../../core/observation.js';
import type {Evidence} from '../../core/report.js';
import {count} from '../../lib/text.js';
import type {CheckResult, Grading} from './check-result.js';
import {partlyEquals} from '../matching/matchers.js';

export function checkMcp(check: McpCheck, grading: Grading): CheckResult {
  const {observation, show} = grading;
  const isTool = (call: {server: string; tool: string} | undefined): boolean =>
    call?.server === check.server && call.tool === check.tool;
  const received = observation.mcpCalls.filter(isTool);
  const hit = received.find(({input}) => partlyEquals(check.input ?? {}, input));
  const step = observation.toolCalls.findIndex(
    ({mcp, input}) => isTool(mcp) && partlyEquals(check.input ?? {}, input),
  );
  const at = step === -1 ? '' : ` at ${show.step(step)}`;

  if (hit) {
    const seen = `The agent made one${at}.`;
    if (check.type === 'mcp.called') return {status: 'passed', seen};
    return {
      status: 'failed',
      seen,
      evidence: step === -1 ? listed(hit, grading) : show.around(step),
    };
  }
  if (step !== -1) {
    const seen = `The agent tried one${at}, which never reached the mock.`;
    return {status: 'failed', seen, evidence: show.around(step)};
  }
  if (check.type === 'mcp.notCalled') return {status: 'passed', seen: 'The mock received none.'};
  const seen =
    received.length > 0
      ? `The tool was called ${count(received.length, 'time')}, with other input.`
      : 'The tool was never called.';
  return {status: 'failed', seen, evidence: listed(received[0], grading) ?? show.lastSteps()};
}

function listed(
  marked: McpMockCall | undefined,
  {observation, show}: Grading,
): Evidence | undefined {
  const start = marked ? Math.max(0, observation.mcpCalls.indexOf(marked) - 2) : 0;
  const lines = observation.mcpCalls.slice(start, start + 5).map((call) => ({
    text: show.line(`${call.server}.${call.tool} ${JSON.stringify(call.input)}`),
    ...(call === marked && {marked: true}),
  }));
  return lines.length > 0 ? {kind: 'text', caption: 'Calls to MCP mocks', lines} : undefined;
}
