import {existsSync} from 'node:fs';
import path from 'node:path';
import type {CompileContext} from '../format.js';
import type {Field} from '../schema/field.js';

/** Whether `relative` stays within the directory that it is resolved against. */
export function staysInside(relative: string): boolean {
  if (path.win32.isAbsolute(relative)) return false;
  return !/^\.\.(\/|$)/.test(path.posix.normalize(relative.replaceAll('\\', '/')));
}

/** Where a config's path may start: beside the module that wrote it, beside the config, or in the current directory. */
export function authoredBases(
  field: Field<string>,
  {request}: CompileContext,
): [string, ...string[]] {
  const sourceFile = path.resolve(request.repositoryRoot, field.location.file);
  return [path.dirname(sourceFile), path.dirname(field.document.path), request.cwd];
}

/** Looks for a config's path from each of its bases. If it exists in none, resolves it against the first. */
export function resolveAuthoredPath(field: Field<string>, context: CompileContext): string {
  const bases = authoredBases(field, context);
  const typed = field.value ?? '';
  const candidates = [typed, typed.replaceAll('\\', '/')].flatMap((spelling) =>
    bases.map((base) => path.resolve(base, spelling)),
  );
  return candidates.find((place) => existsSync(place)) ?? path.resolve(bases[0], typed);
}
