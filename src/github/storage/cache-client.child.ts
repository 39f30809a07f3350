// Makes requests of the Actions cache, one for each line of input. `cache-client.ts` says why this
// is a process of its own.
import {createInterface} from 'node:readline';
import {restoreCache, saveCache} from '@actions/cache';
import {messageOf} from '../../core/problem.js';
import {ANSWER, FAULT, type CacheRequest} from './cache-request.js';

/** Without this, what Windows stores is hidden from other systems. */
const ACROSS_SYSTEMS = true;

async function send({action, pattern, keys, env}: CacheRequest): Promise<string | undefined> {
  Object.assign(process.env, env);
  const [key = ''] = keys;
  if (action === 'save') {
    return (await saveCache([pattern], key, {}, ACROSS_SYSTEMS)) === -1 ? undefined : key;
  }
  // Only restore keys are documented to match by prefix, so the first is given as one too.
  return restoreCache([pattern], key, keys, {lookupOnly: action === 'look-up'}, ACROSS_SYSTEMS);
}

createInterface({input: process.stdin})
  .on('line', (line) => {
    send(JSON.parse(line) as CacheRequest).then(
      (key) => process.stdout.write(`\n${ANSWER}${key ?? ''}\n`),
      (error: unknown) => process.stdout.write(`\n${FAULT}${messageOf(error)}\n${ANSWER}\n`),
    );
  })
  .on('close', () => process.exit());
