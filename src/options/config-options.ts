import type {OptionSpec} from '../core/options.js';
import {FORMATS} from '../formats/index.js';

export const CONFIG_OPTIONS: OptionSpec[] = [
  {
    name: 'config',
    kind: 'text',
    description: 'Path of the project settings file. Default: dyno.config.json, if there is one.',
  },
  {
    name: 'refresh-skills',
    kind: 'boolean',
    default: 'false',
    description: 'Clone remote skills again instead of using the cached copies.',
  },
  ...FORMATS.flatMap((format) => format.options ?? []),
];
