import {isObject} from '../../lib/json.js';
import type {ConfigFormat} from '../../config/format.js';
import {userConfigFile} from './user-config-file.js';

export const zeroQaFormat: ConfigFormat = {
  fileNames: 'zero-qa.yaml',
  discovers: (name, siblings, folders) =>
    (name === 'zero-qa.yaml' || (name === 'zero-qa.yml' && !siblings.includes('zero-qa.yaml'))) &&
    // A config in `fixtures` belongs to a project that a scenario gives to its agent.
    !folders.includes('fixtures'),
  owns: (value, {namedLikeOurs}) =>
    namedLikeOurs || (isObject(value) && ('suites' in value || 'scenario_name' in value)),
  options: [
    {name: 'agent-type', kind: 'text', description: 'For Zero QA: codex or claude_code.'},
    {name: 'agent-model', kind: 'text', description: 'For Zero QA: the model of every suite.'},
    {
      name: 'executor-type',
      kind: 'text',
      description: 'For Zero QA: web-executor, adb-executor or mobile-executor.',
    },
    {
      name: 'selected-suites',
      kind: 'list',
      description: 'For Zero QA: run only these suites and those that they need.',
    },
    {
      name: 'run-base-dir',
      kind: 'text',
      description:
        "For Zero QA: where run directories go (default: the config's, else zero-qa-runs in the temporary directory).",
    },
    {
      name: 'run-dir-ttl',
      kind: 'text',
      description:
        "For Zero QA: how long run directories are kept (default: the config's, else 1d).",
    },
    // With no default, `false` can override a config's `true`.
    {
      name: 'host-tools-auto-install',
      kind: 'boolean',
      description:
        "For Zero QA: install a missing browser or adb (default: the config's, else false).",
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
