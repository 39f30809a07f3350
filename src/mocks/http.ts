import {validateHeaderName, validateHeaderValue} from 'node:http';
import {isObject} from '../lib/json.js';
import type {HttpMock, HttpMockRequest, HttpReply, Mocks} from '../core/scenario/mocks.js';
import type {EncodedReply, Responder} from '../core/scenario/mocks.js';
import {messageOf} from '../core/problem.js';
import {createAnswerer, invalidAnswer} from './answers.js';

type HttpMocks = {
  hosts: string[];
  mockFor: (method: string, url: URL) => Responder | undefined;
};

export function createHttpMocks(
  {http = {}, endpoints = []}: Mocks,
  workDir: string,
  onFault: (message: string) => void,
): HttpMocks {
  const responder = (name: string, mock: HttpMock): Responder => {
    const answer = createAnswerer<HttpMockRequest, HttpReply>(mock, checkReply);
    return async ({bodyClipped, ...request}) => {
      try {
        if (bodyClipped && 'handler' in mock) {
          throw new Error('got a request body that is too long or could not be decoded.');
        }
        return encode(await answer({...request, workDir}));
      } catch (error) {
        const message = `The HTTP mock of ${name} ${messageOf(error)}`;
        onFault(message);
        return encode({status: 500, body: `${message}\n`});
      }
    };
  };
  const byHost = new Map(Object.entries(http).map(([host, mock]) => [host, responder(host, mock)]));
  const byEndpoint = new Map(
    endpoints.map(({method, url, response}) => {
      const key = endpointKey(method, new URL(url));
      return [key, responder(key, {response})];
    }),
  );
  const hosts = [...byHost.keys(), ...endpoints.map(({url}) => new URL(url).hostname)];
  return {
    hosts,
    mockFor: (method, url) => byEndpoint.get(endpointKey(method, url)) ?? byHost.get(url.hostname),
  };
}

/** A fragment and a login never reach the server as part of the URL. */
function endpointKey(method: string, url: URL): string {
  return `${method.toUpperCase()} ${url.origin}${url.pathname}${url.search}`;
}

function checkReply(value: unknown): HttpReply {
  if (!isObject(value)) throw invalidAnswer('no {status, headers?, body?, json?} object');
  const {status, headers = {}, body, json} = value;
  if (typeof status !== 'number' || !Number.isInteger(status) || status < 100 || status > 599) {
    throw invalidAnswer('a status that is not a whole number from 100 to 599');
  }
  if (body !== undefined && typeof body !== 'string')
    throw invalidAnswer('a body that is not a string');
  if (body !== undefined && json !== undefined) throw invalidAnswer('both body and json');
  if (!isObject(headers) || Object.values(headers).some((text) => typeof text !== 'string')) {
    throw invalidAnswer('headers that are not an object of strings');
  }
  return {status, headers: headers as Record<string, string>, body, json};
}

function encode({status, headers: given = {}, body = '', json}: HttpReply): EncodedReply {
  try {
    const type = json === undefined ? 'text/plain; charset=utf-8' : 'application/json';
    const headers: Record<string, string> = {'content-type': type};
    for (const [name, value] of Object.entries(given)) {
      validateHeaderName(name);
      validateHeaderValue(name, value);
      headers[name.toLowerCase()] = value;
    }
    const text: string | undefined = json === undefined ? body : JSON.stringify(json);
    if (text === undefined) throw new Error('json has no JSON form');
    return {status, headers, body: text};
  } catch (error) {
    throw new Error(`has a reply that cannot be sent: ${messageOf(error)}`, {cause: error});
  }
}
