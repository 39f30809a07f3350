import {statSync} from 'node:fs';
import path from 'node:path';
import {tryRead} from './try-read.js';

/** Whether `target` is `dir` or lies below it. Links are not followed: pass real paths for that. */
export function isInside(dir: string, target: string): boolean {
  const relative = path.relative(dir, target);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** The way from `dir` to `target`, with `/` on every system. */
export function portablePath(dir: string, target: string): string {
  return path.relative(dir, target).replaceAll(path.sep, '/');
}

export function isFile(file: string): boolean {
  return tryRead(() => statSync(file).isFile()) ?? false;
}

/** The nearest git checkout at or above `dir`. */
export function findCheckout(dir: string): string | undefined {
  const git = path.join(dir, '.git');
  // In a worktree `.git` is a file. Codex's sandbox puts an empty directory of that name in `/tmp`.
  if (isFile(git) || isFile(path.join(git, 'HEAD'))) return dir;
  return path.dirname(dir) === dir ? undefined : findCheckout(path.dirname(dir));
}
