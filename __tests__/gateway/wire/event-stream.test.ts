import {Readable} from 'node:stream';
import fc from 'fast-check';
import {eventStream} from '../../../src/gateway/wire/event-stream.js';
import {awsFrame, toAwsFrames} from '../../support/agents/cloud.js';
import {events, rig, USAGE} from '../../support/agents/gateway-rig.js';

const PATH = '/model/m/invoke-with-response-stream';
const LONG_KEY = 'made-up-key-of-a-usual-length';

const framesOf = (text) =>
  toAwsFrames(events('anthropic', {text, calls: [{name: 'run', input: {}}]}).join(''));
const exception = (type, message = 'Sorry') =>
  awsFrame({':message-type': 'exception', ':exception-type': type}, {message});
const head = (response) =>
  response.writeHead(200, {'content-type': 'application/vnd.amazon.eventstream'});
const sends =
  (...frames) =>
  (response) =>
    head(response).end(Buffer.concat(frames));
const onBedrock = (answers, maxTokens?) =>
  rig({
    answers,
    maxTokens,
    upstream: {cloud: 'bedrock', credential: {kind: 'bearer', secret: LONG_KEY}},
  });

async function split(chunks) {
  const found = [];
  for await (const {data} of eventStream.split(Readable.from(chunks))) found.push(data);
  return found;
}

test('events come out whole, however the bytes are cut', async () => {
  const texts = fc.array(fc.string({unit: 'grapheme'}), {maxLength: 4});
  await fc.assert(
    fc.asyncProperty(texts, fc.integer({min: 1, max: 300}), async (given, size) => {
      const sent = given.map((text) => ({type: 'delta', text}));
      const bytes = Buffer.concat(sent.map((event) => eventStream.encode(event)));
      const chunks = [];
      for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
      expect(await split(chunks)).toEqual(sent);
    }),
  );
});

test.each([
  [
    'is dropped',
    (sent) => (response) => head(response).write(Buffer.concat(sent), () => response.destroy()),
  ],
  ['ends within a frame', (sent, next) => sends(...sent, next.subarray(0, -5))],
  ['is throttled', (sent) => sends(...sent, exception('throttlingException'))],
  ['fails', (sent) => sends(...sent, exception('modelStreamErrorException'))],
  ['has a wrong checksum', (sent, next) => sends(...sent, next.subarray(0, -4), Buffer.alloc(4))],
])('a reply that %s, at any frame, is replaced unseen', async (_, breakAfter) => {
  const [first, second] = [framesOf('first'), framesOf('second')];
  const {post, faults, seen} = await onBedrock(
    first.flatMap((next, at) => [breakAfter(first.slice(0, at), next), sends(...second)]),
  );
  while (seen.length < first.length * 2) {
    const body = await (await post({}, {path: PATH})).arrayBuffer();
    expect(Buffer.from(body).equals(Buffer.concat(second))).toBe(true);
  }
  expect(faults).toEqual([]);
});

test('a rejected request reaches the CLI as a valid frame, without the key', async () => {
  const {post} = await onBedrock([sends(exception('validationException', `Bad ${LONG_KEY}`))]);
  const body = Buffer.from(await (await post({}, {path: PATH})).arrayBuffer());
  expect(await split([body])).toEqual([
    {type: 'error', error: {type: 'invalid_request_error', message: 'Bad [redacted]'}},
  ]);
});

test("a stream's tokens count against the budget", async () => {
  const {ask, session, faults} = await onBedrock([sends(...framesOf('one'))], 100);
  await ask({}, {path: PATH});
  expect([session.usage(), faults]).toEqual([USAGE, []]);
  await ask({}, {path: PATH});
  expect(faults).toMatchObject([{cause: 'budget'}]);
});
