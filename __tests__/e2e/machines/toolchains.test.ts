import {startScriptedModel} from '../../support/agents/scripted-model.js';
import {SYSTEM_PATH} from '../../support/base-env.js';
import {runCli} from '../../support/run-cli.js';
import {asUser, CLAUDE, dyno, faultsOf, shellScenario} from '../../support/shell-scenarios.js';
import {tempDir, writeFiles} from '../../support/temp-dir.js';

const prints = (text: string) => `#!/bin/sh\necho ${text}\n`;

/** Python and npm are real. The version managers are stand-ins that look where the real ones do. */
function userHome() {
  const home = tempDir();
  const site = asUser(home, 'python3 -m site --user-site', {HOME: home}).slice(home.length + 1);
  writeFiles(home, {
    [`${site}/mine.py`]: 'print("python")',
    '.local/bin/mine': '#!/usr/bin/env python3\nimport mine',
    '.cargo/bin/cargo': `#!/bin/sh
cd "\${RUSTUP_HOME:-$HOME/.rustup}" && exec toolchains/$(cut -d'"' -f2 settings.toml)/bin/cargo`,
    '.cargo/credentials.toml': 'token = "made-up-token"',
    '.rustup/settings.toml': 'default_toolchain = "stable"',
    '.rustup/toolchains/stable/bin/cargo': prints('rust'),
    '.rbenv/shims/ruby': `#!/bin/sh
export RBENV_ROOT="${home}/.rbenv"
exec "$RBENV_ROOT/versions/$(cat "$RBENV_ROOT/version")/bin/ruby"`,
    '.rbenv/version': '3.3',
    '.rbenv/versions/3.3/bin/ruby': prints('ruby'),
    '.rbenv/versions/3.4/bin/ruby': prints('newer'),
    '.gem/credentials': ':rubygems_api_key: made-up-token',
    '.asdf/shims/elixir': `#!/bin/sh
exec "\${ASDF_DATA_DIR:-$HOME/.asdf}/installs/elixir/$(cut -d' ' -f2 ~/.tool-versions)/bin/elixir"`,
    '.asdf/installs/elixir/1.17/bin/elixir': prints('asdf'),
    '.tool-versions': 'elixir 1.16\n',
    '.local/share/mise/installs/bun/1.1/bin/bun': prints('mise'),
    '.config/mise/config.toml': '[tools]\nbun = "1.1"\n[env]\nTOKEN = "made-up-token"',
    '.nvm/nvm.sh': 'nvm() { "$NVM_DIR/versions/node/$(cat "$NVM_DIR/alias/default")/bin/node"; }',
    '.nvm/alias/default': 'v22',
    '.nvm/versions/node/v22/bin/node': prints('nvm'),
    'sdk/go1.22/bin/go': prints('go'),
    '.m2/wrapper/dists/maven/1/mvn': prints('maven'),
    '.m2/settings.xml': '<password>made-up-token</password>',
    '.npmrc': '//registry.test/:_authToken=made-up-token',
    'corepack/v1/pnpm/9/pnpm': prints('corepack'),
  });
  return home;
}

const SCRIPT = `
test "$(mine) $(cargo) $(ruby) $(elixir)" = 'python rust ruby asdf'
test "$(. ~/.nvm/nvm.sh; nvm) $(~/sdk/go1.22/bin/go) $($COREPACK_HOME/v1/pnpm/9/pnpm)" = 'nvm go corepack'
test "$(~/.local/share/mise/installs/bun/1.1/bin/bun) $(~/.m2/wrapper/dists/maven/1/mvn)" = 'mise maven'
grep 1.1 ~/.config/mise/config.toml
test -z "$(grep -rs made-up-token ~/.cargo ~/.gem ~/.m2 ~/.npmrc ~/.config ~/.local)"
echo 3.4 > "$RBENV_ROOT/version"; test "$(ruby)" = newer
rm -r ~/.rustup/toolchains/stable
echo > "$(python3 -m site --user-site)/added.py"; python3 -c 'import added'
test "$(greet)" = npm; command -v greet | grep "^$HOME/"`;

test("the user's toolchains run in a job, without their credentials, and stay as they were", async () => {
  const model = await startScriptedModel();
  const home = userHome();
  // The job stops here, and does not install on this machine, if npm's prefix is not its own.
  const setup = ['npm prefix -g | grep "^$HOME/"', 'npm install -g --offline ./greet'];
  const cwd = tempDir({
    '.tool-versions': 'elixir 1.17\n',
    'files/greet/package.json': '{"name": "greet", "version": "1.0.0", "bin": "greet.sh"}',
    'files/greet/greet.sh': prints('npm'),
    ...dyno([shellScenario(model, 'a', SCRIPT, {fixtures: './files', setup})], {
      harnesses: [CLAUDE, {id: 'codex', permissionMode: 'unattended'}],
    }),
  });
  const dirs = ['.local/bin', '.cargo/bin', '.rbenv/shims', '.asdf/shims'];
  const env = {
    HOME: home,
    PATH: [...dirs.map((dir) => `${home}/${dir}`), SYSTEM_PATH].join(':'),
    COREPACK_HOME: `${home}/corepack`,
  };
  const listing = () =>
    asUser(home, 'find . -name __pycache__ -prune -o -type f -exec sha256sum {} + | sort');
  const before = listing();
  const {report} = await runCli(['run'], {cwd, model, env}).finally(() => model.close());
  expect(faultsOf(report())).toEqual([]);
  expect(report().jobs).toHaveLength(2);
  expect(listing()).toBe(before);
});
