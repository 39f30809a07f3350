import {isObject} from '../../lib/json.js';
import type {ConfigFormat} from '../../config/format.js';
import {userConfigFile} from './user-config-file.js';

const OPTION_GROUP = 'Zero QA suites only';

export const zeroQaFormat: ConfigFormat = {
  fileNames: 'zero-qa.yaml',
  discovers: (name, siblings, folders) =>
    (name === 'zero-qa.yaml' || (name === 'zero-qa.yml' && !siblings.includes('zero-qa.yaml'))) &&
    // A config in `fixtures` belongs to a project that a scenario gives to its agent.
    !folders.includes('fixtures'),
  owns: (value, {namedLikeOurs}) =>
    namedLikeOurs || (isObject(value) && ('suites' in value || 'scenario_name' in value)),
  options: [
    {
      name: 'agent-type',
      group: OPTION_GROUP,
      kind: 'text',
      description: 'The agent of every Zero QA suite: codex or claude_code.',
    },
    {
      name: 'agent-model',
      group: OPTION_GROUP,
      kind: 'text',
      description: 'The model of every Zero QA suite.',
    },
    {
      name: 'executor-type',
      group: OPTION_GROUP,
      kind: 'text',
      description: 'What the Zero QA agent drives: web-executor, adb-executor or mobile-executor.',
    },
    {
      name: 'selected-suites',
      group: OPTION_GROUP,
      kind: 'list',
      description: 'Run only these Zero QA suites, and the suites that they need.',
    },
    {
      name: 'run-base-dir',
      group: OPTION_GROUP,
      kind: 'text',
      description:
        'Where Zero QA run directories go (default: as in the config, or zero-qa-runs in the temporary directory).',
    },
    {
      name: 'run-dir-ttl',
      group: OPTION_GROUP,
      kind: 'text',
      description: 'How long Zero QA run directories are kept (default: as in the config, or 1d).',
    },
    // With no default, `false` can override a config's `true`.
    {
      name: 'host-tools-auto-install',
      group: OPTION_GROUP,
      kind: 'boolean',
      description:
        'Install a missing browser or adb for Zero QA (default: as in the config, or false).',
    },
  ],
  starters: [
    {
      flag: {name: 'zero-qa', description: 'Write a Zero QA suite instead.'},
      files: async (harnesses) => (await import('./starter.js')).zeroQaStarter(harnesses),
    },
  ],
  async defaultConfig(context) {
    if (!userConfigFile(context.env)) return undefined;
    const file = await (await import('./machine-settings.js')).preferredScenario(context);
    return file === undefined ? undefined : {file, namedBy: 'the Zero QA user config'};
  },
  uiSettings: async (context, runBaseDir) =>
    (await import('./machine-settings.js')).uiSettings(context, runBaseDir),
  compile: async (document, context) =>
    (await import('./compile.js')).compileZeroQa(document, context),
};
