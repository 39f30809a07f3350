import {existsSync} from 'node:fs';
import path from 'node:path';
import type {Tool} from '../../core/harness.js';
import type {Executable} from '../../core/processes.js';

/** A tool whose npm package holds a native program in `bin/`. */
export function npmBinary(
  name: string,
  binary: string,
  packageName: string,
  version: string,
): Tool {
  const locate = (nodeModules: string): Executable | undefined =>
    findBinary([path.join(nodeModules, packageName, 'bin', binary)]);
  return {name, binary, npm: {package: packageName, version, locate}};
}

export function findBinary(candidates: string[]): Executable | undefined {
  const command = candidates.find(existsSync);
  return command === undefined ? undefined : {command, args: []};
}

/** Finds `binary` among the dependencies of `packageName`, or else that package's own `script`. */
export function findBinaryOrScript(
  nodeModules: string,
  {packageName, binary, script}: {packageName: string; binary: string; script: string},
): Executable | undefined {
  const packageDir = path.join(nodeModules, packageName);
  const dirs = [nodeModules, path.join(packageDir, 'node_modules')];
  const file = path.join(packageDir, script);
  return (
    findBinary(dirs.map((dir) => path.join(dir, binary))) ??
    (existsSync(file) ? {command: process.execPath, args: [file]} : undefined)
  );
}
