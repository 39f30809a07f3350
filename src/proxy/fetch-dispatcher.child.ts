// A file of its own, so that a program that never fetches does not pay for loading undici.
export {ProxyAgent} from 'undici';
