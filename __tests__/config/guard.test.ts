// These need a process of their own: jest gives tests a copy of `process`, not the one modules see.
import {spawnSync} from 'node:child_process';
import path from 'node:path';
import {build} from 'esbuild';
import {tempDir} from '../support/temp-dir.js';
import {node24, PROJECT_ROOT} from '../support/tools.js';

const GOOD = `export default {scenarios: [{name: 'good', prompt: 'p'}]};`;
const PROGRAM = `
  import {readFileSync} from 'node:fs';
  import {loadSuites} from './src/config/load.ts';
  import {FORMATS} from './src/formats/index.ts';
  import {setWatchdog} from './src/config/modules/watchdog.ts';
  process.on('uncaughtException', () => process.exit(7));
  process.on('unhandledRejection', () => process.exit(7));
  if (process.env.STUCK) {
    setWatchdog({ms: 500, killAfterMs: 1, onInterrupt() {}, lastWords: 'last words'});
    readFileSync(process.env.STUCK);
  }
  const cwd = process.cwd();
  const moduleTimeoutMs = Number(process.env.LIMIT_MS) || undefined;
  loadSuites({paths: ['.'], cwd, repositoryRoot: cwd, env: {}, formats: FORMATS, configOptions: {}, harnessIds: [], moduleTimeoutMs})
    .then(async ({suites, problems}) => {
      const handler = suites[0]?.scenarios[0].mocks?.cli.gh.handler;
      const handled = await (async () => handler?.({}))().catch((error) => error.message);
      const errors = problems.map(({location, message}) => location.file + ' ' + message);
      console.log(JSON.stringify({loaded: suites.map(({file}) => file), errors, handled}));
    });`;

let program;
let metafile;
beforeAll(async () => {
  program = path.join(tempDir(), 'load.cjs');
  const stdin = {contents: PROGRAM, resolveDir: PROJECT_ROOT};
  const options = {bundle: true, platform: 'node', metafile: true, absWorkingDir: PROJECT_ROOT};
  ({metafile} = await build({...options, stdin, outfile: program}));
});

const run = (files, env = {}, node = process.execPath) =>
  spawnSync(node, [program], {cwd: tempDir(files), env, encoding: 'utf8'});

test('a module cannot end the run or write to its stdout', () => {
  const {stdout, stderr, status} = run({
    'a.dyno.mjs': `export default {scenarios: [{name: 'n', prompt: 'p', cliMocks: {gh: {
      handler() { console.log('handler'); process.exit(0); }}}}]};`,
    'caught.dyno.mjs': `try { process.exit(0); } catch {}\n${GOOD}`,
    'exit.dyno.ts': `import {exit} from 'node:process'; exit(0);`,
    'print.dyno.mjs': `console.log('now'); setTimeout(() => process.stdout.write('later'), 1);${GOOD}`,
    'rejection.dyno.mjs': `Promise.reject(new Error('left'));\n${GOOD}`,
    'timer.dyno.mjs': `await new Promise(() => setTimeout(() => { throw new Error('late'); }));`,
  });
  expect(JSON.parse(stdout)).toEqual({
    loaded: ['a.dyno.mjs', 'print.dyno.mjs'],
    errors: [
      expect.stringMatching(/^caught.*process.exit\(0\)/),
      expect.stringMatching(/^exit.*process.exit\(0\)/),
      expect.stringMatching(/^rejection.*left/),
      expect.stringMatching(/^timer.*late/),
    ],
    handled: expect.stringContaining('process.exit(0)'),
  });
  expect(stderr).toMatch(/now.*later.*handler/s);
  expect(status).toBe(0);
});

test('a timer that a module left behind cannot make the run exit with 0', () => {
  expect(run({'a.dyno.mjs': `setTimeout(() => process.exit(0), 500);${GOOD}`}).status).not.toBe(0);
});

test('a module that blocks on a command runs out of time, even if it catches that', () => {
  const files = {
    'a.dyno.mjs': `import {execSync} from 'node:child_process';
      try { execSync('exec /bin/sleep 60'); } catch {}\n${GOOD}`,
    'b.dyno.yaml': 'scenarios: [{name: good, prompt: p}]',
    'c.dyno.mjs': `import 'slow';\n${GOOD}`,
    'node_modules/slow/index.js': `require('child_process').spawnSync('/bin/sleep', ['60']);`,
  };
  expect(JSON.parse(run(files, {LIMIT_MS: '300'}).stdout)).toEqual({
    loaded: ['b.dyno.yaml'],
    errors: [
      expect.stringMatching(/^a.dyno.mjs.*still running after 300ms/),
      expect.stringMatching(/^c.dyno.mjs.*still running after 300ms/),
    ],
  });
});

test('a command that a module runs keeps its arguments and options', () => {
  const source = `import {execFileSync} from 'node:child_process';
    throw execFileSync('/bin/sh', ['-c', 'echo $WORD'], {env: {WORD: 'kept'}, encoding: 'utf8'});`;
  expect(JSON.parse(run({'a.dyno.mjs': source}).stdout).errors[0]).toMatch(/load: kept/);
});

test.each([
  ['our Node', async () => process.execPath],
  ['Node 24', node24],
])('on %s, a module that never yields is interrupted, and the others load', async (_, findNode) => {
  const files = {
    'a.dyno.mjs': `import {spin} from 'calls';\nspin();\n${GOOD}`,
    'b.dyno.mjs': `import 'awaits';\n${GOOD}`,
    'c.dyno.mjs': `/^(a+)+$/.test('a'.repeat(80) + 'b');\n${GOOD}`,
    'd.dyno.mjs': GOOD,
    'node_modules/calls/index.js': 'exports.spin = () => { for (;;) try { for (;;); } catch {} };',
    'node_modules/awaits/package.json': '{"type": "module", "main": "index.js"}',
    'node_modules/awaits/index.js': 'for (;;) await 0;',
  };
  const {stdout, stderr} = run(files, {LIMIT_MS: '500'}, await findNode());
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({
    loaded: ['d.dyno.mjs'],
    errors: ['a', 'b', 'c'].map((name) => expect.stringMatching(`^${name}.dyno.*was interrupted`)),
  });
});

test('the watchdog ends a process that it cannot interrupt, and says why', () => {
  const pipe = path.join(tempDir(), 'pipe');
  spawnSync('mkfifo', [pipe]);
  expect(run({}, {STUCK: pipe})).toMatchObject({signal: 'SIGKILL', stderr: 'last words'});
});

test("a YAML dyno needs neither jiti nor ajv's compiler", () => {
  const needed = new Set([
    'src/config/load.ts',
    'src/config/document/yaml.ts',
    'src/formats/dyno/compile.ts',
  ]);
  for (const file of needed) {
    for (const {path: imported, kind, external} of metafile.inputs[file].imports) {
      if (kind !== 'dynamic-import' && !external) needed.add(imported);
    }
  }
  expect([...needed].filter((file) => /node_modules\/(jiti|ajv)\//.test(file))).toEqual([]);
});
