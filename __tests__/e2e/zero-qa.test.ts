import {cpSync, existsSync, readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {launchBrowser, openPage} from '../support/browser.js';
import {cassetteOf, confinedBrowser, freePort} from '../support/executors/local.js';
import {runCli, startCli} from '../support/run-cli.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {shortTempDir, tempDir, writeFiles} from '../support/temp-dir.js';
import {PROJECT_ROOT} from '../support/tools.js';
import {until} from '../support/until.js';

const CASSETTES = '__cassettes__/zero-qa.yaml';
let browser;
let model;

beforeAll(async () => {
  [browser, model] = await Promise.all([launchBrowser(), startScriptedModel()]);
});
afterAll(() => Promise.all([browser.close(), model.close()]));

/** A copy of the example on a free port, with its own temporary directory. */
async function shop() {
  const [cwd, temp, port] = [tempDir({'.git/HEAD': ''}), shortTempDir(), await freePort()];
  cpSync(path.join(PROJECT_ROOT, 'examples/zero-qa'), cwd, {recursive: true});
  const read = (name: string) => readFileSync(path.resolve(cwd, name), 'utf8');
  const edit = (name: string, from: string | RegExp, to: string) =>
    writeFiles(cwd, {[name]: read(name).replace(from, to)});
  for (const name of ['zero-qa.yaml', `${CASSETTES}/sign-in.yaml`, `${CASSETTES}/order.yaml`]) {
    edit(name, '4817', String(port));
  }
  const base = path.join(temp, 'zero-qa-runs');
  const summary = () =>
    JSON.parse(read(path.join(base, readdirSync(base).sort().at(-1), 'results/summary.json')));
  const env = {TMPDIR: temp, DYNOBOX_BROWSER: confinedBrowser()};
  return {cwd, env, temp, base, url: `http://127.0.0.1:${port}/`, read, edit, summary};
}

const outcomes = ({jobs}) =>
  jobs.map(({scenario, status, cause}) => [scenario.name, cause ?? status].join(' '));

test('the example passes with no key, while dynobox ui follows it and keeps earlier runs', async () => {
  const place = await shop();
  const ui = startCli(['ui', '--ui-port', '0'], place);
  try {
    await until(() => ui.child.exitCode !== null || ui.output.stdout.includes('\n'));
    const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(ui.output.stdout);
    const {page, faults} = await openPage(browser, address);
    page.setDefaultTimeout(120_000);
    await page.waitForSelector('text=No runs yet');

    const running = runCli(['run', '--mode', 'replay', '--selected-suites', 'order'], place);
    await page.click('a.run:has-text("running")');
    const {code, stdout, report} = await running;
    expect({code, stdout}).toMatchObject({code: 0});
    expect(outcomes(report())).toEqual(['sign-in passed', 'order passed']);
    await page.waitForSelector('h1:has-text("2 cases passed")');
    expect(await page.locator('.node').count()).toBe(2);
    expect(place.summary()).toMatchObject({status: 'PASS', selected_suites: ['sign-in', 'order']});
    await expect(fetch(place.url)).rejects.toThrow();
    expect(readdirSync(place.temp)).toEqual(['zero-qa-runs']);
    const listed = async () =>
      (await (await fetch(`${address}/api/runs`)).json()).map(({dir}) => dir);
    const outputDir = path.join(place.cwd, '.dynobox/results');
    expect(await listed()).toEqual([outputDir]);

    // A run of the other two formats takes over the output directory.
    cpSync(path.join(PROJECT_ROOT, 'examples'), path.join(place.cwd, 'more'), {recursive: true});
    const others = [
      'more/axis',
      'more/dynos/fix-typo.dyno.yaml',
      '--scenario',
      'fix-typo,*baseline',
    ];
    await runCli(
      ['run', ...others, '--mode', 'replay', '--no-score', '--harness', 'claude-code'],
      place,
    );
    expect(await listed()).toEqual([outputDir, expect.stringContaining(place.base)]);
    await page.goto(address);
    expect(await page.textContent('a.run')).toMatch(/all 2 cases/);
    await page.click('a.run:has-text("Tea shop")');
    await page.click('.node:has-text("order") a');
    await page.waitForFunction(() => document.querySelector('img')?.naturalWidth === 1280);
    expect(faults).toEqual([]);
  } finally {
    ui.child.kill('SIGINT');
  }
  expect((await ui.done).code).toBe(130);
});

test('a broken sign-in blocks the order and shows its screenshot, while other suites go on', async () => {
  const place = await shop();
  place.edit('shop/server.mjs', "'oolong'", "'changed'");
  place.edit('zero-qa.yaml', /$/, '  - {name: bluff, path: suites/order.md, agent_type: codex}\n');
  writeFiles(place.cwd, {
    [`${CASSETTES}/bluff.yaml`]: cassetteOf('browser', [
      ['browser_navigate', {url: 'about:blank'}],
      ['report_verdict', {status: 'PASS', reason: 'Surely.'}],
    ]),
  });
  const {code, report} = await runCli(['run', '--mode', 'replay'], place);
  expect(code).toBe(1);
  expect(outcomes(report())).toEqual(['sign-in failed', 'order blocked', 'bluff failed']);
  const [signIn, , bluff] = report().jobs;
  expect(signIn.assertions).toMatchObject([
    {
      location: {file: 'zero-qa.yaml', line: 15},
      message: expect.stringContaining('browser_wait_for'),
    },
  ]);
  expect(bluff.assertions[0].message).toContain('before any browser action had reached the app');
  expect(place.summary().status).toBe('FAILED');

  const html = pathToFileURL(path.join(place.cwd, '.dynobox/results/report.html')).href;
  const {page} = await openPage(browser, html);
  const image = page.locator('article:has(h3:text-is("sign-in")) img');
  await image.scrollIntoViewIfNeeded();
  expect(await image.evaluate((each) => each.decode().then(() => each.naturalWidth))).toBe(1280);
});

test('a browser that cannot start is an error, found before the model is asked', async () => {
  const place = await shop();
  writeFiles(place.cwd, {broken: '#!/bin/sh\necho libnss3.so is missing >&2; exit 127\n'});
  const env = {...place.env, DYNOBOX_BROWSER: path.join(place.cwd, 'broken')};
  const {report} = await runCli(['run'], {...place, env, model});
  expect(report().jobs).toMatchObject([
    {status: 'errored', reason: expect.stringMatching(/could not start[^]*libnss3\.so is missing/)},
    {cause: 'blocked'},
  ]);
  expect(model.requests).toEqual([]);
});

test('a failed pre-test script stops the run, and every post-test script still runs', async () => {
  const place = await shop();
  const scripts = `pre_test_scripts: [{path: fail.sh}, {path: never.sh}]
post_test_scripts:
  - path: fail.sh
  - {path: never.sh, executor_type: adb-executor}
  - path: copy.sh
suites:`;
  place.edit('zero-qa.yaml', /pre_test_scripts:[^]*\nsuites:/, scripts);
  writeFiles(place.cwd, {
    'fail.sh': 'exit 3',
    'never.sh': 'touch ran',
    'copy.sh': 'cp "$ZERO_QA_RUN_DIR/results/summary.json" .',
  });
  const {code, report} = await runCli(['run'], {...place, model});
  expect(code).toBe(1);
  expect(report().jobs[0]).toMatchObject({status: 'errored', location: {line: 10}});
  expect(report().problems).toMatchObject([{level: 'warning', location: {line: 12}}]);
  expect(existsSync(path.join(place.cwd, 'ran'))).toBe(false);
  const early = JSON.parse(place.read('summary.json'));
  expect(place.summary().total_duration).toBe(early.total_duration);
  expect(place.summary().post_test_scripts_duration).not.toBe(early.post_test_scripts_duration);
  expect(model.requests).toEqual([]);
});

test("plan, validate and discover take the user config's scenario, and make no run directory", async () => {
  const place = await shop();
  writeFiles(place.cwd, {'smoke.yaml': place.read('zero-qa.yaml')});
  const env = {
    ...place.env,
    HOME: tempDir({'.config/zero-qa/config.yaml': 'defaults: {scenario: smoke.yaml}'}),
  };
  const run = (...args: string[]) => runCli(args, {...place, env});
  expect((await run('discover')).stdout).toBe('smoke.yaml\n');
  expect((await run('validate', '.')).stdout).toBe('✓ zero-qa.yaml: 2 scenarios\n');
  const {report} = await run('plan', '--scenario', 'zero-qa.yaml', '--agent-type', 'codex');
  expect(report().jobs[0]).toMatchObject({config: 'zero-qa.yaml', harness: {id: 'codex'}});
  expect(existsSync(place.base)).toBe(false);
});

test('what init writes passes with no key', async () => {
  const [cwd, port] = [tempDir(), await freePort()];
  await runCli(['init', '--zero-qa'], {cwd});
  for (const name of ['zero-qa.yaml', `${CASSETTES}/greeting.yaml`]) {
    writeFiles(cwd, {[name]: readFileSync(path.join(cwd, name), 'utf8').replace('4817', port)});
  }
  const env = {TMPDIR: tempDir(), DYNOBOX_BROWSER: confinedBrowser()};
  const {code, report} = await runCli(['run', '--mode', 'replay'], {cwd, env});
  expect(report()).toMatchObject({problems: [], jobs: [{status: 'passed'}]});
  expect(code).toBe(0);
});
