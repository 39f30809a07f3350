import type {Dispatcher} from 'undici';

export type Headers = Record<string, string | string[] | undefined>;

/** `path` is as it is sent, with its query. */
export type OutgoingRequest = {
  origin: string;
  path: string;
  method: Dispatcher.HttpMethod;
  headers: Headers;
  body?: Buffer;
};
