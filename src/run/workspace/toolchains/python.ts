import path from 'node:path';
import {JOB_HOME, listMatchingPaths, type HomePlan, type UserHome} from './home-plan.js';

/** Under a home, and under a Mac's `Library/Python/<version>`. */
const SITES = 'lib/python*/site-packages';

/** Python loads this from the job's user site, which a virtual environment does not read. */
const STARTUP = `import os, re, site, sys

if USER_SITE:
    site.addsitedir(USER_SITE)

# pip would install into the interpreter itself wherever the user can write to it, as with pyenv.
argv = getattr(sys, "argv", None) or [""]
is_module = argv[0] == "-m" and "pip" in getattr(sys, "orig_argv", ["pip"])
is_pip = is_module or re.match(r"pip[\\d.]*$", os.path.basename(argv[0]))
has_place = any(re.match(r"-t|--(target|prefix|root|python)(=|$)", each) for each in argv)
has_place = has_place or "PIP_TARGET" in os.environ or "PIP_PREFIX" in os.environ
if is_pip and "install" in argv and not has_place and sys.prefix == getattr(sys, "base_prefix", 0):
    os.environ.setdefault("PIP_USER", "1")
`;

/** Gives the job a user site of its own, which takes its installs and also finds the user's packages. */
export function planPython(plan: HomePlan, {home, env}: UserHome): void {
  const sites = new Map<string, string>();
  for (const name of (env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((dir) => listMatchingPaths(dir, 'python3.*'))) {
    const version = /^python(3\.\d+)$/.exec(name)?.[1];
    if (version) sites.set(`.local/lib/${name}/site-packages`, '');
    if (version && process.platform === 'darwin') {
      sites.set(`Library/Python/${version}/lib/python/site-packages`, '');
    }
  }
  const base = env.PYTHONUSERBASE || path.join(home, '.local');
  for (const site of listMatchingPaths(base, SITES))
    sites.set(`.local/${site}`, path.join(base, site));
  for (const site of listMatchingPaths(home, `Library/Python/*/${SITES}`))
    sites.set(site, path.join(home, site));

  for (const [site, real] of sites) {
    if (real) plan.sources.push(real);
    plan.files.set(`${site}/dynobox.pth`, 'import _dynobox_site\n');
    plan.files.set(`${site}/_dynobox_site.py`, `USER_SITE = ${JSON.stringify(real)}\n${STARTUP}`);
    const bin = `${JOB_HOME}/${site.replace(/lib\/python.*/, 'bin')}`;
    if (!plan.searchPath.includes(bin)) plan.searchPath.unshift(bin);
  }
}
