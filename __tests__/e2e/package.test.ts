import {execFileSync} from 'node:child_process';
import {cpSync, readFileSync, realpathSync} from 'node:fs';
import path from 'node:path';
import {VERSION} from '../../src/core/version.js';
import {baseEnv} from '../support/base-env.js';
import {runCli} from '../support/run-cli.js';
import {NO_REGISTRY} from '../support/run-suite.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';
import {PROJECT_ROOT} from '../support/tools.js';

const manifest = JSON.parse(readFileSync(path.join(PROJECT_ROOT, 'package.json'), 'utf8'));
const env = {
  ...baseEnv(tempDir()),
  ...NO_REGISTRY,
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};
const sh = (cwd, script) =>
  execFileSync('/bin/sh', ['-ec', script], {cwd, env, encoding: 'utf8'}).trim();

/** The committed package. npm would fetch a git dependency's devDependencies, so they are left out. */
function checkout() {
  const dir = tempDir({'package.json': JSON.stringify({...manifest, devDependencies: {}})});
  for (const name of manifest.files)
    cpSync(path.join(PROJECT_ROOT, name), path.join(dir, name), {recursive: true});
  return dir;
}

const SOURCES = {
  'npm pack': (dir) => path.join(dir, sh(dir, 'npm pack --silent')),
  'a git URL': (dir) => {
    sh(
      dir,
      'git init -q; git add -A; git -c user.name=Test -c user.email=test@example.com commit -qm all',
    );
    return `git+file://${dir}`;
  },
};

it.each(Object.keys(SOURCES))(
  'installed from %s, runs a dyno and gives the SDK with its types',
  async (name) => {
    const cwd = tempDir({'package.json': '{"type": "module"}'});
    sh(cwd, `npm install --silent ${SOURCES[name](checkout())}`);
    expect(sh(cwd, 'node_modules/.bin/dynobox --version')).toBe(manifest.version);
    expect(VERSION).toBe(manifest.version);

    const cli = realpathSync(path.join(cwd, 'node_modules/.bin/dynobox'));
    expect((await runCli(['init'], {cwd, cli})).code).toBe(0);
    expect((await runCli(['run', '--mode', 'replay'], {cwd, cli})).report().conclusion).toBe(
      'success',
    );

    writeFiles(cwd, {
      'typed.ts': `import {tool} from '@dynobox/sdk';
      tool.called('shell', {includes: 'x'});
      // @ts-expect-error
      tool.called('shel');`,
    });
    const tsc = path.join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc');
    expect(sh(cwd, `node '${tsc}' --strict --noEmit --module nodenext typed.ts || true`)).toBe('');
    const script = `import("@dynobox/sdk").then((sdk) => console.log(sdk.tool.called("shell").type))`;
    expect(sh(cwd, `node -e '${script}'`)).toBe('tool.called');
  },
);
