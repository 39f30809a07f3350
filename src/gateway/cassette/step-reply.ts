import {formatLocation} from '../../core/problem.js';
import {clip} from '../../lib/text.js';
import {Fault} from '../exchange.js';
import type {Call, ModelRequest, Reply} from '../wire/wire.js';
import {allowEveryCall} from '../wire/safeguards.js';
import {actionsIn, translate} from './actions.js';
import type {Actions, CassetteStep} from './cassette.js';
import {CliCapabilities} from './cli-capabilities.js';
import {expandPlaceholders, idValues, pathValues, type JobPaths} from './placeholders.js';
import {taskTextOf, type Task} from './tasks.js';

export function faultAt(step: CassetteStep | undefined, message: string): Fault {
  return new Fault(
    'cassette',
    step?.location ? `${formatLocation(step.location)}: ${message}` : message,
  );
}

/** Turns a step into a reply that uses the asking CLI's tools, and lists the tasks it delegates. */
export function buildReply(
  stored: CassetteStep,
  request: ModelRequest,
  paths: JobPaths,
): {reply: Reply; tasks: Task<string>[]} {
  const step = expandPlaceholders(stored, {...pathValues(paths), ...idValues(request.history)});
  const cli = new CliCapabilities(request, paths.workDir);
  const tasks: Task<string>[] = [];
  const calls = (step.calls ?? [step]).flatMap((call): Call[] => {
    if ('name' in call) {
      const text = taskTextOf(call);
      if (call.starts && text) tasks.push({text, owner: call.starts});
      return [call];
    }
    if (call.delegate) tasks.push({text: call.delegate.prompt.trim(), owner: call.delegate.to});
    return actionsIn(call).flatMap((kind) => {
      const native = translate(kind, call, cli);
      if (native.length === 0) throw faultAt(step, describeMissingTool(kind, call, cli));
      return native;
    });
  });
  const {say: text, thinking, raw = [], stop} = step;
  // Only a script has actions. A recorded call without a verdict may be one that was blocked.
  const isScripted = (step.calls ?? [step]).every((call) => !('name' in call));
  const safeguards = request.wantsSafeguards
    ? (step.safeguards ?? (isScripted && calls.length > 0 ? allowEveryCall(calls) : undefined))
    : undefined;
  return {reply: {text, thinking, calls, raw, stop, safeguards}, tasks};
}

/** A Gemini CLI sub-agent can finish only by calling a tool, so its final text is passed there. */
export function withCompleteTask(reply: Reply, {tools}: ModelRequest): Reply {
  if (reply.calls.length > 0 || !tools.some(({name}) => name === 'complete_task')) return reply;
  return {...reply, calls: [{name: 'complete_task', input: {result: {response: reply.text}}}]};
}

function describeMissingTool(
  kind: keyof Actions,
  {mcp, skill}: Partial<Actions>,
  {tools}: CliCapabilities,
): string {
  if (skill)
    return `The CLI does not list a skill "${skill}". Check its name and where it is installed.`;
  const wanted = mcp
    ? `the tool "${mcp.tool}" of an MCP server "${mcp.server}"`
    : `a tool for "${kind}"`;
  const offered = clip(tools.map(({name}) => name).join(', '), 400) || 'none';
  return `The CLI does not offer ${wanted}. Check the step and the permission mode, or give this harness a cassette of its own. Its tools: ${offered}.`;
}
