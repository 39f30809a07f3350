const {transformSync} = require('esbuild');

// Jest on Node 20 fails with "request for … is not in cache" when two imports link at once.
const IN_TURN = `function importInTurn(load) {
  const loading = Promise.resolve(globalThis.lastImport).then(load);
  globalThis.lastImport = loading.catch(() => {});
  return loading;
}`;

module.exports = {
  process(source, sourcefile) {
    const {code, map} = transformSync(source, {
      loader: 'ts',
      format: sourcefile.endsWith('.ts') ? 'esm' : 'cjs',
      target: 'node20',
      sourcefile,
      sourcemap: true,
    });
    // Tests are left alone: theirs may be config text in a string.
    if (sourcefile.includes('/__tests__/')) return {code, map};
    const queued = code.replace(/\bimport\("[^"]+"\)/g, 'importInTurn(() => $&)');
    return {code: `${queued}\n${IN_TURN}`, map};
  },
};
