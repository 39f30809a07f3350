const {existsSync} = require('node:fs');
const path = require('node:path');

// Source imports name the `.js` file that a `.ts` file would compile to.
module.exports = (request, options) => {
  const source = request.replace(/\.js$/, '.ts');
  const isSource = request.startsWith('.') && existsSync(path.join(options.basedir, source));
  const ours = !options.basedir.includes('node_modules');
  return options.defaultResolver(isSource && ours ? source : request, options);
};
