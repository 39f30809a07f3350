import {existsSync, mkdirSync, symlinkSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import type {Host} from '../../../core/host.js';
import type {Environment} from '../../../core/processes.js';
import {once} from '../../../lib/once.js';
import {filterKeys, mapValues} from '../../../lib/record.js';
import {findOnPath} from '../../../process/find-on-path.js';
import {systemEnvironment} from '../environment.js';
import type {Workspace} from '../workspace.js';
import {JOB_HOME, type HomePlan, type UserHome} from './home-plan.js';
import {planChosenVersions, planManagers} from './managers.js';
import {planNpm} from './npm.js';
import {planPython} from './python.js';

const CHOSEN_VERSION = /^((PY|RB|NOD|GO|J)ENV_VERSION|(ASDF|MISE)_\w+_VERSION|RUSTUP_TOOLCHAIN)$/;

const plans = new WeakMap<Environment, Promise<HomePlan>>();

/** Makes the user's toolchains work in the job's own home. Returns the variables for that, `PATH` among them. */
export async function provideToolchains(
  workspace: Workspace,
  host: Pick<Host, 'env' | 'cwd'>,
): Promise<Environment> {
  const plan = await planToolchains(host);

  const {homeDir, providedFiles} = workspace;
  const inJob = (text: string): string => text.replaceAll(JOB_HOME, () => homeDir);
  const preparePath = (name: string): string => {
    if (!providedFiles.has(path.dirname(name))) {
      mkdirSync(path.join(homeDir, path.dirname(name)), {recursive: true});
    }
    for (let each = name; each !== '.'; each = path.dirname(each)) providedFiles.add(each);
    return path.join(homeDir, name);
  };
  for (const [name, target] of plan.links) symlinkSync(target, preparePath(name));
  for (const [name, text] of plan.files) {
    writeFileSync(preparePath(name), inJob(text), {mode: text.startsWith('#!') ? 0o755 : 0o644});
  }
  return mapValues({...plan.variables, PATH: plan.searchPath.join(path.delimiter)}, inJob);
}

/** Made once for a run. */
export function planToolchains({env, cwd}: Pick<Host, 'env' | 'cwd'>): Promise<HomePlan> {
  return once(plans, env, () => planHome({home: env.HOME || '/', env, cwd}));
}

async function planHome(user: UserHome): Promise<HomePlan> {
  const {PATH: searchPath = ''} = systemEnvironment(user.env);
  const has = (program: string): boolean => findOnPath(program, searchPath) !== undefined;
  const plan: HomePlan = {
    links: new Map(),
    files: new Map(),
    variables: filterKeys(user.env, (name) => CHOSEN_VERSION.test(name)),
    searchPath: searchPath.split(path.delimiter),
    sources: [],
  };
  planManagers(plan, user);
  await planChosenVersions(plan, user);
  planPython(plan, user);
  if (has('npm')) planNpm(plan, user);
  if (has('gem') || has('ruby')) planRuby(plan, user);
  if (has('java') || user.env.JAVA_HOME) planJava(plan, user);
  // Both install into the job's home by themselves.
  if (has('cargo')) plan.searchPath.unshift(`${JOB_HOME}/.cargo/bin`);
  if (has('go')) plan.searchPath.unshift(`${JOB_HOME}/go/bin`);
  return plan;
}

function planRuby(plan: HomePlan, {env}: UserHome): void {
  plan.variables.GEM_HOME = `${JOB_HOME}/.local/share/gems`;
  plan.searchPath.unshift(`${plan.variables.GEM_HOME}/bin`);
  const real = [env.GEM_HOME, env.GEM_PATH].flatMap((each) => each || []);
  plan.sources.push(...real.flatMap((each) => each.split(path.delimiter)));
  // A delimiter at the end keeps RubyGems' own directories.
  if (real.length > 0) plan.variables.GEM_PATH = [...real, ''].join(path.delimiter);
}

/** Java takes the home from the user's account and not from `HOME`, so its build tools would read the user's passwords. */
function planJava(plan: HomePlan, {home, env}: UserHome): void {
  const ownHome = `-Duser.home=${JOB_HOME}`;
  const repository = path.join(home, '.m2/repository');
  const caches = path.join(env.GRADLE_USER_HOME || path.join(home, '.gradle'), 'caches');
  // Both read what the user has downloaded, and never write there. Maven cannot take a space in an option.
  const hasTail = existsSync(repository) && !/\s/.test(repository);
  plan.sources.push(repository, `${caches}/modules-2`);
  Object.assign(plan.variables, {
    MAVEN_OPTS: hasTail ? `${ownHome} -Dmaven.repo.local.tail=${repository}` : ownHome,
    GRADLE_OPTS: ownHome,
    GRADLE_USER_HOME: `${JOB_HOME}/.gradle`,
    SBT_OPTS: ownHome,
    ...(existsSync(`${caches}/modules-2`) && {GRADLE_RO_DEP_CACHE: caches}),
  });
}
