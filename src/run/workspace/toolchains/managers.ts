import {existsSync} from 'node:fs';
import path from 'node:path';
import {readIfFile} from '../../../lib/files/inspect.js';
import {asObject, type JsonObject} from '../../../lib/json.js';
import {JOB_HOME, listMatchingPaths, type HomePlan, type UserHome} from './home-plan.js';

/**
 * A directory in which a tool keeps its installs. A job gets one of its own with a link to each
 * install, so that adding, removing or choosing a version changes only the job's. Only what is
 * listed is taken, because credentials are kept in such directories too.
 */
type Manager = {
  /** Its usual place under a home. */
  dir: string;
  /** Names another place for it. */
  variable?: string;
  links: string[];
  /** Text files. The directory's path is rewritten in them. */
  copies?: string[];
};

const GEMS = ['gems/*', 'specifications/*', 'extensions/*/*/*'].map((each) => `ruby/*/${each}`);

const MANAGERS: Manager[] = [
  {dir: '.rustup', variable: 'RUSTUP_HOME', links: ['toolchains/*'], copies: ['settings.toml']},
  ...['pyenv', 'rbenv', 'nodenv', 'goenv', 'jenv'].map((name) => ({
    dir: `.${name}`,
    variable: `${name.toUpperCase()}_ROOT`,
    links: ['versions/*', 'plugins/*', 'bin', 'libexec', 'completions', `${name}.d`],
    copies: ['version', 'shims/*'],
  })),
  {
    dir: '.asdf',
    variable: 'ASDF_DATA_DIR',
    links: ['installs/*/*', 'plugins/*', 'bin', 'lib', 'asdf.sh', 'defaults', '*.txt'],
    copies: ['shims/*'],
  },
  {
    dir: '.local/share/mise',
    variable: 'MISE_DATA_DIR',
    links: ['installs/*/*', 'plugins/*', 'shims/*'],
  },
  {
    dir: '.nvm',
    variable: 'NVM_DIR',
    links: ['versions/*/*', 'nvm.sh', 'nvm-exec'],
    copies: ['alias/*', 'alias/lts/*'],
  },
  {
    dir: '.volta',
    variable: 'VOLTA_HOME',
    links: ['tools/image/*/*', 'tools/inventory/*/*', 'tools/shared/*', 'bin/*'],
    copies: ['layout.*', 'tools/user/*', 'tools/user/*/*'],
  },
  {
    dir: '.cache/node/corepack',
    variable: 'COREPACK_HOME',
    links: ['v1/*/*'],
    copies: ['lastKnownGood.json'],
  },
  {
    dir: '.local/share/uv/python',
    variable: 'UV_PYTHON_INSTALL_DIR',
    links: ['*python-*', 'pypy-*'],
  },
  {dir: '.gem', links: GEMS},
  {dir: '.local/share/gem', links: GEMS},
  {dir: 'sdk', links: ['go1*']},
  {
    dir: '.m2',
    variable: 'MAVEN_USER_HOME',
    links: ['wrapper/dists/*/*'],
    copies: ['toolchains.xml'],
  },
  {dir: '.gradle', variable: 'GRADLE_USER_HOME', links: ['wrapper/dists/*/*', 'jdks/*']},
];

export function planManagers(plan: HomePlan, user: UserHome): void {
  for (const {dir, variable, links, copies = []} of MANAGERS) {
    const real = (variable && user.env[variable]) || findUsualPlace(dir, user);
    if (!existsSync(real)) continue;
    const own = `${JOB_HOME}/${dir}`;
    for (const name of links.flatMap((pattern) => listMatchingPaths(real, pattern))) {
      plan.links.set(`${dir}/${name}`, path.join(real, name));
    }
    for (const name of links.flatMap((pattern) =>
      listMatchingPaths(real, pattern.replace(/\/.*/, '')),
    )) {
      plan.sources.push(path.join(real, name));
    }
    for (const name of copies.flatMap((pattern) => listMatchingPaths(real, pattern))) {
      const text = readIfFile(path.join(real, name));
      if (text !== undefined)
        plan.files.set(`${dir}/${name}`, text.replaceAll(path.resolve(real), own));
    }
    if (variable) plan.variables[variable] = own;
    // A shim that hands over to the system's program takes only its own directory off `PATH`.
    plan.searchPath = plan.searchPath.map((each) =>
      path.resolve(each) === path.resolve(real, 'shims') ? `${own}/shims` : each,
    );
  }
}

/** asdf and mise choose a version by the home and by the directory, and a job has neither of the user's. */
export async function planChosenVersions(
  plan: HomePlan,
  {home, env, cwd}: UserHome,
): Promise<void> {
  if (!plan.variables.ASDF_DATA_DIR && !plan.variables.MISE_DATA_DIR) return;
  const dirs = [home, ...cwd.split('/').map((_, at, parts) => parts.slice(0, at + 1).join('/'))];
  const lines = dirs.flatMap((dir) => readIfFile(`${dir}/.tool-versions`)?.match(/^\w.*/gm) ?? []);
  const byTool = new Map(lines.map((line) => [line.split(/\s/)[0], `${line}\n`]));
  if (byTool.size > 0) plan.files.set('.tool-versions', [...byTool.values()].join(''));
  if (!plan.variables.MISE_DATA_DIR) return;

  const {parse, stringify} = await import('smol-toml');
  const configDir =
    env.MISE_CONFIG_DIR || path.join(env.XDG_CONFIG_HOME || `${home}/.config`, 'mise');
  const tools: JsonObject = {};
  for (const file of [
    env.MISE_GLOBAL_CONFIG_FILE || `${configDir}/config.toml`,
    ...dirs.flatMap((dir) => [`${dir}/.mise.toml`, `${dir}/mise.toml`]),
  ]) {
    try {
      // Only the tools: `[env]` is where people keep their tokens.
      Object.assign(tools, asObject(parse(readIfFile(file) ?? '').tools));
    } catch {
      // mise cannot read it either, so it chooses nothing.
    }
  }
  plan.files.set('.config/mise/config.toml', stringify({tools}));
}

function findUsualPlace(dir: string, {home, env}: UserHome): string {
  const [, base, rest = ''] = /^(\.cache|\.local\/share)\/(.*)/.exec(dir) ?? [];
  const moved = base && (base === '.cache' ? env.XDG_CACHE_HOME : env.XDG_DATA_HOME);
  return moved ? path.join(moved, rest) : path.join(home, dir);
}
