import {asObject, isObject, type JsonObject} from '../../lib/json.js';
import {didYouMean} from '../../lib/suggest.js';
import {ConfigError, type Document, type Path} from '../../config/document/document.js';
import type {CompileContext} from '../../config/format.js';

/** The config that a file gives for the run's profile. Each value keeps its own line. */
export async function withProfile(
  file: Document,
  {request, reader}: CompileContext,
): Promise<Document> {
  const name = request.configOptions.profile;
  const document = await reader.call(file, {profile: name});
  const base = asObject(document.value);
  const handlesProfileItself = document !== file && base.profiles === undefined;
  if (name === undefined || handlesProfileItself) return document;

  const profiles = asObject(base.profiles);
  const names = Object.keys(profiles);
  if (!names.includes(name)) {
    const next =
      names.length === 0
        ? ' Add it under "profiles", or name only the configs that have it.'
        : didYouMean(name, names) || ` Use one of: ${names.join(', ')}.`;
    const message = `This config has no profile "${name}".${next}`;
    throw new ConfigError(message, document.locate(['profiles']));
  }
  const profile = asObject(profiles[name]);
  const selects = profile.include !== undefined || profile.exclude !== undefined;
  return {
    ...document,
    value: merge(selects ? {...base, include: undefined, exclude: undefined} : base, profile),
    locate: (path) => document.locate(sets(profile, path) ? ['profiles', name, ...path] : path),
  };
}

function merge(base: JsonObject, overlay: JsonObject): JsonObject {
  const merged = Object.entries(overlay).flatMap(([key, value]): [string, unknown][] => {
    if (value === undefined) return [];
    return [[key, isObject(value) && isObject(base[key]) ? merge(base[key], value) : value]];
  });
  return {...base, ...Object.fromEntries(merged)};
}

function sets(overlay: unknown, [key, ...rest]: Path): boolean {
  if (key === undefined || !isObject(overlay)) return overlay !== undefined;
  return sets(overlay[key], rest);
}
