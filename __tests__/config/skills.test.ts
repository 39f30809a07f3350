import {readdirSync, readFileSync} from 'node:fs';
import {createServer} from 'node:http';
import path from 'node:path';
import {listenOnLoopback} from '../../src/lib/net/listening.js';
import {gitHost} from '../support/git-host.js';
import {loadFiles} from '../support/load-config.js';

function remotes() {
  const {root, env, git, commit} = gitHost();
  const load = async (skills, overrides = {}) => {
    const dyno = JSON.stringify({skills, scenarios: [{name: 'n', prompt: 'p'}]});
    const {scenarios, errors} = await loadFiles({'a.dyno.yaml': dyno}, {env, ...overrides});
    const texts = scenarios[0]?.skills.map(
      ({name, dir}) => `${name}: ${readFileSync(path.join(dir, 'SKILL.md'), 'utf8')}`,
    );
    return texts ?? errors;
  };
  return {
    root,
    env,
    git,
    commit,
    load,
    cached: () => readdirSync(`${env.HOME}/.cache/dynobox/git`),
  };
}

test('a remote skill is cloned once, and again only on request', async () => {
  const {commit, load, cached} = remotes();
  commit('acme/deploy', {'SKILL.md': 'one'});
  expect(await load(['acme/deploy', 'https://github.com/acme/deploy'])).toEqual([
    'acme-deploy: one',
  ]);
  commit('acme/deploy', {'SKILL.md': 'two'});
  expect(await load(['acme/deploy'])).toEqual(['acme-deploy: one']);
  const configOptions = {'refresh-skills': 'true'};
  expect(await load(['acme/deploy'], {configOptions})).toEqual(['acme-deploy: two']);
  expect(cached()).toHaveLength(1);
});

test('a source can name a commit, a directory or any git URL', async () => {
  const {root, git, commit, load} = remotes();
  commit('acme/all', {'lint/SKILL.md': 'old', 'deep/er/SKILL.md': 'deep'});
  const first = git('acme/all', 'rev-parse', 'HEAD');
  commit('acme/all', {'lint/SKILL.md': 'new'});
  expect(
    await load([`acme/all#${first}`, 'https://github.com/acme/all/tree/main/deep/er']),
  ).toEqual(['acme-all: old', 'er: deep']);
  expect(await load([`file://${root}/acme/all`])).toEqual(['acme-all: new']);
});

test('a missing repository or skill is an error on its line', async () => {
  const {commit, load} = remotes();
  commit('acme/empty', {README: ''});
  expect((await load(['acme/gone', 'acme/empty'])).sort()).toEqual([
    expect.stringMatching(/^a.dyno.yaml:1 "acme\/empty" has no SKILL.md/),
    expect.stringMatching(/^a.dyno.yaml:1 Could not clone .*acme\/gone/),
  ]);
});

test('a server that wants a login fails at once, and no password is shown', async () => {
  const server = createServer((_, response) =>
    response.writeHead(401, {'www-authenticate': 'Basic'}).end(),
  );
  const address = new URL(await listenOnLoopback(server)).host;
  const {env, load, cached} = remotes();
  const errors = await load([`http://${address}/a/b`, `http://me:made-up@${address}/a/c`], {
    env: {...env, GIT_ALLOW_PROTOCOL: 'http'},
  });
  server.close();
  expect(errors).toHaveLength(2);
  expect(errors.join()).toContain('prompts disabled');
  expect(errors.join()).not.toContain('made-up');
  expect(cached()).toEqual([]);
});
