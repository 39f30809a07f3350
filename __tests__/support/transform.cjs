const {transformSync} = require('esbuild');

module.exports = {
  process: (source, sourcefile) =>
    transformSync(source, {
      loader: 'ts',
      format: sourcefile.endsWith('.ts') ? 'esm' : 'cjs',
      target: 'node20',
      sourcefile,
      sourcemap: 'inline',
    }),
};
