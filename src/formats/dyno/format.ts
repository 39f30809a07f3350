import type {ConfigFormat, Subjects} from '../../config/format.js';
import {COMMONJS_REASON} from './commonjs.js';

const sdk = (): Promise<unknown> => import('../../sdk/index.js');
const filesFor = async (subjects: Subjects, harnesses: string[]): Promise<Record<string, string>> =>
  (await import('./first-tests.js')).firstTests(subjects, harnesses);

export const dynoFormat: ConfigFormat = {
  fileNames: '*.dyno.{mjs,js,ts,mts,yaml,yml}',
  discovers: (name) => /\.dyno\.(m?[jt]s|ya?ml)$/i.test(name),
  refuses: (name) => (/\.dyno\.c[jt]s$/i.test(name) ? COMMONJS_REASON : undefined),
  owns: () => true,
  starters: [
    {files: async (harnesses) => (await import('./starter.js')).dynoStarter(harnesses), filesFor},
    {
      flag: {
        name: 'yaml',
        description:
          'Write the example dyno in YAML instead of JavaScript. Other dynos are always YAML.',
      },
      files: async (harnesses) => (await import('./starter.js')).yamlStarter(harnesses),
      filesFor,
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
