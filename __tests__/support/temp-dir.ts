import {mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';

const made: string[] = [];

afterAll(() => {
  for (const dir of made.splice(0)) rmSync(dir, {recursive: true, force: true});
});

/** A fresh directory holding `files`, removed when the test file ends. */
export function tempDir(files: Record<string, string | Buffer> = {}) {
  const dir = realpathSync(mkdtempSync(path.join(tmpdir(), 'dynobox-test-')));
  made.push(dir);
  writeFiles(dir, files);
  return dir;
}

/** For a run's `TMPDIR`. Jobs would pass over a longer path, and use `/tmp`. */
export function shortTempDir() {
  const dir = realpathSync(mkdtempSync(tmpdir() + path.sep));
  made.push(dir);
  return dir;
}

/** Files that start with `#!` are made executable. */
export function writeFiles(dir: string, files: Record<string, string | Buffer>) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(dir, name);
    mkdirSync(path.dirname(file), {recursive: true});
    writeFileSync(file, content, {mode: content.slice(0, 2).toString() === '#!' ? 0o755 : 0o644});
  }
}
