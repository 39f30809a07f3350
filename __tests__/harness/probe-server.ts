import path from 'node:path';
import {tempDir} from '../support/temp-dir.js';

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
  JSON.stringify({jsonrpc: '2.0', id, ...(results[method] ? {result: await results[method](params)} : {error: {code: -32601, message: 'Unknown'}})});
exports.answer = answer;
if (require.main === module) {
  require('node:readline').createInterface({input: process.stdin}).on('line', (line) => {
    const message = JSON.parse(line);
    if ('id' in message) answer(message).then(console.log);
  });
}
`;

/** A stdio MCP server with one tool, `get-env`, that shows the variables in `names` and fetches any `url`. */
export function probeServer() {
  const script = path.join(tempDir({'server.cjs': SOURCE}), 'server.cjs');
  return {type: 'stdio', command: process.execPath, args: [script]};
}
