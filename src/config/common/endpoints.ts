import type {EndpointRef} from '../../core/scenario/assertion.js';
import type {EndpointMock, HttpReply} from '../../core/scenario/mocks.js';
import {withoutAbsent} from '../../lib/record.js';
import type {Endpoint} from '../../sdk/config-types.js';
import type {Field} from '../schema/field.js';
import {checkReply} from './mocks.js';

type Endpoints = {
  byKey: Map<string, EndpointRef | undefined>;
  mocks: EndpointMock[]; /** Absent if there are none. */
  urls?: string[];
};

/** Merges the declarations by key. The later wins. */
export function compileEndpoints(declarations: Field<Record<string, Endpoint>>[]): Endpoints {
  const byKey: Endpoints['byKey'] = new Map();
  const mocks = new Map<string, EndpointMock>();
  for (const [key, field] of declarations.flatMap((each) => each.entries())) {
    checkUrl(field.get('url'));
    checkReply(field.get('response'));
    mocks.delete(key);
    byKey.set(key, undefined);
    if (!field.valid) continue;
    const {method, url, response} = field.valid;
    byKey.set(key, {key, method, url});
    if (response) mocks.set(key, {method, url, response: compileReply(response)});
  }
  const urls = [...byKey.values()].flatMap((endpoint) => endpoint?.url ?? []);
  return {byKey, mocks: [...mocks.values()], ...(urls.length > 0 && {urls})};
}

function checkUrl(field: Field<string>): void {
  const url = field.value;
  if (url === undefined || (/^https?:\/\//i.test(url) && URL.canParse(url))) return;
  field.error(`"${url}" must be a whole URL that starts with http:// or https://.`);
}

function compileReply({
  status = 200,
  headers,
  body,
  json,
}: NonNullable<Endpoint['response']>): HttpReply {
  const content = typeof body === 'string' ? {body} : {json: body ?? json};
  return withoutAbsent({status, headers, ...content});
}
