import {createServer} from 'node:http';
import path from 'node:path';
import {listenOnLoopback, stopListening} from '../../../src/lib/net/listening.js';
import {Redactor} from '../../../src/core/redact.js';
import {shellWord} from '../../../src/lib/text.js';
import {baseEnv} from '../base-env.js';
import {findChromium} from '../browser.js';
import {tempDir} from '../temp-dir.js';

export async function freePort() {
  const server = createServer();
  const {port} = new URL(await listenOnLoopback(server));
  await stopListening(server);
  return Number(port);
}

/** The real Chromium, unable to look up any name. */
export function confinedBrowser() {
  const rules = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
  const script = `#!/bin/sh\nexec ${shellWord(findChromium())} "$@" '${rules}'\n`;
  return path.join(tempDir({browser: script}), 'browser');
}

export function hostWith(env = {}) {
  return {
    env: {...baseEnv(tempDir()), ...env},
    repositoryRoot: tempDir(),
    toolsDir: tempDir(),
    redactor: new Redactor(),
    signal: new AbortController().signal,
    onEvent: () => {},
  };
}

/** A cassette of calls to one MCP server. */
export function cassetteOf(server: string, calls: [tool: string, input?: object][]) {
  const steps = calls.map(([tool, input = {}]) => ({mcp: {server, tool, input}}));
  return JSON.stringify({version: 1, tracks: {agent: [...steps, {say: 'Done.'}]}});
}
