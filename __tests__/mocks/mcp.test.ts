import {Client} from '@modelcontextprotocol/sdk/client/index.js';
import {StreamableHTTPClientTransport} from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import {surround} from '../support/agents/mocks-and-proxy.js';

const said = (text) => ({content: [{type: 'text', text}]});
const inputSchema = {type: 'object', properties: {id: {type: 'number'}}};
const first = {...said('one'), structuredContent: {id: 1}};
const tracker = {
  instructions: 'Look before you file.',
  tools: {find: {description: 'Finds', inputSchema, responses: [first]}},
};

async function connect({url}) {
  const client = new Client({name: 'test', version: '1'});
  await client.connect(new StreamableHTTPClientTransport(new URL(url)));
  return client;
}

test('tools are listed and answered, calls are recorded, and a spent list is a fault', async () => {
  const job = await surround({mocks: {mcp: {tracker}}});
  expect(job.mcpServers.tracker).toMatchObject({type: 'http', preApproved: true});
  const client = await connect(job.mcpServers.tracker);
  expect(client.getInstructions()).toBe('Look before you file.');
  expect((await client.listTools()).tools).toEqual([
    {name: 'find', description: 'Finds', inputSchema},
  ]);
  expect(await client.callTool({name: 'find', arguments: {id: 1}})).toEqual(first);
  expect(await client.callTool({name: 'constructor'})).toMatchObject({isError: true});
  expect(job.faults).toEqual([]);
  expect(await client.callTool({name: 'find'})).toMatchObject({isError: true});
  await client.close();
  expect((await job.observe()).mcpCalls).toMatchObject([
    {server: 'tracker', tool: 'find', input: {id: 1}},
    {tool: 'constructor'},
    {tool: 'find', input: {}},
  ]);
  expect(job.faults).toEqual([expect.stringContaining("tracker's find has 1 response")]);
});

test('a mock whose tools were never listed is a fault', async () => {
  const job = await surround({mocks: {mcp: {listed: tracker, greeted: tracker, idle: tracker}}});
  const [listed, greeted] = await Promise.all(
    [job.mcpServers.listed, job.mcpServers.greeted].map(connect),
  );
  await listed.listTools();
  await Promise.all([listed.close(), greeted.close()]);
  await job.observe();
  expect(job.faults).toEqual([
    expect.stringContaining('MCP mock greeted'),
    expect.stringContaining('MCP mock idle'),
  ]);
});

test('a schema that clients would refuse is a fault', async () => {
  const find = {inputSchema: {type: 'object', properties: {id: 'number'}}, response: first};
  const job = await surround({mocks: {mcp: {tracker: {tools: {find}}}}});
  const client = await connect(job.mcpServers.tracker);
  await client.listTools();
  await client.close();
  expect(job.faults).toEqual([expect.stringContaining('invalid inputSchema.properties.id')]);
});
