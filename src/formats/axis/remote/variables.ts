import {AsyncLocalStorage} from 'node:async_hooks';
import {filterKeys} from '../../../lib/record.js';

const visible = new AsyncLocalStorage<NodeJS.ProcessEnv>();

/**
 * Runs `load` so that it, and nothing that runs beside it, finds only `names` in `process.env`.
 * This keeps a prompt from being built on a secret by accident. It is not a sandbox.
 */
export async function withVariables<Result>(
  names: string[],
  load: () => Promise<Result>,
): Promise<Result> {
  const original = Object.getOwnPropertyDescriptor(process, 'env');
  if (!original || visible.getStore()) return load();
  const {env} = process;
  const allowed = filterKeys(env, (name) => names.includes(name));
  Object.defineProperty(process, 'env', {configurable: true, get: () => visible.getStore() ?? env});
  try {
    return await visible.run(allowed, load);
  } finally {
    Object.defineProperty(process, 'env', original);
  }
}
