import {Redactor} from '../../../src/core/redact.js';
import {Annotations} from '../../../src/gateway/cassette/annotations.js';
import {Comparison} from '../../../src/gateway/cassette/endings/comparison.js';
import {readEnding} from '../../../src/gateway/cassette/endings/ending.js';
import {PATHS} from '../../support/agents/gateway-rig.js';

const SECRET = 'made.up9x.secret7';
const call = (name, input = {}) => ({name, input: name === 'exec' ? 'script' : input});
const exited = (code) => `Chunk ID: 7b\nWall time: 0 seconds\nProcess exited with code ${code}\n`;
const RUNNING = 'Chunk ID: 7b\nWall time: 1 seconds\nProcess running with session ID 4711\n';
const answering = (...results) => ({
  system: '',
  tools: [{name: 'write_stdin'}],
  history: [
    {role: 'model', text: '', callIds: results.map((_, id) => `c${id}`)},
    ...results.map((text, id) => ({role: 'tool', text, callIds: [`c${id}`]})).reverse(),
  ],
});

test.each([
  ['Bash', 'Exit code 3\na', true, 'exit 3'],
  ['Bash', 'The log says: Exit code 3', false, 'ok'],
  ['Bash', 'Command running in background with ID: b0n.', false, 'running'],
  ['Bash', '<tool_use_error>Cancelled: parallel tool call Bash(x) errored', true, undefined],
  ['Read', 'File does not exist.', true, 'failed'],
  ['exec_command', exited(3), false, 'exit 3'],
  ['exec_command', `${exited(0)}Output:\nProcess exited with code 3`, false, 'ok'],
  ['exec_command', RUNNING, false, 'running'],
  ['apply_patch', 'apply_patch verification failed: no file', false, 'failed'],
  ['exec', 'Script completed\n{"exit_code":3,"output":"{\\"exit_code\\":0}"}', false, 'exit 3'],
  ['exec', 'Script failed\nWall time 0.0 seconds', false, 'failed'],
  ['exec', 'Script running with cell ID 9', false, 'running'],
  ['run_shell_command', 'Output: a\nExit Code: 3\nProcess Group PGID: 16354', false, 'exit 3'],
  ['run_shell_command', '<a>\nCommand moved to background (PID: 16376).', false, 'running'],
  ['bash', 'a\n\nCommand exited with code 3', false, 'exit 3'],
  ['constructor', 'Fine.', false, 'ok'],
])('%s with %j', (name, text, isError, ending) => {
  expect(readEnding(call(name), {text, isError})).toBe(ending);
});

describe('comparing', () => {
  function compare(stored, result) {
    const step = {calls: [stored]};
    const comparison = new Comparison([step], PATHS, new Redactor([SECRET]));
    comparison.expectResults(step, [stored]);
    return comparison.checkResults(undefined, answering(result));
  }
  const command = (recorded) => ({...call('exec_command', {cmd: 'make'}), ...recorded});

  test.each([
    ['ends sooner', command({ended: 'running'}), exited(0)],
    ['fails sooner', command({ended: 'running', failures: 1}), exited(2)],
    ['is gone when waited for', {...call('write_stdin'), ended: 'ok'}, 'write_stdin failed: no'],
    ["has another system's code for ls", command({ended: 'exit 1'}), `${exited(2)}ls: cannot`],
    ['has no recorded ending', command({}), exited(1)],
  ])('a command that %s goes the same way', (_, stored, result) => {
    expect(compare(stored, result)).toEqual([]);
  });

  test.each([
    [{ended: 'exit 1'}, exited(0), 'succeeded, but exited with code 1'],
    [{ended: 'exit 1'}, exited(127), 'exited with code 127, but exited with code 1'],
    [{ended: 'running'}, exited(1), 'exited with code 1, but was left running'],
    [{ended: 'ok'}, `${exited(1)}${'x'.repeat(130)}${SECRET}`, /x\[red/],
  ])('%j and %j go different ways', (recorded, result, message) => {
    expect(() => compare(command(recorded), result)).toThrow(message);
  });

  test('a slower command is waited for', () => {
    const wait = {name: 'write_stdin', input: {session_id: 4711}};
    expect(compare(command({ended: 'ok'}), RUNNING)).toMatchObject([wait]);
  });
});

describe('recording', () => {
  function record(commands, between, say) {
    const annotations = new Annotations(PATHS, new Redactor([SECRET]));
    const calls = commands.map((command) => call('Bash', {command}));
    const step = structuredClone({calls});
    annotations.begin(undefined, answering())(step, calls);
    for (const request of between.slice(0, -1)) annotations.addResults(undefined, request);
    annotations.begin(undefined, between.at(-1))({say}, []);
    annotations.write([]);
    return step.calls;
  }

  test('pairs results with calls by id, and keeps them through a compaction', () => {
    const calls = record(['a', 'b'], [answering('Exit code 2', 'pid 4711'), answering()], '4711');
    expect(calls).toMatchObject([{ended: 'exit 2'}, {ended: 'ok', printed: [{value: '4711'}]}]);
  });

  test('takes a name from mktemp for a value, however plain it looks', () => {
    const [{printed}] = record(['mktemp noteXXXXXX'], [answering('notebudget')], 'notebudget');
    expect(printed).toEqual([{value: 'notebudget', line: '{{value}}'}]);
  });

  test('keeps no word of a secret', () => {
    const calls = record(['env'], [answering(`${SECRET} pid 4711`)], `${SECRET} 4711`);
    expect(calls[0].printed).toEqual([{value: '4711', line: '…pid {{value}}', required: true}]);
  });
});
