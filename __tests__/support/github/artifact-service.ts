import {strFromU8, strToU8, unzipSync, zipSync} from 'fflate';
import type {BlobStore} from './blobs.js';
import {claimsOf, refusal, type Request, type Route} from './http.js';

type Artifact = {id: number; runId: number; name: string; blob: string; ready: boolean};

const twirp = (method: string) =>
  new RegExp(`^POST /twirp/github.actions.results.api.v1.ArtifactService/${method}$`);

/** A run sees its own artifacts through the results service, and others' only through REST. */
export function artifactService(store: BlobStore) {
  const list: Artifact[] = [];
  const ofRun = (runId: number) => list.filter((each) => each.ready && each.runId === runId);
  const sizeOf = ({blob}: Artifact) => store.blobs.get(blob)!.length;
  const named = (request: Request) =>
    list.find(({runId, name}) => runId === claimsOf(request).runId && name === request.body.name);

  function create(runId: number, name: string) {
    list.push({id: list.length + 1, runId, name, blob: store.newId(), ready: false});
    return list.at(-1)!;
  }

  const routes: Route[] = [
    [
      twirp('CreateArtifact'),
      (request) => {
        if (named(request)) {
          const msg = 'an artifact with this name already exists on the workflow run';
          return {status: 409, body: {code: 'already_exists', msg}};
        }
        const {blob} = create(claimsOf(request).runId, request.body.name);
        return {body: {ok: true, signed_upload_url: store.urlOf(blob)}};
      },
    ],
    [
      twirp('FinalizeArtifact'),
      (request) => {
        const artifact = named(request)!;
        artifact.ready = sizeOf(artifact) === Number(request.body.size);
        return {body: {ok: artifact.ready, artifact_id: String(artifact.id)}};
      },
    ],
    [
      twirp('ListArtifacts'),
      (request) => {
        const {id_filter: only} = request.body;
        const artifacts = ofRun(claimsOf(request).runId)
          .filter(({id}) => only === undefined || id === Number(only))
          .map((each) => ({database_id: String(each.id), name: each.name, size: sizeOf(each)}));
        return {body: {artifacts}};
      },
    ],
    [
      twirp('GetSignedArtifactURL'),
      (request) => ({body: {signed_url: store.urlOf(named(request)!.blob)}}),
    ],
    [
      /^GET \/repos\/acme\/skills\/actions\/runs\/(\d+)\/artifacts$/,
      (_request, runId) => {
        const artifacts = ofRun(Number(runId)).map((each) => ({
          id: each.id,
          name: each.name,
          size_in_bytes: sizeOf(each),
        }));
        return {body: {total_count: artifacts.length, artifacts}};
      },
    ],
    [
      /^GET \/repos\/acme\/skills\/actions\/artifacts\/(\d+)\/zip$/,
      (_request, id) => {
        const artifact = list[Number(id) - 1];
        if (!artifact) return refusal(404, 'Not Found');
        return {status: 302, headers: {location: store.urlOf(artifact.blob)}};
      },
    ],
  ];

  return {
    routes,
    names: (runId: number) => ofRun(runId).map(({name}) => name),
    files(runId: number, name: string) {
      const {blob} = ofRun(runId).find((artifact) => artifact.name === name)!;
      const entries = Object.entries(unzipSync(store.blobs.get(blob)!));
      return Object.fromEntries(entries.map(([file, bytes]) => [file, strFromU8(bytes)]));
    },
    add(runId: number, name: string, files: Record<string, string>) {
      const artifact = Object.assign(create(runId, name), {ready: true});
      const entries = Object.entries(files).map(([file, text]) => [file, strToU8(text)]);
      store.blobs.set(artifact.blob, Buffer.from(zipSync(Object.fromEntries(entries))));
    },
  };
}
