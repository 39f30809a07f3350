import type {McpCheck} from '../../core/scenario/assertion.js';
import type {McpMockCall} from '../../core/observation.js';
import type {Evidence} from '../../core/report.js';
import type {ToolCall} from '../../core/tool-call.js';
import {didYouMean} from '../../lib/suggest.js';
import {count} from '../../lib/text.js';
import type {CheckResult, Grading} from './check-result.js';
import {partlyEquals} from '../matching/matchers.js';

export function checkMcp(check: McpCheck, grading: Grading): CheckResult {
  const mock = grading.observation.mockedServers.find((name) => isSameServer(name, check.server));
  return mock === undefined ? checkRealServer(check, grading) : checkMock(check, mock, grading);
}

/** A real server keeps no record for us, so this goes by the agent's steps. */
function checkRealServer(check: McpCheck, {observation, show}: Grading): CheckResult {
  const {toolCalls, mcpServers, blindSpots} = observation;
  const isWanted = check.type === 'mcp.called';
  const ofTool = toolCalls.filter(({mcp}) => isSameTool(mcp, check));
  const tries = ofTool.filter(({input}) => partlyEquals(check.input ?? {}, input));
  const answered = tries.find((call) => call.outcome === 'ok' || call.reachedServer);
  const call = answered ?? tries.find((each) => !isRefused(each)) ?? tries[0];
  if (call) {
    const step = toolCalls.indexOf(call);
    const [at, evidence] = [show.step(step), show.around(step)];
    if (answered && isWanted) {
      const note = answered.outcome === 'ok' ? {} : {note: 'The server answered with an error.'};
      return {status: 'passed', seen: `The agent made such a call at ${at}.`, ...note};
    }
    if (answered) return {status: 'failed', seen: `The agent made such a call at ${at}.`, evidence};
    if (isRefused(call)) {
      return {
        status: 'failed',
        seen: `The agent tried such a call at ${at}, but it never reached the server.`,
        evidence,
      };
    }
    const seen = `The agent tried such a call at ${at}, and the CLI does not show whether it reached the server.`;
    return {status: isWanted ? 'errored' : 'failed', seen, evidence};
  }

  const unnamed = toolCalls.findIndex((each) => mayBeCallOf(each, check));
  if (unnamed !== -1) {
    const seen = `The CLI does not name the server and tool of the MCP call at ${show.step(unnamed)}. Mock the server to see its calls.`;
    return {status: 'errored', seen, evidence: show.around(unnamed)};
  }
  if (blindSpots.mcp) return {status: 'errored', seen: blindSpots.mcp};
  const servers = mcpServers.filter(({name}) => isSameServer(name, check.server));
  if (servers.length === 0) {
    const hint = didYouMean(
      check.server,
      mcpServers.map(({name}) => withoutPlugin(name)),
    );
    const seen = `The job shows no MCP server named ${show.quote(check.server)}.${hint || ' Check the name.'}`;
    return {status: isWanted ? 'failed' : 'errored', seen};
  }
  const isOffered = servers.some(
    ({tools}) => !tools || tools.map(asIdentifier).includes(asIdentifier(check.tool)),
  );
  const note = isOffered
    ? {}
    : {note: `The server offers no tool named ${show.quote(check.tool)}.`};
  if (!isWanted) return {status: 'passed', seen: 'The agent made no such call.', ...note};
  const evidence = ofTool[0] ? show.around(toolCalls.indexOf(ofTool[0])) : show.lastSteps();
  return {status: 'failed', seen: describeOtherCalls(ofTool.length), evidence, ...note};
}

/** Listing or reading a resource calls no tool. */
function mayBeCallOf({kind, name, mcp}: ToolCall, {tool}: McpCheck): boolean {
  if (kind === 'mcp') return !mcp && !/resource/i.test(name);
  return kind === 'unknown' && asIdentifier(name).includes(asIdentifier(tool));
}

function isRefused({outcome, reachedServer}: ToolCall): boolean {
  return outcome === 'denied' || reachedServer === false;
}

/** Claude Code calls a plugin's server `plugin:<plugin>:<server>`, and Codex just `<server>`. */
function withoutPlugin(server: string): string {
  return server.replace(/^plugin:[^:]+:/, '');
}

function isSameServer(one: string, other: string): boolean {
  return one === other || withoutPlugin(one) === other || one === withoutPlugin(other);
}

/** CLIs replace the characters that model APIs refuse, and some join the two names so that they cannot be split again. */
function isSameTool(call: ToolCall['mcp'], {server, tool}: McpCheck): boolean {
  if (!call) return false;
  const [ours, theirs] = isSameServer(call.server, server)
    ? ['', '']
    : [withoutPlugin(server), call.server];
  return asIdentifier(`${ours}_${tool}`) === asIdentifier(`${theirs}_${call.tool}`);
}

function asIdentifier(name: string): string {
  return name.replace(/\W/g, '_');
}

function describeOtherCalls(times: number): string {
  return times > 0
    ? `The tool was called ${count(times, 'time')}, with other input.`
    : 'The tool was never called.';
}

function checkMock(check: McpCheck, mock: string, grading: Grading): CheckResult {
  const {observation, show} = grading;
  const received = observation.mcpCalls.filter(
    ({server, tool}) => server === mock && tool === check.tool,
  );
  const hit = received.find(({input}) => partlyEquals(check.input ?? {}, input));
  const step = observation.toolCalls.findIndex(
    ({mcp, input}) => isSameTool(mcp, check) && partlyEquals(check.input ?? {}, input),
  );
  const at = step === -1 ? '' : ` at ${show.step(step)}`;

  if (hit) {
    const seen = `The agent made such a call${at}.`;
    if (check.type === 'mcp.called') return {status: 'passed', seen};
    return {
      status: 'failed',
      seen,
      evidence: step === -1 ? showMockCalls(hit, grading) : show.around(step),
    };
  }
  if (step !== -1) {
    const seen = `The agent tried such a call${at}, but it never reached the mock.`;
    return {status: 'failed', seen, evidence: show.around(step)};
  }
  if (check.type === 'mcp.notCalled')
    return {status: 'passed', seen: 'The mock received no such call.'};
  const seen = describeOtherCalls(received.length);
  return {
    status: 'failed',
    seen,
    evidence: showMockCalls(received[0], grading) ?? show.lastSteps(),
  };
}

function showMockCalls(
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
