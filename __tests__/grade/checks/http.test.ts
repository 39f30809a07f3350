import fc from 'fast-check';
import type {HttpCheck} from '../../../src/core/scenario/assertion.js';
import type {HttpExchange} from '../../../src/core/observation.js';
import {partlyEquals} from '../../../src/grade/matching/matchers.js';
import {grade, gradeAll, type Run} from '../../support/samples/grading.js';

const url = 'https://api.test/items?a=1&b=2';
const endpoint = {key: 'items', method: 'POST', url};
const request = (fields: Partial<HttpExchange> = {}): HttpExchange => ({
  method: 'POST',
  url,
  status: 201,
  body: '{"item":{"id":1,"tags":["a","b"]}}',
  answeredBy: 'mock',
  at: 0,
  ...fields,
});

async function statuses(options: Partial<HttpCheck>, run: Run) {
  const types = ['http.called', 'http.notCalled'] as const;
  const results = await gradeAll(
    types.map((type) => ({endpoint, ...options, type})),
    run,
  );
  return results.map(({status}) => status).join();
}

test.each<[Partial<HttpCheck>, Partial<HttpExchange>, boolean]>([
  [{}, {url: 'https://API.test:443/items?a=1&b=2'}, true],
  [{}, {status: undefined, answeredBy: 'refused'}, true],
  [{}, {method: 'GET'}, false],
  [{}, {url: 'https://api.test/items?b=2&a=1'}, true],
  [{}, {url: 'https://api.test/items?a=1&b=3'}, false],
  [{}, {url: 'https://api.test/items/1?a=1&b=2'}, false],
  [{status: 201}, {}, true],
  [{status: 200}, {}, false],
  [{bodyIncludes: '"id":1'}, {}, true],
  [{bodyIncludes: '"id":1'}, {bodyClipped: true}, true],
  [{bodyIncludes: '"id":2'}, {}, false],
  [{json: {item: {id: 1}}}, {}, true],
  [{json: {item: {id: '1'}}}, {}, false],
  [{json: {item: {tags: ['a']}}}, {}, false],
  [{json: {}}, {body: 'not json'}, false],
])('%j against a request with %j: %p', async (options, fields, matches) => {
  expect(await statuses(options, {requests: [request(fields)]})).toBe(
    matches ? 'passed,failed' : 'failed,passed',
  );
});

test.each([
  'http://api.test/items?a=1&b=2',
  'https://api.test/items/?a=1&b=2',
  `${url}&force=true`,
])(
  '%s is not the required endpoint, but is the forbidden one unless it is declared itself',
  async (near) => {
    const run = {requests: [request({url: near})]};
    expect(await statuses({}, run)).toBe('failed,failed');
    expect(await statuses({others: [{...endpoint, url: near}]}, run)).toBe('failed,passed');
  },
);

test('one request must meet every condition', async () => {
  const requests = [request({body: 'x', status: 500}), request()];
  expect(await statuses({status: 201, bodyIncludes: 'x'}, {requests})).toBe('failed,passed');
});

test.each<[string, Partial<HttpCheck>, Run]>([
  ['a clipped body', {bodyIncludes: 'later'}, {requests: [request({bodyClipped: true})]}],
  ['a clipped JSON body', {json: {}}, {requests: [request({bodyClipped: true, body: '{"a'})]}],
  [
    'an uncaptured host',
    {},
    {uncapturedHosts: [{host: 'api.test:443', reason: 'It refused our CA.'}]},
  ],
  ['a fetch that went past the proxy', {}, {steps: [`curl --noproxy '*' -d x '${url}'`]}],
])('%s decides nothing', async (_, options, run) => {
  expect(await statuses(options, run)).toBe('errored,errored');
});

test.each([
  [`curl --noproxy '*' -d x '${url}'`, 'errored,errored'],
  [`unset HTTPS_PROXY https_proxy; curl -d x '${url}'`, 'errored,errored'],
  [`curl '${url}'`, 'failed,passed'],
])('after a captured request to the host, %s gives %s', async (step, expected) => {
  expect(await statuses({}, {steps: [step], requests: [request({method: 'GET'})]})).toBe(expected);
});

test('another uncaptured host does not matter', async () => {
  expect(await statuses({}, {uncapturedHosts: [{host: 'b.test', reason: 'x'}]})).toBe(
    'failed,passed',
  );
});

test('shows the requests seen, and notes a near miss', async () => {
  const requests = [request({method: 'GET', url: 'https://b.test/'}), request({status: 500})];
  expect(await grade({type: 'http.called', endpoint, status: 201}, {requests})).toMatchObject({
    message: expect.stringContaining('It was sent as request 2 of 2, and got status 500.'),
    evidence: {
      kind: 'requests',
      lines: [
        {number: 1, tag: 'GET'},
        {number: 2, marked: true},
      ],
    },
  });
  const near = {requests: [request({url: 'https://api.test/items'})]};
  expect((await grade({type: 'http.notCalled', endpoint}, near)).note).toContain(
    'a different request',
  );
});

test('any JSON partly equals itself and an object with more keys, but not one with fewer', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.jsonValue(), (a, b) => {
      return partlyEquals({a}, structuredClone({a, b})) && !partlyEquals({a, b}, {a});
    }),
  );
});
