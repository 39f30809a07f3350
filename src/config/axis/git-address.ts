import type {GitSource} from '../shared/git-cache.js';

export type GitAddress = GitSource & {subpath?: string};

const GIT_URL = /^((https?|ssh|git|file):\/\/|\w[\w.-]*@[\w.-]+:)/;
/** After at least an owner and a repository, either of which may itself be named `tree`. */
const BROWSER_URL = /^(\w+:\/\/[^/]*\/[^/]+\/.+?)(?:\/-)?\/(?:tree|blob)\/([^/]+)(?:\/(.+))?$/;

/** A clone URL with an optional `#ref`, or a browser's address. `undefined` for a local path. */
export function parseGitAddress(text: string): GitAddress | undefined {
  if (!GIT_URL.test(text)) return undefined;
  const [address = '', fragment] = text.split('#');
  const plain = address.replace(/\/*(\?.*)?$/, '');
  const [, url = plain, ref, subpath] = BROWSER_URL.exec(plain) ?? [];
  return {url, ref: fragment || ref, subpath: subpath && decodeURIComponent(subpath)};
}
