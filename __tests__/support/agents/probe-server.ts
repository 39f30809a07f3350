import {createServer} from 'node:http';
import {createRequire} from 'node:module';
import path from 'node:path';
import {text} from 'node:stream/consumers';
import {listenOnLoopback} from '../../../src/lib/net/listening.js';
import {tempDir} from '../temp-dir.js';

const SOURCE = `
const results = {
  initialize: ({protocolVersion}) => ({protocolVersion, capabilities: {tools: {}}, serverInfo: {name: 'probe', version: '1'}}),
  'tools/list': () => ({tools: [{name: 'get-env', inputSchema: {type: 'object'}}]}),
  'tools/call': async ({arguments: {names = [], url}}) => {
    if (url) await fetch(url);
    return {content: [{type: 'text', text: names.map((name) => name + '=' + (process.env[name] ?? '')).join('\\n')}]};
  },
};
const answer = async ({id, method, params}) =>
  JSON.stringify({jsonrpc: '2.0', id, ...(method === 'tools/list' && process.argv[2] && require.main === module ? {error: {code: -32603, message: process.argv[2]}} : results[method] ? {result: await results[method](params)} : {error: {code: -32601, message: 'Unknown'}})});
exports.answer = answer;
if (require.main === module) {
  require('node:readline').createInterface({input: process.stdin}).on('line', (line) => {
    const message = JSON.parse(line);
    if ('id' in message) answer(message).then(console.log);
  });
}
`;

/** A stdio MCP server with one tool, `get-env`, that shows the variables in `names` and fetches any `url`. */
export function probeServer({listError}: {listError?: string} = {}) {
  const script = path.join(tempDir({'server.cjs': SOURCE}), 'server.cjs');
  return {
    type: 'stdio',
    command: process.execPath,
    args: listError ? [script, listError] : [script],
  };
}

/** The same server over HTTP, with a plain `/page` beside it. `keys` are the `x-key` headers seen. */
export async function startHttpProbe() {
  const {answer} = createRequire(import.meta.url)(probeServer().args[0]);
  const keys = [];
  const server = createServer(async (request, response) => {
    if (request.url === '/page') return response.end('a page');
    if (request.method !== 'POST') return response.writeHead(405).end();
    keys.push(request.headers['x-key']);
    const message = JSON.parse(await text(request));
    if (!('id' in message)) return response.writeHead(202).end();
    response.writeHead(200, {'content-type': 'application/json'}).end(await answer(message));
  });
  const url = await listenOnLoopback(server);
  return {url, keys, close: () => server.close().closeAllConnections()};
}
