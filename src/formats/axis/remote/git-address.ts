import {existsSync, realpathSync} from 'node:fs';
import path from 'node:path';
import {unescape} from 'node:querystring';
import {isInside} from '../../../lib/paths.js';
import {GIT_URL, withoutCredentials, type GitSource} from '../../../config/common/git-cache.js';

export type GitAddress = GitSource & {subpath?: string};

/** After at least an owner and a repository, either of which may itself be named `tree`. */
const BROWSER_URL = /^(\w+:\/\/[^/]*\/[^/]+\/.+?)(?:\/-)?\/(?:tree|blob)\/([^/]+)(?:\/(.+))?$/;

/** A clone URL with an optional `#ref`, or a browser's address. `undefined` for a local path. */
export function parseGitAddress(text: string): GitAddress | undefined {
  if (!GIT_URL.test(text)) return undefined;
  const [address = '', fragment] = text.split('#');
  const plain = address.replace(/\/*(\?.*)?$/, '');
  const [, url = plain, ref, subpath] = BROWSER_URL.exec(plain) ?? [];
  return {url, ref: fragment || ref, subpath: subpath && unescape(subpath)};
}

/** The real path of what an address names. A link in the repository cannot lead out of it. */
export function pathInClone(clone: string, {url, subpath = ''}: GitAddress): string {
  const target = path.join(clone, subpath);
  const real = existsSync(target) && realpathSync(target);
  if (real && isInside(realpathSync(clone), real)) return real;
  throw new Error(`${withoutCredentials(url)} has no "${subpath}". Check the path and the ref.`);
}
