import {resolveServerPaths} from '../../src/run/workspace/server-paths.js';
import {tempDir} from '../support/temp-dir.js';

test('only a word that is a path beside the config is changed', () => {
  const dir = tempDir({
    'tests/run.sh': '',
    'tests/serve': '',
    'tests/data/a.json': '',
    'tests/both.js': '',
    'server.js': '',
  });
  const root = tempDir({'work/both.js': ''});
  const resolve = (command: string, args: string[], env = {}) =>
    resolveServerPaths(
      {one: {type: 'stdio', command, args, env}},
      {serverBases: {one: [`${dir}/tests`]}},
      {root, workDir: `${root}/work`},
    ).one;

  const kept = [
    '.',
    './',
    'serve',
    'data',
    'both.js',
    './absent.js',
    '@scope/server',
    '/run.sh',
    '',
  ];
  expect(resolve('run.sh', kept)).toMatchObject({command: 'run.sh', args: kept});
  expect(
    resolve('./run.sh', ['run.sh', '../server.js', '..', '--data=./data'], {DATA: 'data/a.json'}),
  ).toEqual({
    type: 'stdio',
    command: `${dir}/tests/run.sh`,
    args: [`${dir}/tests/run.sh`, `${dir}/server.js`, dir, `--data=${dir}/tests/data`],
    env: {DATA: `${dir}/tests/data/a.json`},
  });
});
