import {existsSync, readdirSync, readlinkSync, realpathSync} from 'node:fs';
import path from 'node:path';
import {readIfFile} from '../../../lib/files/inspect.js';
import {isInside} from '../../../lib/paths.js';
import {findOnPath} from '../../../process/find-on-path.js';
import {JOB_HOME, listMatchingPaths, type HomePlan, type UserHome} from './home-plan.js';

const PREFIX = '.local/share/npm';

/** Gives the job a prefix of its own for `npm install -g`, with a link to each of the user's global packages. */
export function planNpm(plan: HomePlan, {home, env}: UserHome): void {
  const node = findOnPath('node', env.PATH) ?? process.execPath;
  const real = [node, realpathSync(node), process.execPath, '/usr/local/bin/node']
    .map((program) => path.resolve(program, '../..'))
    .find((dir) => existsSync(`${dir}/lib/node_modules`) && existsSync(`${dir}/bin`));
  if (real) linkPackages(plan, real);

  const file = [`${real}/etc/npmrc`, '/etc/npmrc'].find(existsSync);
  let settings = (file && readIfFile(file)) ?? '';
  if (file && isInside(home, file)) settings = settings.replace(/^.*_(auth|password).*$/gim, '');
  // Not `npm_config_prefix` or `~/.npmrc`: nvm refuses to run with a prefix in either.
  plan.files.set(`${PREFIX}/etc/npmrc`, `${settings}\nprefix=${JOB_HOME}/${PREFIX}\n`);
  plan.variables.npm_config_globalconfig = `${JOB_HOME}/${PREFIX}/etc/npmrc`;
  const at = plan.searchPath.indexOf(`${real}/bin`);
  plan.searchPath.splice(at < 0 ? Infinity : at, 0, `${JOB_HOME}/${PREFIX}/bin`);
}

function linkPackages(plan: HomePlan, real: string): void {
  plan.sources.push(path.join(real, 'lib/node_modules'));
  const packages = ['*', '@*/*'].flatMap((pattern) =>
    listMatchingPaths(real, `lib/node_modules/${pattern}`),
  );
  for (const name of packages.filter((each) => !/\/[@.][^/]*$/.test(each))) {
    plan.links.set(`${PREFIX}/${name}`, path.join(real, name));
  }
  for (const entry of readdirSync(`${real}/bin`, {withFileTypes: true})) {
    const target = entry.isSymbolicLink() ? readlinkSync(`${real}/bin/${entry.name}`) : '';
    if (target.startsWith('../lib/node_modules/'))
      plan.links.set(`${PREFIX}/bin/${entry.name}`, target);
  }
}
