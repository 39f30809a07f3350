import {isLoopback} from '../../lib/net/destination.js';
import type {CliMock, EndpointMock, HttpMock, McpMock, Mocks} from '../../core/scenario/mocks.js';
import {messageOf} from '../../core/problem.js';
import {withoutAbsent} from '../../lib/record.js';
import {guardCallback} from '../modules/guard.js';
import type {Field} from '../schema/field.js';
import {unlessEmpty} from './settings.js';

type Answers = {
  response?: unknown;
  responses?: unknown[];
  onExhausted?: unknown;
  handler?: unknown;
};
type Reply = {headers?: Record<string, string>; body?: unknown; json?: unknown};

type MockFields = {
  cli: Field<Record<string, CliMock>>;
  http: Field<Record<string, HttpMock>>;
  mcp: Field<Record<string, McpMock>>;
};

/** `undefined` when the scenario has no mocks. */
export function compileMocks(fields: MockFields, endpoints: EndpointMock[]): Mocks | undefined {
  const [cli, http, mcp] = [fields.cli.entries(), fields.http.entries(), fields.mcp.entries()];
  const mocks = withoutAbsent({
    cli: toRecord(cli.map(([name, mock]) => [name, compileAnswers(mock)])),
    http: toRecord(http.map(([host, mock]) => [host.toLowerCase(), compileHost(host, mock)])),
    endpoints: unlessEmpty(endpoints),
    mcp: toRecord(mcp.map(([name, mock]) => [name, compileServer(mock)])),
  });
  return unlessEmpty(mocks);
}

export function mockedTools(servers: Field<Record<string, McpMock>>): Map<string, string[]> {
  return new Map(
    servers.entries().map(([name, mock]) => [name, Object.keys(mock.get('tools').value ?? {})]),
  );
}

export function checkReply(field: Field<Reply>): void {
  if (field.get('body').given && field.get('json').given) {
    field.get('json').error('A response takes "body" or "json", not both.');
  }
  for (const [name, header] of field.get('headers').entries()) {
    // Loaded only here, because `plan` would otherwise wait for it.
    const {validateHeaderName, validateHeaderValue} = process.getBuiltinModule('node:http');
    try {
      validateHeaderName(name);
      validateHeaderValue(name, header.value ?? '');
    } catch (error) {
      header.error(`${messageOf(error)}.`);
    }
  }
}

function toRecord<Mock>(entries: [string, Mock | undefined][]): Record<string, Mock> | undefined {
  const present = entries.filter((entry): entry is [string, Mock] => entry[1] !== undefined);
  return unlessEmpty(Object.fromEntries(present));
}

function compileHost(host: string, field: Field<HttpMock>): HttpMock | undefined {
  if (isLoopback(host.toLowerCase())) {
    field.error(`The loopback host "${host}" cannot be mocked. Use a name such as "api.test".`);
  }
  const answers = field.as<Answers>();
  const replies = [answers.get('response'), answers.get('onExhausted')];
  for (const reply of [...replies, ...answers.get('responses').items()]) checkReply(reply.as());
  return compileAnswers(field);
}

function compileServer(field: Field<McpMock>): McpMock {
  const tools = field.get('tools').entries();
  const choices = '"response" or "responses"';
  return withoutAbsent({
    instructions: field.get('instructions').value,
    tools: toRecord(tools.map(([name, tool]) => [name, compileAnswers(tool, choices)])) ?? {},
  });
}

function compileAnswers<Mock extends object>(
  mock: Field<Mock>,
  choices = '"response", "responses" or "handler"',
): Mock | undefined {
  if (!mock.valid) return undefined;
  const field = mock.as<Answers>();
  const {response, responses, onExhausted, handler}: Answers = mock.valid;
  if ([response, responses, handler].filter((each) => each !== undefined).length !== 1) {
    field.error(`A mock takes exactly one of ${choices}.`);
  } else if (onExhausted !== undefined && !responses) {
    field.get('onExhausted').error('"onExhausted" works only with "responses".');
  }
  if (typeof handler === 'function') {
    const authored = mock.valid;
    const call = (input: unknown): unknown => Reflect.apply(handler, authored, [input]);
    return {handler: guardCallback(call)} as Mock;
  }
  if (handler !== undefined) {
    field.get('handler').error('"handler" must be a function, so it needs a JavaScript dyno.');
  }
  return withoutAbsent(mock.valid);
}
