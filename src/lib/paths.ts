import {statSync} from 'node:fs';
import {homedir} from 'node:os';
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

/** Puts the user's home in place of a leading `~`. */
export function expandHome(typed: string, env: Record<string, string | undefined>): string {
  return typed.replace(/^~(?=$|\/)/, () => env.HOME ?? homedir());
}

/** The path itself and every directory above it, nearest first. */
export function withParents(file: string): string[] {
  const parent = path.dirname(file);
  return parent === file ? [file] : [file, ...withParents(parent)];
}

export function isFile(file: string): boolean {
  return tryRead(() => statSync(file).isFile()) ?? false;
}

/** The nearest git checkout at or above `dir`. */
export function findCheckout(dir: string): string | undefined {
  // In a worktree `.git` is a file. Codex's sandbox puts an empty directory of that name in `/tmp`.
  return withParents(dir).find(
    (each) => isFile(path.join(each, '.git')) || isFile(path.join(each, '.git/HEAD')),
  );
}
