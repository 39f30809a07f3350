import {mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Environment} from '../core/processes.js';
import fetchDispatcher from './fetch-dispatcher.child.generated.js';
import nodePreload from './node-preload.child.generated.js';

/** Writes into `dir` the script that routes Node's clients, and returns the variables that send every client to `url`. */
export async function routeClients(
  url: string,
  dir: string,
  env: Environment,
): Promise<Environment> {
  const preloadPath = path.join(dir, 'node-preload.cjs');
  await mkdir(dir, {recursive: true});
  await writeFile(preloadPath, nodePreload);
  await writeFile(path.join(dir, 'fetch-dispatcher.cjs'), fetchDispatcher);
  return {
    HTTP_PROXY: url,
    HTTPS_PROXY: url,
    http_proxy: url,
    https_proxy: url,
    npm_config_proxy: url,
    npm_config_https_proxy: url,
    NODE_USE_ENV_PROXY: '1',
    // Clients disagree on what a port in NO_PROXY means, so exempting our own servers could exempt
    // all of loopback. The proxy passes their traffic on instead.
    NO_PROXY: '',
    no_proxy: '',
    NODE_OPTIONS:
      `--require "${preloadPath.replace(/["\\]/g, '\\$&')}" ${env.NODE_OPTIONS ?? ''}`.trim(),
  };
}
