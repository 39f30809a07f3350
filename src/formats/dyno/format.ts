import type {ConfigFormat} from '../../config/format.js';
import {COMMONJS_REASON} from './commonjs.js';

const sdk = (): Promise<unknown> => import('../../sdk/index.js');

export const dynoFormat: ConfigFormat = {
  fileNames: '*.dyno.{mjs,js,ts,mts,yaml,yml}',
  discovers: (name) => /\.dyno\.(m?[jt]s|ya?ml)$/i.test(name),
  refuses: (name) => (/\.dyno\.c[jt]s$/i.test(name) ? COMMONJS_REASON : undefined),
  owns: () => true,
  starters: [
    {files: async (harnesses) => (await import('./starter.js')).dynoStarter(harnesses)},
    {
      flag: {name: 'yaml', description: 'Write the dyno in YAML instead of JavaScript.'},
      files: async (harnesses) => (await import('./starter.js')).yamlStarter(harnesses),
    },
  ],
  modules: {
    '@dynobox/sdk': sdk,
    '@dynobox/sdk/compiler': sdk,
    '@dynobox/sdk/ir': sdk,
    dynobox: sdk,
  },
  compile: async (document, context) =>
    (await import('./compile.js')).compileDyno(document, context),
};
