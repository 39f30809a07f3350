import {shellWord} from '../../src/lib/text.js';
import {tempDir} from './temp-dir.js';

/**
 * A `node` for `runCli` that has no more rights than an ordinary user. Root keeps its id, so that
 * it can still read the checkout, and loses its capabilities.
 */
export function unprivilegedNode() {
  if (process.getuid() !== 0) return process.execPath;
  const command = `setpriv --bounding-set=-all --inh-caps=-all ${shellWord(process.execPath)}`;
  // Not `sh`, which drops a variable such as `INPUT_FAIL-ON`.
  return `${tempDir({node: `#!/bin/bash\nexec ${command} "$@"\n`})}/node`;
}
