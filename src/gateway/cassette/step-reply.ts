import {formatLocation} from '../../core/problem.js';
import {clip} from '../../lib/text.js';
import {Fault} from '../exchange.js';
import type {Call, ModelRequest, Reply} from '../wire/wire.js';
import {actionsIn, Offer, translate} from './actions.js';
import type {Actions, CassetteStep} from './cassette.js';
import {expand, idValues, pathValues, type JobPaths} from './placeholders.js';
import {taskTextOf, type Task} from './tasks.js';

export function faultAt(step: CassetteStep | undefined, message: string): Fault {
  return new Fault(
    'cassette',
    step?.location ? `${formatLocation(step.location)}: ${message}` : message,
  );
}

/** A step in the terms of the CLI that asks, and the sub-agents that it starts. */
export function replyFor(
  stored: CassetteStep,
  request: ModelRequest,
  paths: JobPaths,
): {reply: Reply; tasks: Task<string>[]} {
  const step = expand(stored, {...pathValues(paths), ...idValues(request.history)});
  const offer = new Offer(request, paths.workDir);
  const tasks: Task<string>[] = [];
  const calls = (step.calls ?? [step]).flatMap((call): Call[] => {
    if ('name' in call) {
      const text = taskTextOf(call);
      if (call.starts && text) tasks.push({text, owner: call.starts});
      return [call];
    }
    if (call.delegate) tasks.push({text: call.delegate.prompt.trim(), owner: call.delegate.to});
    return actionsIn(call).flatMap((kind) => {
      const native = translate(kind, call, offer);
      if (native.length === 0) throw faultAt(step, notOffered(kind, call, offer));
      return native;
    });
  });
  const {say: text, thinking, raw = [], stop} = step;
  return {reply: {text, thinking, calls, raw, stop}, tasks};
}

/** A sub-agent of Gemini CLI can only finish through a tool, so its last words go there. */
export function finishTask(reply: Reply, {tools}: ModelRequest): Reply {
  if (reply.calls.length > 0 || !tools.some(({name}) => name === 'complete_task')) return reply;
  return {...reply, calls: [{name: 'complete_task', input: {result: {response: reply.text}}}]};
}

function notOffered(kind: keyof Actions, {mcp, skill}: Partial<Actions>, {tools}: Offer): string {
  if (skill)
    return `The CLI does not list a skill "${skill}". Check its name and where it is installed.`;
  const wanted = mcp
    ? `the tool "${mcp.tool}" of an MCP server "${mcp.server}"`
    : `a tool for "${kind}"`;
  const offered = clip(tools.map(({name}) => name).join(', '), 400) || 'none';
  return `The CLI does not offer ${wanted}. Check the step and the permission mode, or give this harness a cassette of its own. Its tools: ${offered}.`;
}
