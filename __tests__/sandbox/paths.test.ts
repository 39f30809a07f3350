import {chmodSync, mkdirSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {isWithheld} from '../../src/run/job/withheld-files.js';
import {Mounts} from '../../src/sandbox/mounts.js';
import {ProgramPaths} from '../../src/sandbox/paths/programs.js';
import {hidePrivateFiles} from '../../src/sandbox/paths/system.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

/** In `texts`, `~` stands for the home. */
type Layout = {
  shown: string[];
  hidden: string[];
  links?: Record<string, string>;
  texts?: Record<string, string>;
};

/** Makes a home that holds these files, with the checkout in `repo`, and checks which are shown. */
function expectShown(layout: Layout, show: (paths, home: string) => void) {
  const {shown, hidden, links = {}, texts = {}} = layout;
  const all = [...shown, ...hidden];
  const content = (name) => (/bin\/|program/.test(name) ? '#!/bin/sh' : '');
  const home = tempDir(Object.fromEntries(all.map((name) => [name, content(name)])));
  for (const [name, text] of Object.entries(texts))
    writeFiles(home, {[name]: text.replaceAll('~', home)});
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
  [
    'repo/env/bin',
    {
      shown: ['repo/env/bin/a', 'repo/env/pyvenv.cfg', 'repo/env/lib/python3/site-packages/a.py'],
      hidden: ['repo/notes.txt'],
    },
  ],
  [
    'wrappers',
    {
      texts: {'wrappers/a': '#!~/venv/bin/python', 'wrappers/b': '#!/bin/sh\nexec "~/b c/program"'},
      links: {'venv/bin/python': 'py/bin/python'},
      shown: ['venv/pyvenv.cfg', 'venv/lib/a.py', 'py/bin/python', 'b c/program', 'b c/data'],
      hidden: ['notes.txt'],
    },
  ],
  [
    'links',
    {
      links: {'links/a': 'other/program', 'links/b': 'Downloads/program'},
      shown: ['other/program', 'other/commands/a.js', 'Downloads/program'],
      hidden: ['other/.env', 'other/.git/config', 'Downloads/letter.pdf'],
    },
  ],
  [
    'python/bin',
    {
      texts: {
        'python/lib/python3.12/site-packages/a.pth': '~/repo/a\n',
        'python/lib/python3.12/site-packages/__editable___b_finder.py': `MAPPING: dict[str, str] = {'b': '~/repo/b', 'c': '~/c/c'}`,
      },
      shown: ['python/bin/a', 'repo/a/a.py', 'repo/b/__init__.py', 'c/c.py'],
      hidden: ['repo/notes.txt', 'c/.env'],
    },
  ],
])('shows what the programs in ~/%s need, and no more', (dir, layout) => {
  expectShown(layout, (paths, home) => paths.showSearchDir(path.join(home, dir)));
});

it.each<[string, Layout]>([
  ['mcp/a.py', {shown: ['repo/mcp/a.py', 'repo/mcp/data/a.csv'], hidden: ['repo/mcp/.env']}],
  ['qa/a.js', {shown: ['repo/qa/a.js'], hidden: ['repo/qa/a.dyno.ts', 'repo/qa/answer.txt']}],
  [
    'a.ts',
    {
      texts: {
        'repo/a.ts': `import './tools/b.js'; read('orders.json', './.env', './.git/a.js', '../a.js')`,
        'repo/tools/b.ts': `import '../shared'`,
      },
      shown: ['repo/tools/b.ts', 'repo/shared/index.ts', 'repo/orders.json'],
      hidden: ['repo/.env', 'repo/.git/a.js', 'a.js', 'repo/other/a.ts'],
    },
  ],
  [
    'a.py',
    {
      texts: {'repo/a.py': 'from tools.find import find'},
      shown: ['repo/tools/find.py'],
      hidden: ['repo/other/a.py'],
    },
  ],
])('shows what the server %s needs, and no more', (file, layout) => {
  expectShown(layout, (paths, home) => paths.showProgram(`${home}/repo/${file}`));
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
