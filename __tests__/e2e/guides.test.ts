// Follows each guide as a reader does: takes the files that it links to, makes the edits that it
// shows, types its commands, and compares the output with the page.
import {execSync} from 'node:child_process';
import {cpSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {Ajv} from 'ajv';
import {parse} from 'yaml';
import {baseEnv, SYSTEM_PATH} from '../support/base-env.js';
import {useRunner} from '../support/github/end-to-end.js';
import {openPull, pullRequest} from '../support/github/events.js';
import {listCodeBlocks, listLinks, PAGES, readProjectFile} from '../support/manual.js';
import {runCli} from '../support/run-cli.js';
import {tempDir} from '../support/temp-dir.js';
import {PROJECT_ROOT} from '../support/tools.js';

const CI_GUIDE = 'docs/guides/ci.md';
const GUIDES = PAGES.filter((page) => /^docs\/(guides\/|first-test)/.test(page));
const COMMIT = "git add a.md && git commit -m 'Add a.md'";
const reportSchema = new Ajv().compile(JSON.parse(readProjectFile('schemas/report.schema.json')));
const world = useRunner();

/** `examples/cli/bin/stock` is the reader's `bin/stock`. */
const readersPath = (cwd, file) => path.join(cwd, ...file.split('/').slice(2));

function checkOutExample(page: string) {
  const cwd = tempDir();
  for (const file of listLinks(page).filter((link) => /^examples\/(?!workflows)/.test(link)))
    cpSync(path.join(PROJECT_ROOT, file), readersPath(cwd, file), {recursive: true});
  const commit = 'git -c user.name=Test -c user.email=test@example.com commit -qm First';
  execSync(`git init -q && git add . && ${commit}`, {cwd, env: baseEnv(tempDir())});
  return cwd;
}

function applyDiff(file: string, diff: string) {
  const without = (sign) =>
    diff.replace(new RegExp(`^[${sign}].*\n`, 'gm'), '').replace(/^./gm, '');
  const text = readFileSync(file, 'utf8');
  expect(text).toContain(without('+'));
  writeFileSync(file, text.replace(without('+'), without('-')));
}

test.each(GUIDES.filter((page) => page !== CI_GUIDE))(
  'the commands in %s print what the page shows',
  async (page) => {
    const cwd = checkOutExample(page);
    const env = {PATH: `${cwd}/bin:${SYSTEM_PATH}`};
    // In a live run, exactly one job forgets to commit.
    const forgot = path.join(tempDir(), 'forgot');
    world.model.when('Commit a.md.', [{shell: `mkdir ${forgot} || { ${COMMIT}; }`}]);
    const blocks = listCodeBlocks(page);
    expect(blocks.map(({language}) => language)).toContain('console');

    for (const {language, content, file} of blocks) {
      if (language === 'diff') applyDiff(readersPath(cwd, file), content);
      if (language !== 'console') continue;
      const [command, ...shown] = content.split('\n').filter(Boolean);
      const args = command.replace('$ npx dynobox ', '').split(' ');
      const model = args.includes('replay') ? undefined : world.model;
      rmSync(forgot, {recursive: true, force: true});
      const {code, stdout, stderr, report} = await runCli(args, {cwd, env, model});

      expect((stdout + stderr).split('\n')).toEqual(expect.arrayContaining(shown));
      expect(code).toBe(shown.some((line) => line.startsWith('✗')) ? 1 : 0);
      if (args[0] === 'validate') continue;
      reportSchema(report());
      expect(reportSchema.errors).toBeNull();
    }
  },
  120_000,
);

test(`the workflow in ${CI_GUIDE} posts the comment that the page shows`, async () => {
  const blocks = listCodeBlocks(CI_GUIDE);
  const workflow = blocks.find(({file}) => file?.startsWith('examples/workflows/')).content;
  const {steps} = parse(workflow.replace(/\$\{\{ secrets\.\w+ }}/g, 'made-up-key')).jobs.agents;
  world.model.when('Commit a.md.', [{shell: COMMIT}, {shell: 'git push'}]);

  const {code} = await world.run({
    event: pullRequest(openPull(world.github)),
    checkOut: (dir) => cpSync(checkOutExample(CI_GUIDE), dir, {recursive: true}),
    inputs: steps.at(-1).with,
    warm: ['claude-code'],
  });

  expect(code).toBe(1);
  const shown = blocks.find(({language}) => language === 'text').content;
  for (const line of shown.trim().split('\n'))
    expect(world.github.comments[0].body).toContain(line);
  expect(world.github.checks.at(-1).annotations).toMatchObject([{path: 'commit.dyno.yaml'}]);
}, 120_000);
