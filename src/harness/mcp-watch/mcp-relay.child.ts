// Relays between an agent and a stdio MCP server and records whether the server answered, which
// most agents do not report. For an HTTP server it only checks that the address answers.
import {spawn} from 'node:child_process';
import {readFileSync, renameSync, writeFileSync} from 'node:fs';
import {asArray, asObject, asString, parseJson} from '../../lib/json.js';
import {messageOf} from '../../core/problem.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import {LineSplitter} from '../../process/lines.js';
import {Tail} from '../../process/tail.js';
import type {ServerStatus} from './watch.js';

const PING_TIMEOUT_MS = 30_000;
/** Agents also ask for prompts and resources, which most servers lack. */
const UNKNOWN_METHOD = -32601;

const [serverFile = '', statusFile = ''] = process.argv.slice(2);
const status: ServerStatus = {tools: []};

/** The server's last bad answer before it was ready. */
let refusal: string | undefined;

function writeStatus(update: Partial<ServerStatus>): void {
  const draft = `${statusFile}.${process.pid}`;
  writeFileSync(draft, JSON.stringify(Object.assign(status, update)));
  renameSync(draft, statusFile);
}

function relay({command, args = [], env}: McpServer & {type: 'stdio'}): void {
  writeStatus({problem: 'it did not answer'});
  const child = spawn(command, args, {env: {...process.env, ...env}});
  const stderr = new Tail(1000);
  const lines = new LineSplitter(onLine);
  child.stdout.on('data', (chunk: Buffer) => lines.add(chunk)).pipe(process.stdout);
  child.stderr.on('data', (chunk: Buffer) => stderr.add(chunk)).pipe(process.stderr);
  process.stdin.pipe(child.stdin).on('error', () => undefined);
  for (const signal of ['SIGTERM', 'SIGINT'] as const) process.on(signal, () => child.kill(signal));

  let failure: string | undefined;
  child.on('error', (error) => (failure = error.message));
  child.on('close', (code, signal) => {
    failure ??= `it ended with ${signal ?? `exit code ${code}`}`;
    const problem = `${refusal ?? failure}\n${stderr.text()}`.trim();
    if (status.readyAt === undefined) writeStatus({problem});
    process.stdout.write('', () => process.exit(code ?? 1));
  });
}

function refuse(problem: string): void {
  refusal = problem;
  writeStatus({problem});
}

function onLine(line: string): void {
  if (status.readyAt !== undefined && !/"(tools|capabilities)"/.test(line)) return;
  const {result, error} = asObject(parseJson(line));
  const {capabilities, tools} = asObject(result);
  const {code, message} = asObject(error);
  if (error && code !== UNKNOWN_METHOD) return refuse(`it answered "${String(message)}"`);
  if (asArray(tools).length > 0 && !asArray(tools).some((tool) => asObject(tool).inputSchema)) {
    return refuse('none of its tools has an inputSchema');
  }
  const names = asArray(tools).flatMap((tool) => asString(asObject(tool).name) ?? []);
  // A server that has tools counts as ready only once the agent has their list.
  if (Array.isArray(tools) || (capabilities && !asObject(capabilities).tools)) {
    writeStatus({
      readyAt: status.readyAt ?? Date.now(),
      tools: [...new Set([...status.tools, ...names])],
    });
  }
}

/** A ping opens no session. A server that requires a session answers with status 400. */
async function ping({url, headers}: McpServer & {type: 'http'}): Promise<void> {
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        accept: 'application/json, text/event-stream',
        ...headers,
      },
      body: JSON.stringify({jsonrpc: '2.0', id: 0, method: 'ping'}),
      signal: AbortSignal.timeout(PING_TIMEOUT_MS),
    });
    const alive = response.ok || response.status === 400;
    writeStatus(alive ? {readyAt: Date.now()} : {problem: `it answered HTTP ${response.status}`});
  } catch (error) {
    writeStatus({problem: messageOf(asObject(error).cause ?? error) || 'it could not be reached'});
  }
  process.exit();
}

const server = JSON.parse(readFileSync(serverFile, 'utf8')) as McpServer;
if (server.type === 'stdio') relay(server);
else void ping(server);
