import {existsSync} from 'node:fs';
import path from 'node:path';
import {SYSTEM_PATH} from '../support/base-env.js';
import {testTool} from '../support/tools.js';

const PACKAGE = `@vscode/ripgrep-${process.platform}-${process.arch}`;

function locate(nodeModules) {
  const command = path.join(nodeModules, PACKAGE, 'bin', 'rg');
  return existsSync(command) ? {command, args: []} : undefined;
}

/** A `PATH` with `rg` on it, so that OpenCode never tries to download one. */
export async function pathWithRipgrep() {
  const npm = {package: PACKAGE, version: '1.18.0', locate};
  const {command} = await testTool({name: 'ripgrep', binary: 'rg', npm});
  return [path.dirname(command), SYSTEM_PATH].join(path.delimiter);
}
