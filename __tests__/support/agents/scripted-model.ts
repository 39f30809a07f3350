import {createServer, type IncomingHttpHeaders, type ServerResponse} from 'node:http';
import {text as readText} from 'node:stream/consumers';
import {setTimeout as sleep} from 'node:timers/promises';
import {asObject, parseJson, type JsonObject} from '../../../src/lib/json.js';
import {listenOnLoopback, stopListening} from '../../../src/lib/net/listening.js';
import {sse} from '../../../src/gateway/wire/sse.js';
import {mapLeaves} from '../../../src/gateway/cassette/placeholders.js';
import type {Call, ModelRequest, Wire} from '../../../src/gateway/wire/wire.js';
import {WIRES} from '../../../src/gateway/wire/wires.js';

/**
 * A step with `say`, `shell`, `calls` or `raw` is one reply, and one with no call ends the turn.
 * A step with only `status`, `drop` or `delayMs` happens on the way to the next reply: on every
 * request for it, or on the first `times`. Past the end of a script the model says "OK".
 * `{{shown:pattern}}` in any text is the pattern's first group, at its last match in the conversation.
 */
export type Step = {
  say?: string;
  thinking?: string;
  shell?: string;
  calls?: (Call | {shell: string})[];
  /** Blocks in the API's own shape. */
  raw?: JsonObject[];
  /** The API's word for an unusual ending, such as `max_tokens`. */
  stop?: string;
  /** Anthropic's account of a `refusal`. */
  stopDetails?: JsonObject;
  /** Auto mode's verdicts, by the call's number. */
  safeguards?: JsonObject[];
  status?: number;
  headers?: Record<string, string>;
  /** The error's message, for `status`. */
  message?: string;
  /** Closes the connection before any byte or `midway`, or sends an `error` for the last event. */
  drop?: true | 'midway' | 'error';
  times?: number;
  delayMs?: number;
};

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- tests reach into any API's body
type SeenRequest = {path: string; headers: IncomingHttpHeaders; body: any};

export type ScriptedModel = Awaited<ReturnType<typeof startScriptedModel>>;

const USAGE = {inputTokens: 100, cachedTokens: 20, outputTokens: 10};
const MARKER = /\[script-(\d+)\]/g;
const WORK_DIR = /<cwd>\s*(.+?)\s*<\/cwd>|orking directory: (.+)|Workspace Directories:\W+- (.+)/;
const SIDE_REPLIES = {
  router: '{"complexity_reasoning": "Scripted.", "complexity_score": 1}',
  title: 'Scripted title',
  compaction: '<summary>Scripted summary</summary>',
};

