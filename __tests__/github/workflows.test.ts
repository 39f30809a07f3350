import {spawnSync} from 'node:child_process';
import {readFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import {buildSync} from 'esbuild';
import {globSync} from 'tinyglobby';
import {parse} from 'yaml';
import {readInput, readGitHubInputs} from '../../src/github/inputs.js';
import {readOptions} from '../../src/options/read-options.js';
import {baseEnv, SYSTEM_PATH} from '../support/base-env.js';
import {tempDir} from '../support/temp-dir.js';
import {PROJECT_ROOT} from '../support/tools.js';

const read = (file: string) => readFileSync(path.join(PROJECT_ROOT, file), 'utf8');
const FILES = globSync(['examples/workflows/*.yml', '.github/workflows/*.yml'], {
  cwd: PROJECT_ROOT,
});
const ACTION = parse(read('action.yml'));

const {convertWorkflowTemplate, NoOperationTraceWriter, parseAction, parseWorkflow} = loadParser();

/** The package's imports are written for a bundler, and Node refuses them. */
function loadParser() {
  const contents = `export * from '@actions/workflow-parser';
    export {parseAction} from '@actions/workflow-parser/actions/action-parser';`;
  const outfile = path.join(tempDir(), 'parser.cjs');
  buildSync({stdin: {contents, resolveDir: PROJECT_ROOT}, bundle: true, platform: 'node', outfile});
  return createRequire(import.meta.url)(outfile);
}

/** What GitHub's own parser has against a workflow. */
async function complaints(content: string) {
  const {context, value} = parseWorkflow(
    {name: 'workflow.yml', content},
    new NoOperationTraceWriter(),
  );
  if (value) await convertWorkflowTemplate(context, value);
  return context.errors.getErrors().map(({message}) => message);
}

test.each([
  ['timeout-minutes', 'timeout-minute'],
  ['fromJSON(', 'fromYAML('],
  ['needs: plan', 'needs: plans'],
  ['checks: write', 'check: write'],
])('the validator notices %s mistyped as %s', async (right, wrong) => {
  expect(
    await complaints(read('examples/workflows/sharded.yml').replace(right, wrong)),
  ).not.toEqual([]);
});

test('action.yml is valid', () => {
  const {context} = parseAction(
    {name: 'action.yml', content: read('action.yml')},
    new NoOperationTraceWriter(),
  );
  expect(context.errors.getErrors().map(({message}) => message)).toEqual([]);
});

test('the fork report follows the fork workflow by name', () => {
  const [tests, report] = ['fork', 'fork-report'].map((name) =>
    parse(read(`examples/workflows/${name}.yml`)),
  );
  expect(report.on.workflow_run.workflows).toEqual([tests.name]);
});

test('our own workflows name each action by its commit', () => {
  const used = FILES.filter((file) => file.startsWith('.github'))
    .flatMap((file) => Object.values(parse(read(file)).jobs))
    .flatMap(({steps}) => steps.flatMap(({uses}) => uses ?? []));

  expect(new Set(used.filter((uses) => !/@[0-9a-f]{40}$/.test(uses)))).toEqual(new Set(['./']));
});

test.each(['Publish the release', 'Move the major tag'])(
  'the step "%s" says which token it needs when GitHub refuses it',
  (name) => {
    const {env, steps} = parse(read('.github/workflows/release.yml')).jobs.release;
    const step = steps.find((each) => each.name === name);
    const runWith = (code: number) => {
      const cwd = tempDir({gh: `#!/bin/sh\nexit ${code}`});
      const variables = {...baseEnv(cwd), ...env, TAG: 'v1.2.0', PATH: `${cwd}:${SYSTEM_PATH}`};
      return spawnSync('bash', ['-ec', step.run], {cwd, env: variables, encoding: 'utf8'});
    };

    expect(step.env.GH_TOKEN).toContain('secrets.RELEASE_TOKEN');
    expect(runWith(0)).toMatchObject({status: 0, stdout: ''});
    expect(runWith(1)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^::error::.*RELEASE_TOKEN.*workflows/),
    });
  },
);

describe.each(FILES)('%s', (file) => {
  const text = read(file);

  test('is a valid workflow that states its permissions', async () => {
    expect(await complaints(text)).toEqual([]);
    expect(parse(text).permissions).toBeDefined();
  });

  test("lets Codex's sandbox start before it runs agents", () => {
    for (const {steps} of Object.values(parse(text).jobs)) {
      const at = steps.findIndex((step) => /^(dynobox\/|\.)/.test(step.uses) && !step.with.command);
      const before = steps.slice(0, at).map(({run}) => run);
      expect(at < 0 || before.join().includes('apparmor_restrict_unprivileged_userns=0')).toBe(
        true,
      );
    }
  });

  test('uses only inputs, values and outputs that the action has', () => {
    const steps = Object.values(parse(text).jobs)
      .flatMap((job) => job.steps ?? [])
      .filter(({uses}) => /^(dynobox\/action@|\.\/?$)/.test(uses ?? ''));
    for (const {id, with: inputs = {}} of steps) {
      expect(Object.keys(ACTION.inputs)).toEqual(expect.arrayContaining(Object.keys(inputs)));
      const outputs = [...text.matchAll(new RegExp(`steps\\.${id}\\.outputs\\.([\\w-]+)`, 'g'))];
      for (const [, output] of outputs) expect(ACTION.outputs).toHaveProperty(output);

      const literal = Object.entries(inputs).filter(([, value]) => !String(value).includes('${{'));
      const env = Object.fromEntries(
        literal.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, String(value)]),
      );
      expect(readGitHubInputs(env).mistakes).toEqual([]);
      readOptions((name) => readInput(env, name), {cwd: PROJECT_ROOT, env, noun: 'input'});
    }
  });
});
