import fc from 'fast-check';
import {defuse} from '../../src/lib/defuse.js';
import {push} from '../support/github/events.js';
import {useGitHub} from '../support/github/in-process.js';
import {readLog} from '../support/github/runner-log.js';
import {TOKEN} from '../support/github/server.js';

const world = useGitHub();
const pieces = [
  ':',
  '::',
  '#',
  '##[',
  '[',
  ']',
  'error',
  '::error::',
  ' ',
  '\t',
  '\x85',
  '\n',
  '\r',
  '%0A',
];
const hostile = fc
  .array(fc.constantFrom(...pieces), {maxLength: 30})
  .map((parts) => parts.join(''));

test('defused text holds no command, and has only gained spaces', () => {
  fc.assert(
    fc.property(hostile, (text) => {
      expect(readLog(defuse(text)).commands).toEqual([]);
      expect(defuse(text).replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
    }),
    {numRuns: 1000},
  );
});

test('leaves ordinary text alone, and sees through invisible characters', () => {
  expect(defuse('std::vector ## [x] #[derive]')).toBe('std::vector ## [x] #[derive]');
  expect(defuse('\u200b:\u200b:error::x #\u00ad#[error]')).toBe(
    '\u200b: \u200b:error::x #\u00ad# [error]',
  );
});

test('only our own commands reach the runner, however others split their writes', () => {
  const {context, log} = world.open(push());
  let rounds = 0;
  fc.assert(
    fc.property(fc.array(hostile, {maxLength: 4}), hostile, (writes, text) => {
      for (const [at, chunk] of writes.entries()) {
        (at % 2 ? process.stderr : process.stdout).write(at % 3 ? Buffer.from(chunk) : chunk);
      }
      context.log.group(text, text);
      context.log.annotate({
        level: 'notice',
        message: text,
        title: text,
        location: {file: text, line: 1},
      });
      rounds++;
    }),
  );
  const names = log().commands.map(({name}) => name);
  expect(names).toEqual([
    'add-mask',
    ...Array(rounds).fill(['group', 'endgroup', 'notice']).flat(),
  ]);
});

test('masks the keys that are set, and redacts them and the tokens everywhere', async () => {
  const inputs = {'anthropic-api-key': 'sk-ant-made-up', 'openai-api-key': ''};
  const {context, log} = world.open(push(), {inputs, env: {OPENAI_API_KEY: 'sk-made-up-too'}});
  const secrets = [TOKEN, 'sk-ant-made-up', 'sk-made-up-too', context.env.ACTIONS_RUNTIME_TOKEN];
  for (const secret of secrets) {
    context.log.group(secret, secret);
    context.log.warn(secret);
    for (const character of secret) process.stdout.write(character);
  }
  await context.log.guard.flush();

  expect(log().masks).toEqual(secrets.slice(0, 3));
  for (const secret of secrets) expect(log().all).not.toContain(secret);
});

test('holds our commands back while the runner is ignoring commands', () => {
  const {context, log} = world.open(push());
  context.log.guard.suspendCommands();
  context.log.mask('learnt-meanwhile');
  context.log.warn('said meanwhile');
  expect(log().all).not.toContain('meanwhile');
  context.log.guard.resumeCommands();

  expect(log().masks).toContain('learnt-meanwhile');
  expect(log().warnings).toEqual(['said meanwhile']);
});
