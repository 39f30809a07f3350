// An MCP server over stdio with one tool. It needs nothing but Node.
import {createInterface} from 'node:readline';

const OPEN = [
  {id: 'INC-204', severity: 3, state: 'The nightly export runs 40 minutes late.'},
  {id: 'INC-207', severity: 1, state: 'Checkout fails for 2% of cards since release 5.12.'},
];

const METHODS = {
  initialize: ({protocolVersion}) => ({
    protocolVersion,
    capabilities: {tools: {}},
    serverInfo: {name: 'incidents', version: '1.0.0'},
  }),
  ping: () => ({}),
  'tools/list': () => ({
    tools: [
      {
        name: 'list_open',
        description: 'Lists the incidents that are still open.',
        inputSchema: {type: 'object', properties: {}},
      },
    ],
  }),
  'tools/call': () => ({content: [{type: 'text', text: JSON.stringify({open: OPEN})}]}),
};

for await (const line of createInterface({input: process.stdin})) {
  const {id, method, params} = JSON.parse(line);
  if (id === undefined) continue;
  const reply = Object.hasOwn(METHODS, method)
    ? {result: METHODS[method](params)}
    : {error: {code: -32601, message: `Unknown method ${method}`}};
  console.log(JSON.stringify({jsonrpc: '2.0', id, ...reply}));
}
