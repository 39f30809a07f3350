import type {Environment} from '../../core/processes.js';

/** One request of the Actions cache, as its client takes it. */
export type CacheRequest = {
  action: 'save' | 'restore' | 'look-up';
  /** The files of the entry. The cache finds an entry only if this is spelled as when it was saved. */
  pattern: string;
  /** The key to save under, or the prefixes to look for, best first. */
  keys: string[];
  /** Variables for the client to see during this request. */
  env?: Environment;
};

/** Starts the line that ends a request. The key that was saved or found follows, if there is one. */
export const ANSWER = '::answer::';
/** Starts a line that says why a request threw. */
export const FAULT = '::fault::';
