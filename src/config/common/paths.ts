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
 * Looks for a config's path beside the module that wrote it, then beside the config, then in the
 * current directory. If it exists in none of them, resolves it against the module.
 */
export function resolveAuthoredPath(field: Field<string>, {request}: CompileContext): string {
  const sourceFile = path.resolve(request.repositoryRoot, field.location.file);
  const bases = [path.dirname(sourceFile), path.dirname(field.document.path), request.cwd];
  const typed = field.value ?? '';
  const candidates = [typed, typed.replaceAll('\\', '/')].flatMap((spelling) =>
    bases.map((base) => path.resolve(base, spelling)),
  );
  return (
    candidates.find((place) => existsSync(place)) ?? path.resolve(path.dirname(sourceFile), typed)
  );
}
