import {existsSync} from 'node:fs';
import path from 'node:path';
import type {CompileContext} from '../format.js';
import type {Field} from '../schema/field.js';

/** Whether `relative` stays within the directory that it is resolved against. */
export function staysInside(relative: string): boolean {
  if (path.win32.isAbsolute(relative)) return false;
  return !/^\.\.(\/|$)/.test(path.posix.normalize(relative.replaceAll('\\', '/')));
}

/**
 * The first existing place that a path in a config can mean: beside the module that wrote it,
 * beside the config, or in the current directory. When there is none, the first.
 */
export function resolveAuthoredPath(field: Field<string>, {request}: CompileContext): string {
  const author = path.resolve(request.repositoryRoot, field.location.file);
  const bases = [path.dirname(author), path.dirname(field.document.path), request.cwd];
  const typed = field.value ?? '';
  const places = [typed, typed.replaceAll('\\', '/')].flatMap((spelling) =>
    bases.map((base) => path.resolve(base, spelling)),
  );
  return places.find((place) => existsSync(place)) ?? path.resolve(path.dirname(author), typed);
}