/** A model API on loopback. It finds its place in a script from the request's own history. */
export async function startScriptedModel() {
  const scripts: Step[][] = [];
  const triggers: {text: string; script: number}[] = [];
  const requests: SeenRequest[] = [];
  const mishaps = new Map<string, number>();

  function locate({system, history}: ModelRequest) {
    const repliesAfter = (at: number) => history.slice(at + 1).filter((e) => e.role === 'model');
    const prompts = history.map(({role, text}) => (role === 'user' ? text : ''));
    // Triggers come first, because a judge's prompt quotes the agent's, marker and all.
    for (const {text, script} of triggers.toReversed()) {
      const at = prompts.findIndex((prompt) => prompt.includes(text));
      if (at >= 0 || system.includes(text)) return {script, index: repliesAfter(at).length};
    }
    const marker = [...prompts.join('\n').matchAll(MARKER)].at(-1);
    if (!marker) return {script: -1, index: repliesAfter(-1).length};
    const at = prompts.findIndex((prompt) => prompt.includes(marker[0]));
    return {script: Number(marker[1]), index: repliesAfter(at).length};
  }

  async function answer(wire: Wire, request: ModelRequest, response: ServerResponse) {
    const {script, index} = locate(request);
    const context = [request.system, ...request.history.map(({text}) => text)].join('\n');
    const workDir = WORK_DIR.exec(context)?.slice(1).find(Boolean) ?? '.';
    const steps =
      request.side && request.side !== 'helper'
        ? [{say: SIDE_REPLIES[request.side]}]
        : stepsFor(scripts[script] ?? [], index, workDir);
    let cut: Step['drop'];
    for (const [n, step] of steps.entries()) {
      const key = `${script} ${index} ${n} ${workDir}`;
      mishaps.set(key, (mishaps.get(key) ?? 0) + 1);
      if (isReply(step) || mishaps.get(key)! <= (step.times ?? Infinity)) {
        if (step.delayMs) await sleep(step.delayMs, undefined, {ref: false});
        if (step.drop === true) return void response.destroy();
        cut ??= step.drop;
        if (step.status) {
          const body = wire.errorBody(step.status, step.message ?? `scripted ${step.status}`);
          return sendJson(response, step.status, body, step.headers);
        }
      }
    }
    const {
      say,
      thinking,
      shell,
      calls = [],
      raw = [],
      stop,
      stopDetails,
      safeguards,
    } = withShown(steps.at(-1)!, context);
    const native = [...(shell === undefined ? [] : [{shell}]), ...calls].map((call) =>
      'shell' in call ? shellCall(call.shell, request) : call,
    );
    const {contentType, chunks} = wire.encode(
      {text: say, thinking, calls: native, raw, stop, safeguards},
      {id: `s${script + 1}r${index}`, request, usage: USAGE},
    );
    response.writeHead(200, {'content-type': contentType});
    const almost = chunks.slice(0, -1).join('');
    if (cut === 'error') response.end(almost + sse.encode(wire.errorBody(529, 'Overloaded')));
    else if (cut) response.write(almost || ': \n\n', () => response.destroy());
    else if (!stopDetails) response.end(chunks.join(''));
    else {
      const details = `$&,"stop_details":${JSON.stringify(stopDetails)}`;
      response.end(chunks.join('').replace(`"stop_reason":"${stop}"`, details));
    }
  }

  const server = createServer(async (incoming, response) => {
    const body = asObject(parseJson(await readText(incoming).catch(() => '')));
    const {url: path = '', headers} = incoming;
    requests.push({path, headers, body});
    const route = path.split('?')[0];
    const wire = Object.values(WIRES).find((candidate) => candidate.generates(route));
    if (wire) await answer(wire, wire.read(route, headers, body), response);
    else if (/count_?tokens$/i.test(route)) {
      sendJson(response, 200, {input_tokens: 100, totalTokens: 100});
    } else sendJson(response, 404, {error: {message: `${route} is not scripted`}});
  });
  server.on('upgrade', (_request, socket) => {
    socket.on('error', () => {}).end('HTTP/1.1 426 Upgrade Required\r\ncontent-length: 0\r\n\r\n');
  });

  return {
    /** The base URL for Anthropic and Google. OpenAI's is this with `/v1`. */
    url: await listenOnLoopback(server),
    requests,
    /** Returns a marker to put in a prompt. The last marker in a conversation wins. */
    script: (steps: Step[]) => `[script-${scripts.push(steps) - 1}]`,
    /** Plays `steps` to any conversation whose system or user text holds `text`. Newest first. */
    when(text: string, steps: Step[]) {
      triggers.push({text, script: scripts.push(steps) - 1});
    },
    async close() {
      await stopListening(server);
    },
  };
}

function isReply(step: Step) {
  return ['say', 'shell', 'calls', 'raw'].some((key) => key in step);
}

/** The reply at `index`, after the mishaps that lead up to it. */
function stepsFor(script: Step[], index: number, workDir: string): Step[] {
  const steps = script.filter((_, at) => script.slice(0, at).filter(isReply).length === index);
  if (!steps.some(isReply)) steps.push({say: 'OK'});
  const escaped = JSON.stringify(workDir).slice(1, -1);
  return JSON.parse(JSON.stringify(steps).replaceAll('{{workDir}}', () => escaped));
}

function withShown(step: Step, context: string): Step {
  return mapLeaves(step, (leaf) => {
    if (typeof leaf !== 'string') return leaf;
    const text = leaf.replace(
      /\{\{shown:(.+?)\}\}/g,
      (_, pattern) => [...context.matchAll(new RegExp(pattern, 'g'))].at(-1)?.[1] ?? 'not-shown',
    );
    return text !== leaf && /^\d+$/.test(text) ? Number(text) : text;
  });
}

function shellCall(command: string, {tools}: ModelRequest): Call {
  const offered = (name: string) => tools.some((tool) => tool.name === name);
  if (offered('exec_command')) return {name: 'exec_command', input: {cmd: command}};
  if (offered('exec')) {
    const input = `text(await tools.exec_command(${JSON.stringify({cmd: command})}));`;
    return {name: 'exec', input};
  }
  return {name: ['bash', 'run_shell_command'].find(offered) ?? 'Bash', input: {command}};
}

function sendJson(response: ServerResponse, status: number, body: unknown, headers = {}) {
  response.writeHead(status, {'content-type': 'application/json', ...headers});
  response.end(JSON.stringify(body));
}
