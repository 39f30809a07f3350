import {startScriptedModel} from '../support/agents/scripted-model.js';
import {runCli} from '../support/run-cli.js';
import {asUser} from '../support/shell-scenarios.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

const COMMIT = 'git init -q && git add -A && git commit -qm one';
const dyno = (fields = {}, prompt = 'Go.') =>
  JSON.stringify({scenarios: [{name: 'a', prompt, ...fields}]});
const SHARED = `import {prompt} from '../shared/index.mjs'; export default {scenarios: [{name: 'a', prompt}]};`;

/** Each suite's settings and files, and the edit that must make it run. All have a twin that is not edited. */
const EDITS: Record<string, [fields: object, files: string[], edit: string]> = {
  config: [{}, [], 'echo >> a.dyno.yaml'],
  'new fixture': [{}, ['fixtures/a'], 'touch fixtures/é'],
  'deleted default fixtures': [{}, ['fixtures/a'], 'rm -r fixtures'],
  'file fixture': [{fixtures: 'a.csv'}, ['a.csv'], 'echo >> a.csv'],
  'linked file': [{}, ['fixtures/a', 'target'], 'echo >> target'],
  skill: [{skills: ['s']}, ['s/SKILL.md', 's/notes'], 'git mv s/notes notes'],
  'skill of a glob': [{skills: ['all/*']}, ['all/a/SKILL.md', 'all/b/SKILL.md'], 'rm -r all/b'],
  plugin: [{plugins: ['p']}, ['p/commands/a.md'], 'echo >> p/commands/a.md'],
  server: [
    {mcpServers: {s: {type: 'stdio', command: 'node', args: ['s.js']}}},
    ['s.js'],
    'echo >> s.js',
  ],
  module: [
    {mcpServers: {s: {type: 'stdio', command: 's/main'}}},
    ['s/main', 's/tools'],
    'echo >> s/tools',
  ],
  'deleted watched file': [
    {watch: ['src/**', '!src/notes']},
    ['src/a', 'src/b', 'src/notes'],
    'rm src/b',
  ],
  cassette: [{}, ['__cassettes__/a.dyno.yaml/a.yaml'], 'echo >> __cassettes__/a.dyno.yaml/a.yaml'],
};
const ALWAYS = {
  built: {fixtures: '../ignored'},
  misspelt: {watch: ['scr/**']},
  repository: {repository: true},
};

test('takes the suites that a change reaches, and no others', async () => {
  const cwd = tempDir({
    '.gitignore': 'ignored',
    'ignored/a': '',
    'shared/index.mjs': `export {prompt} from './prompt.mjs';`,
    'shared/prompt.mjs': `export const prompt = 'Go.';`,
    'first/a.dyno.mjs': SHARED,
    'second/a.dyno.mjs': SHARED,
  });
  for (const [name, fields] of Object.entries(ALWAYS))
    writeFiles(cwd, {[`${name}/a.dyno.yaml`]: dyno(fields)});
  for (const [name, [fields, files]] of Object.entries(EDITS)) {
    const own = {
      'a.dyno.yaml': dyno(fields),
      ...Object.fromEntries(files.map((file) => [file, file])),
    };
    for (const dir of [name, `${name}-twin`]) writeFiles(`${cwd}/${dir}`, own);
  }
  asUser(cwd, `for dir in linked*; do ln -s ../target "$dir/fixtures/link"; done; ${COMMIT}`);
  const edits = Object.entries(EDITS).map(([name, [, , edit]]) => `(cd "${name}"; ${edit})`);
  asUser(
    cwd,
    `${edits.join('\n')}\necho >> shared/prompt.mjs; echo >> 'deleted watched file-twin/src/notes'`,
  );

  const {cases, run, problems} = (await runCli(['plan', '--only-changed', 'main'], {cwd})).report();
  expect(problems).toEqual([]);
  expect(cases.map(({config}) => config.split('/')[0]).sort()).toEqual(
    [...Object.keys(EDITS), ...Object.keys(ALWAYS), 'first', 'second'].sort(),
  );
  expect(run.onlyChanged.leftOut).toHaveLength(edits.length);
});

test.each([
  ['mian', COMMIT, 'Git finds no commit "mian"'],
  ['true', COMMIT, 'Name a ref'],
  ['main', ':', 'not a git checkout'],
])('takes everything when the difference from %s cannot be found', async (ref, script, why) => {
  const cwd = tempDir({'a.dyno.yaml': dyno()});
  asUser(cwd, script);
  const {stdout, report} = await runCli(['plan', '--only-changed', ref], {cwd});
  expect(report()).toMatchObject({
    totals: {total: 1},
    run: {onlyChanged: {whyAll: expect.stringContaining(why)}},
  });
  expect(stdout).toMatch(/left nothing out/);
});

test('a suite that is left out stays in the baseline, through a merge and a run of nothing', async () => {
  const model = await startScriptedModel();
  const cwd = tempDir({'a.dyno.yaml': dyno(), 'b.dyno.yaml': dyno()});
  asUser(cwd, COMMIT);
  const run = async (name: string, ...args: string[]) => {
    const result = await runCli([...args, '--output-dir', `.dynobox/${name}`], {cwd, model});
    return {...result, report: result.report(`.dynobox/${name}`)};
  };
  const against = (name: string) => ['--baseline', `.dynobox/${name}/report.json`];
  try {
    await run('whole', 'run');
    const none = await run('none', 'run', '--only-changed', 'main', ...against('whole'));
    expect(none).toMatchObject({code: 0, report: {conclusion: 'neutral', baseline: {removed: []}}});
    expect(none.stdout).toContain('No suite has changed since main.');

    asUser(cwd, 'echo >> a.dyno.yaml');
    await run('shard', 'run', '--only-changed', 'main', '--shard', '1/1', ...against('none'));
    const merged = await run('merged', 'merge', '.dynobox/shard', ...against('none'));
    expect(merged.report).toMatchObject({
      conclusion: 'success',
      baseline: {removed: []},
      cases: [{change: 'same'}],
    });
    expect(merged.stdout).toContain('Left out: 1 suite with no change since main.');

    const {cases} = (await run('last', 'plan', ...against('merged'))).report;
    expect(cases.map(({was}) => was?.verdict)).toEqual(['passed', 'passed']);
  } finally {
    await model.close();
  }
});
