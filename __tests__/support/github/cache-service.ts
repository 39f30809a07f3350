import type {BlobStore} from './blobs.js';
import {claimsOf, refusal, type Request, type Route} from './http.js';

type Entry = {key: string; version: string; ref: string; blob: string; ready: boolean};

const v2 = (method: string) =>
  new RegExp(`^POST /twirp/github.actions.results.api.v1.CacheService/${method}$`);

/** Both protocols of the Actions cache: entries are immutable, scoped by ref and matched by prefix. */
export function cacheService(store: BlobStore) {
  const entries: Entry[] = [];

  function lookUp(request: Request, keys: string[], version: string) {
    for (const ref of claimsOf(request).refs) {
      const visible = entries.filter((e) => e.ready && e.ref === ref && e.version === version);
      for (const key of keys) {
        const found =
          visible.find((entry) => entry.key === key) ??
          visible.findLast((entry) => entry.key.startsWith(key));
        if (found) return found;
      }
    }
    return undefined;
  }

  function own(request: Request) {
    const {key, version} = request.body;
    const [ref] = claimsOf(request).refs;
    return entries.find((e) => e.key === key && e.version === version && e.ref === ref);
  }

  function reserve(request: Request) {
    const {key, version} = request.body;
    if (own(request) || key.length > 512 || key.includes(',')) return undefined;
    const [ref] = claimsOf(request).refs;
    entries.push({key, version, ref, blob: store.newId(), ready: false});
    return entries.at(-1);
  }

  const routes: Route[] = [
    [
      v2('GetCacheEntryDownloadURL'),
      (request) => {
        const {key, restore_keys: others = [], version} = request.body;
        const entry = lookUp(request, [key, ...others], version);
        if (!entry) return {body: {ok: false}};
        const url = store.urlOf(entry.blob);
        return {body: {ok: true, matched_key: entry.key, signed_download_url: url}};
      },
    ],
    [
      v2('CreateCacheEntry'),
      (request) => {
        const entry = reserve(request);
        if (!entry) return {status: 409, body: {code: 'already_exists', msg: 'entry exists'}};
        return {body: {ok: true, signed_upload_url: store.urlOf(entry.blob)}};
      },
    ],
    [
      v2('FinalizeCacheEntryUpload'),
      (request) => {
        const entry = own(request)!;
        entry.ready = store.blobs.get(entry.blob)?.length === Number(request.body.size_bytes);
        return {body: {ok: entry.ready, entry_id: String(entries.indexOf(entry) + 1)}};
      },
    ],
    [
      /^GET \/_apis\/artifactcache\/cache$/,
      (request) => {
        const {query} = request;
        const entry = lookUp(request, query.get('keys')!.split(','), query.get('version')!);
        if (!entry) return {status: 204};
        return {body: {cacheKey: entry.key, archiveLocation: store.urlOf(entry.blob)}};
      },
    ],
    [
      /^POST \/_apis\/artifactcache\/caches$/,
      (request) =>
        reserve(request) ? {body: {cacheId: entries.length}} : refusal(409, 'Cache already exists'),
    ],
    [
      /^(PATCH|POST) \/_apis\/artifactcache\/caches\/(\d+)$/,
      ({raw}, method, id) => {
        const entry = entries[Number(id) - 1];
        if (method === 'PATCH') store.blobs.set(entry.blob, raw);
        else entry.ready = true;
        return {status: 204};
      },
    ],
  ];
  function add({archive, ...entry}: Omit<Entry, 'blob' | 'ready'> & {archive: Buffer}) {
    entries.push({...entry, blob: store.newId(), ready: true});
    store.blobs.set(entries.at(-1)!.blob, archive);
  }

  return {routes, entries, add};
}
