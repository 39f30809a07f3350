import {asArray, isObject} from '../../lib/json.js';
import type {ConfigFormat} from '../../config/format.js';
import {CONFIG_NAMES, FIXTURE_FOLDERS} from './authored.js';

const DISTINCTIVE_KEYS = [
  'scenarios',
  'judging',
  'mcp_servers',
  'beforeAll',
  'afterAll',
  'adapters',
];

const OPTION_GROUP = 'AXIS suites only';

export const axisFormat: ConfigFormat = {
  fileNames: 'axis.config.{ts,js,mjs,json}',
  discovers: (name, siblings, folders) =>
    name === CONFIG_NAMES.find((each) => each === name || siblings.includes(each)) &&
    // A config in a fixture folder belongs to a project that a scenario gives to its agent.
    !folders.some((folder) => FIXTURE_FOLDERS.includes(folder)),
  owns(value, {namedLikeOurs, named}) {
    if (!isObject(value)) return namedLikeOurs || typeof value === 'function';
    if (!namedLikeOurs) return Array.isArray(value.agents);
    // Other products use the same file name. An AXIS config with a mistake must still be reported.
    const agents = [value.agents, value.agent].flatMap(asArray);
    return (
      named ||
      agents.some((each) => typeof each === 'string' || (isObject(each) && 'agent' in each)) ||
      DISTINCTIVE_KEYS.some((key) => key in value) ||
      Object.keys(value).every((key) => /^(name|agents?|settings|env|skills|profiles)$/.test(key))
    );
  },
  options: [
    {
      name: 'profile',
      group: OPTION_GROUP,
      kind: 'text',
      description: 'Apply this profile to each AXIS config.',
    },
    {
      name: 'compare-baseline',
      group: OPTION_GROUP,
      kind: 'text',
      description:
        'The file in .axis/baselines to compare scores with, named without .json. Defaults to .axis/baselines/default.json, if that file exists.',
    },
    {
      name: 'refresh-repos',
      group: OPTION_GROUP,
      kind: 'boolean',
      default: 'false',
      description: 'Clone the repositories of AXIS copy actions again instead of using the cache.',
    },
  ],
  starters: [
    {
      flag: {name: 'axis', description: 'Write an AXIS config instead.'},
      files: async (harnesses) => (await import('./starter.js')).axisStarter(harnesses),
      ignored: ['.axis/reports'],
    },
  ],
  modules: {
    '@netlify/axis': async (reader) =>
      (await import('./adapters/package.js')).createAxisPackage(reader),
  },
  compile: async (document, context) =>
    (await import('./compile.js')).compileAxis(document, context),
};
