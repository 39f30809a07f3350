import {randomUUID} from 'node:crypto';
import type {Route} from './http.js';

/** The part of Azure's blob protocol that the toolkit uses. */
export function blobStore(baseUrl: string) {
  const blobs = new Map<string, Buffer>();
  const blocks = new Map<string, Buffer>();
  const routes: Route[] = [
    [
      /^PUT \/blobs\/store\/(.+)$/,
      ({query, raw}, id) => {
        if (query.get('comp') === 'block') blocks.set(id + query.get('blockid'), raw);
        else if (query.get('comp') !== 'blocklist') blobs.set(id, raw);
        else {
          const listed = [...raw.toString().matchAll(/<Latest>(.+?)<\/Latest>/g)];
          blobs.set(id, Buffer.concat(listed.map(([, block]) => blocks.get(id + block)!)));
        }
        return {status: 201};
      },
    ],
    [
      /^GET \/blobs\/store\/(.+)$/,
      (_request, id) => ({headers: {'content-type': 'application/zip'}, body: blobs.get(id)}),
    ],
  ];
  return {
    routes,
    blobs,
    newId: () => randomUUID(),
    urlOf: (id: string) => `${baseUrl}/blobs/store/${id}?sig=signed-${id}`,
  };
}

export type BlobStore = ReturnType<typeof blobStore>;
