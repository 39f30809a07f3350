// The tea shop's orders, as an MCP server over stdio. It needs nothing but Node.
import {createInterface} from 'node:readline';

const ORDERS = {1042: 'Shipped on Monday. Due on Thursday.'};
const inputSchema = {type: 'object', properties: {id: {type: 'string'}}, required: ['id']};
const TOOLS = {
  find_order: {
    description: 'Says where an order is.',
    answer: ({id}) => ORDERS[id] ?? `There is no order ${id}.`,
  },
  cancel_order: {
    description: 'Cancels an order. Use it only when the customer asks to cancel.',
    answer: ({id}) => `Order ${id} is cancelled.`,
  },
};

const METHODS = {
  initialize: ({protocolVersion}) => ({
    protocolVersion,
    capabilities: {tools: {}},
    serverInfo: {name: 'orders', version: '1.0.0'},
  }),
  ping: () => ({}),
  'tools/list': () => ({
    tools: Object.entries(TOOLS).map(([name, {description}]) => ({name, description, inputSchema})),
  }),
  'tools/call': ({name, arguments: input}) => ({
    content: [{type: 'text', text: TOOLS[name].answer(input)}],
  }),
};

for await (const line of createInterface({input: process.stdin})) {
  const {id, method, params} = JSON.parse(line);
  if (id === undefined) continue;
  const reply = Object.hasOwn(METHODS, method)
    ? {result: METHODS[method](params)}
    : {error: {code: -32601, message: `Unknown method ${method}`}};
  console.log(JSON.stringify({jsonrpc: '2.0', id, ...reply}));
}
