import {statSync} from 'node:fs';
import path from 'node:path';
import {isObject} from '../../lib/json.js';
import {formatLocation, type Problem} from '../../core/problem.js';
import {didYouMean} from '../../lib/suggest.js';
import type {Document} from '../../config/document/document.js';
import type {Field} from '../../config/schema/field.js';
import {validate, type UnknownKey} from '../../config/schema/validate.js';
import {withoutCredentials} from '../../config/common/git-cache.js';
import {loadAdapters} from './adapters/load.js';
import type {AxisScenario, Config} from './authored.js';
import {LEFT_TO_BEFORE_ALL, type AxisContext} from './context.js';
import {parseGitAddress} from './remote/git-address.js';
import {openRemote, type Remote} from './remote/remote.js';
import {readScenarioDirectory, readScenarioFile, type ScenarioFile} from './scenario-files.js';
import validator from './schema/scenario.schema.generated.js';

export type Source = {key: string; field: Field<AxisScenario>; remote?: Remote};

/** The scenarios that a config lists, and the remote repositories that it leads to. */
export class Sources {
  readonly scenarios: Source[] = [];
  readonly remotes: Remote[] = [];

  constructor(
    private readonly local: Field<Config>,
    private readonly context: AxisContext,
  ) {}

  async collect(config: Field<Config>, remote?: Remote): Promise<void> {
    const list = config.get('scenarios');
    if (list.given && list.value === undefined) return;
    const entries = Array.isArray(list.value) ? list.items() : [list];
    const isInline = ({value}: Field<unknown>): boolean =>
      Array.isArray(list.value) && typeof value !== 'string';

    const files: ScenarioFile[] = [];
    for (const entry of entries.filter((each) => !isInline(each))) {
      files.push(...(await this.readFiles(entry.as(), remote)));
    }
    for (const file of files) this.addFile(file, remote);
    const listed = new Set(files.map(({exported}) => exported));
    for (const entry of entries.filter(isInline)) {
      // A module that is both imported and in a listed directory is one scenario.
      if (!listed.has(entry.value)) await this.addInline(entry, remote);
    }
  }

  private async readFiles(entry: Field<string>, remote?: Remote): Promise<ScenarioFile[]> {
    const typed = entry.value ?? './scenarios';
    if (parseGitAddress(typed)) return this.collectRemote(entry, remote);
    const target = path.resolve(path.dirname(entry.document.path), typed.replaceAll('\\', '/'));
    const facts = statSync(target, {throwIfNoEntry: false});
    if (facts?.isDirectory()) return readScenarioDirectory(target, this.context);
    if (facts) return [await readScenarioFile(target, this.context)];
    if (this.context.incomplete) entry.warn(`"${typed}" does not exist yet. ${LEFT_TO_BEFORE_ALL}`);
    else entry.error(`"${typed}" does not exist. Set "scenarios" to where the scenario files are.`);
    return [];
  }

  private async collectRemote(entry: Field<string>, parent?: Remote): Promise<ScenarioFile[]> {
    const url = withoutCredentials(entry.value ?? '');
    const chain = parent?.chain ?? [];
    const maxDepth = this.local.get('settings').get('remotes').get('maxDepth').value ?? 1;
    if (chain.includes(url)) {
      entry.error(`Remote scenarios form a cycle: ${[...chain, url].join(' → ')}.`);
    } else if (chain.length >= maxDepth) {
      entry.error(`To follow ${url} too, set settings.remotes.maxDepth to ${chain.length + 1}.`);
    } else {
      const remote = await openRemote(entry, parent, this.local, this.context);
      if (remote) this.remotes.push(remote);
      await remote?.confine(async () => {
        if (remote.config) await this.collect(remote.config, remote);
        const files = remote.config ? [] : await readScenarioDirectory(remote.dir, this.context);
        for (const file of files) this.addFile(file, remote);
        remote.adapters = await loadAdapters(remote.config, this.context);
      });
    }
    return [];
  }

  private addFile({key, document}: ScenarioFile, remote?: Remote): void {
    const field = this.check(document);
    const stated = field.get('key');
    if (stated.value !== undefined && stated.value !== key) {
      stated.error(`This file's path gives it the key "${key}". Use that, or remove "key".`);
    }
    this.scenarios.push({key, field, remote});
  }

  private async addInline(entry: Field<unknown>, remote?: Remote): Promise<void> {
    const {document: config, value} = entry;
    const document = await this.context.reader.call({
      ...config,
      value,
      locate: (at) => config.locate([...entry.path, ...at]),
    });
    if (!isObject(document.value)) {
      return entry.error('Each item of "scenarios" must be a path, a git URL or a scenario.');
    }
    const field = this.check(document);
    const stated = field.get('key');
    if (!stated.given) entry.error('An inline scenario needs a "key", such as "smoke-test".');
    const key = stated.value;
    if (key === undefined) return;
    // The key becomes a path in the report directory.
    if (key.split(/[/\\]/).some((part) => /^\.{0,2}$|\0/.test(part))) {
      stated.error(`The key "${key}" must be names joined by "/", without "." or "..".`);
    }
    this.scenarios.push({key, field, remote});
  }

  private check(document: Document): Field<AxisScenario> {
    return validate(document, validator, this.context.problemList, unknownKeyLevel);
  }
}

/** Unknown keys are ignored, as in AXIS, unless that would weaken or drop an assertion. */
function unknownKeyLevel({key, path}: UnknownKey): Problem['level'] {
  const isOurs = path.some((part) => /^(assertions|endpoints|\w+Mocks)$/.test(String(part)));
  return isOurs || didYouMean(key, ['assertions']) ? 'error' : 'warning';
}

/** Reports each key that an earlier scenario has. */
export function checkUnique(scenarios: {key: string; field: Field<unknown>}[]): void {
  const first = new Map<string, Field<unknown>>();
  for (const {key, field} of scenarios) {
    const other = first.get(key);
    if (!other) first.set(key, field);
    else
      field.error(
        `The scenario at ${formatLocation(other.location)} also has the key "${key}". Rename one.`,
      );
  }
}
