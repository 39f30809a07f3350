import path from 'node:path';
import {tempDir} from '../temp-dir.js';

const SOURCE = `
const {updates = [], ask, reply = {stopReason: 'end_turn'}, login, dies} = require('./plan.json');
const send = (message) => console.log(JSON.stringify({jsonrpc: '2.0', ...message}));
const update = (update) => send({method: 'session/update', params: {sessionId: 's', update}});
const say = (text) => update({sessionUpdate: 'agent_message_chunk', content: {type: 'text', text}});
let prompt, loggedIn = !login;
console.log('A banner that is not JSON');
setInterval(() => {}, 1000);
require('node:readline').createInterface({input: process.stdin}).on('line', (line) => {
  const {id, method, params, result} = JSON.parse(line);
  const authMethods = [{id: 'browser', name: 'B'}, {id: login, name: 'K'}].filter(({id}) => id);
  if (method === 'initialize') send({id, result: {protocolVersion: 1, authMethods}});
  if (method === 'authenticate') (loggedIn = params.methodId === login), send({id, result: {}});
  if (method === 'session/new') {
    send(loggedIn ? {id, result: {sessionId: 's'}} : {id, error: {code: -32000, message: 'Log in'}});
  }
  if (method === 'session/prompt') {
    prompt = id;
    updates.forEach(update);
    if (dies) console.error('out of memory'), process.exit(9);
    if (ask) send({id: 'ask', method: 'session/request_permission', params: {sessionId: 's', ...ask}});
    else if (reply) send({id, result: reply});
  }
  if (id === 'ask') say(result.outcome.optionId ?? 'cancelled'), send({id: prompt, result: reply});
});
`;

/** An ACP agent that follows `plan`, and stays alive afterwards until it is stopped. */
export function standInAgent(plan) {
  const dir = tempDir({'agent.cjs': SOURCE, 'plan.json': JSON.stringify(plan)});
  return {command: process.execPath, args: [path.join(dir, 'agent.cjs')]};
}

export const said = (text) => ({
  sessionUpdate: 'agent_message_chunk',
  content: {type: 'text', text},
});
export const called = (fields) => ({
  sessionUpdate: 'tool_call',
  toolCallId: '1',
  status: 'completed',
  ...fields,
});
