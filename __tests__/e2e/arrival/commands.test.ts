import {copyFileSync, readFileSync} from 'node:fs';
import {loadHarness} from '../../../src/harness/registry.js';
import {skillFile} from '../../support/agents/native-steps.js';
import {startScriptedModel} from '../../support/agents/scripted-model.js';
import {runCli} from '../../support/run-cli.js';
import {tempDir} from '../../support/temp-dir.js';
import {testTool} from '../../support/tools.js';
import {writeLinks} from './run.js';

const dyno = (fields: object) =>
  JSON.stringify({scenarios: [{name: 'one', prompt: 'Go.', ...fields}]}, null, 1);

describe('validate', () => {
  test('names the line of each mistake in skills, fixtures and cassettes', async () => {
    const cwd = tempDir({
      'bom.dyno.yaml': dyno({harnesses: ['codex'], skills: ['./bom']}),
      'bom/SKILL.md': `\uFEFF${skillFile('bom')}`,
      'yaml.dyno.yaml': dyno({stagedSkills: ['./yaml']}),
      'yaml/SKILL.md': '---\nname: yaml\ndescription: "Open\nlicense: MIT\n---\n',
      'glob.dyno.yaml': dyno({skills: ['none/*']}),
      'cassette.dyno.yaml': dyno({}),
      '__cassettes__/cassette.dyno.yaml/one.yaml': 'version: 1\nprompt: [\n',
      'link.dyno.yaml': dyno({fixtures: './start'}),
      'good.dyno.yaml': dyno({}),
    });
    writeLinks(cwd, {'start/node': process.execPath});
    const {code, stdout} = await runCli(['validate', '--reporter', 'json'], {cwd});
    const files = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .slice(0, -1);
    expect(code).toBe(1);
    expect(
      Object.fromEntries(files.map(({filePath, error}) => [filePath, error?.message])),
    ).toEqual({
      'bom.dyno.yaml': expect.stringMatching(/^bom\/SKILL\.md:1.*byte-order mark/),
      'yaml.dyno.yaml': expect.stringMatching(/^yaml\/SKILL\.md:3.*not valid YAML/),
      'glob.dyno.yaml': expect.stringMatching(/^glob\.dyno\.yaml:7.*matches no directory/),
      'cassette.dyno.yaml': expect.stringMatching(/^__cassettes__\/.*one\.yaml:\d/),
      'link.dyno.yaml': expect.stringMatching(/^link\.dyno\.yaml:6.*leads out of the repository/),
      'good.dyno.yaml': undefined,
    });
  });

  test('only warns of what this run would survive', async () => {
    const cwd = tempDir({
      'a.dyno.yaml': dyno({skills: ['./skills'], fixtures: './start'}),
      'skills/one/SKILL.md': '---\nname: one\n---\n',
      'skills/two/SKILL.md': skillFile('two'),
      'start/.claude/skills/three/SKILL.md': '---\nname: three\n',
    });
    const {code, stdout, stderr} = await runCli(['validate'], {cwd});
    expect(code).toBe(0);
    expect(stdout + stderr).toMatch(/holds 2 skills, and only "one".*"\.\/skills\/\*"/);
    expect(stdout + stderr).toMatch(/skills\/one\/SKILL\.md:1.*no `description`.*codex/);
    expect(stdout + stderr).toMatch(/three\/SKILL\.md:1.*never closed/);
  });
});

test('reports name the model, and a pass is not reused where the credential picks another', async () => {
  await testTool((await loadHarness('claude-code')).tool);
  const model = await startScriptedModel();
  const cwd = tempDir({'a.dyno.yaml': dyno({})});
  const results = `${cwd}/.dynobox/results`;
  const reuse = async (env = {}) => {
    const args = ['run', '--reuse', '--baseline', 'base.json'];
    return (await runCli(args, {cwd, model, env})).report().jobs[0];
  };
  try {
    const {stdout, report} = await runCli(['run'], {cwd, model});
    const asked = model.requests.findLast(({body}) => body.model).body.model;
    expect(report().jobs[0].models).toEqual([asked]);
    expect(stdout).toContain(`Answered by ${asked} on claude-code.`);
    expect(readFileSync(`${results}/junit.xml`, 'utf8')).toContain(`model ${asked}`);
    copyFileSync(`${results}/report.json`, `${cwd}/base.json`);

    expect(await reuse()).toMatchObject({source: 'reused', models: [asked]});
    const other = await reuse({ANTHROPIC_API_KEY: '', CLAUDE_CODE_OAUTH_TOKEN: 'made-up-token'});
    expect(other).toMatchObject({source: 'live', status: 'passed'});
    expect(other.models).toEqual([model.requests.at(-1).body.model]);
  } finally {
    await model.close();
  }
});
