import {chmodSync, mkdirSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {isWithheld} from '../../src/run/job/withheld-files.js';
import {Mounts} from '../../src/sandbox/mounts.js';
import {ProgramPaths} from '../../src/sandbox/paths/programs.js';
import {hidePrivateFiles} from '../../src/sandbox/paths/system.js';
import {tempDir} from '../support/temp-dir.js';

type Layout = {shown: string[]; hidden: string[]; links?: Record<string, string>};

/** Makes a home that holds these files, with the checkout in `repo`, and checks which are shown. */
function expectShown({shown, hidden, links = {}}: Layout, show: (paths, home: string) => void) {
  const all = [...shown, ...hidden];
  const content = (name) => (/bin\/|program/.test(name) ? '#!/bin/sh' : '');
  const home = tempDir(Object.fromEntries(all.map((name) => [name, content(name)])));
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(path.dirname(`${home}/${link}`), {recursive: true});
    symlinkSync(`${home}/${target}`, `${home}/${link}`);
  }
  const repositoryRoot = `${home}/repo`;
  const paths = new ProgramPaths(new Mounts(), {
    home,
    repositoryRoot,
    toolCaches: [`${home}/cache`],
    isWithheld: (file) => isWithheld(repositoryRoot, file),
  });
  show(paths, home);
  expect(all.filter((name) => paths.mounts.shows(`${home}/${name}`))).toEqual(shown);
}

it.each<[string, Layout]>([
  ['bin', {shown: ['bin/a'], hidden: ['src/a.js', 'lib/a', 'notes.txt']}],
  ['', {shown: ['program'], hidden: ['.netrc', 'src/a.js', 'notes.txt']}],
  ['.cargo/bin', {shown: ['.cargo/bin/a'], hidden: ['.cargo/credentials.toml']}],
  ['.tool', {shown: ['.tool/program'], hidden: ['.tool/login.json']}],
  ['app/bin', {shown: ['app/bin/a', 'app/lib/a'], hidden: ['app/.env', 'app/config/key']}],
  ['cache/go/1/bin', {shown: ['cache/go/1/bin/go', 'cache/go/1/other'], hidden: ['notes.txt']}],
  [
    '.local/bin',
    {
      links: {'.local/bin/a': '.local/share/a/bin/a', '.local/share/a/bin/python': 'py/bin/python'},
      shown: ['.local/share/a/bin/a', '.local/share/a/lib/a.py', 'py/bin/python', 'py/lib/os.py'],
      hidden: ['.local/share/keyrings/login'],
    },
  ],
  [
    'repo/node_modules/.bin',
    {
      links: {
        'repo/node_modules/.bin/a': 'repo/node_modules/a/program',
        'repo/node_modules/@own/b': 'repo/packages/b',
      },
      shown: ['repo/node_modules/a/program', 'repo/node_modules/c/c.js', 'repo/packages/b/b.js'],
      hidden: ['repo/packages/b/b.dyno.ts', 'repo/packages/d/d.js', 'repo/.git/config'],
    },
  ],
  [
    'repo/bin',
    {
      shown: ['repo/bin/a', 'repo/package.json', 'repo/src/a.js', 'repo/tool/__init__.py'],
      hidden: ['repo/src/a.dyno.ts', 'repo/src/.env', 'repo/a.dyno.mjs', 'repo/README.md'],
    },
  ],
])('shows what the programs in ~/%s need, and no more', (dir, layout) => {
  expectShown(layout, (paths, home) => paths.showSearchDir(path.join(home, dir)));
});

it('keeps tests and credentials out of a listed checkout', () => {
  const hidden = ['repo/a.dyno.yaml', 'repo/.git/config', 'repo/gha-creds-1.json'];
  expectShown({shown: ['repo/README.md'], hidden}, (paths, home) =>
    paths.showWhole(`${home}/repo`),
  );
});

it('hides the settings that not every user may read', () => {
  expectShown({shown: ['etc/open'], hidden: ['etc/key', 'etc/keys/a']}, ({mounts}, home) => {
    chmodSync(`${home}/etc/key`, 0o640);
    chmodSync(`${home}/etc/keys`, 0o700);
    mounts.show(`${home}/etc`);
    hidePrivateFiles(mounts, `${home}/etc`);
  });
});
