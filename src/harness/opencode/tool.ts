import path from 'node:path';
import type {Tool} from '../../core/harness.js';
import type {Executable} from '../../core/processes.js';
import {usesMusl} from '../install/platform.js';
import {findBinary, npmBinary} from '../install/native-binary.js';

const RIPGREP_PACKAGE = `@vscode/ripgrep-${process.platform}-${process.arch}`;

/** OpenCode's skill, grep and glob tools run it. */
const RIPGREP = npmBinary('ripgrep', 'rg', RIPGREP_PACKAGE, '1.18.0');

export const OPENCODE: Tool = {
  name: 'opencode',
  binary: 'opencode',
  npm: {package: 'opencode-ai', version: '1.19.5', locate, companion: RIPGREP},
};

/** Without install scripts the package's own `bin` is a stub, so take the platform's package. */
function locate(nodeModules: string): Executable | undefined {
  const platform = `opencode-${process.platform}-${process.arch}`;
  const libc = usesMusl() ? '-musl' : '';
  // The baseline build also runs on processors without AVX2.
  const packages = [`${platform}-baseline${libc}`, `${platform}${libc}`];
  return findBinary(packages.map((name) => path.join(nodeModules, name, 'bin', 'opencode')));
}
