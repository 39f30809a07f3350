import {readFileSync, statSync} from 'node:fs';
import {codeOf, messageOf, type Problem} from '../../core/problem.js';
import {decodeText} from '../../lib/decode.js';
import type {ModuleLoader, ModuleOptions} from '../modules/loader.js';
import {ConfigError, repositoryPath, type Document} from './document.js';
import {LIMITS} from './limits.js';
import {LocationTable} from './location-table.js';

const PARSERS = {
  json: async () => (await import('./json.js')).parseStrictJson,
  yaml: async () => (await import('./yaml.js')).parseYaml,
  csv: async () => (await import('./csv.js')).parseCsv,
};

/** Reads config files of every syntax. Its methods throw `ConfigError` for a user's mistake. */
export class DocumentReader {
  /** Warnings about files whose encoding had to be guessed. */
  readonly warnings: Problem[] = [];
  /**
   * Set by a format when the loaded modules hold state that belongs to the current config. The next
   * config then gets a new reader, so a module that both configs import runs again.
   */
  holdsConfigState = false;
  private readonly locations = new LocationTable();
  private readonly sources = new Set<string>();
  /** By module. A module runs once, but counts for every config that imports it. */
  private readonly imports = new Map<string, Set<string>>();
  private modules: Promise<ModuleLoader> | undefined;

  constructor(
    private readonly repositoryRoot: string,
    private readonly moduleOptions: ModuleOptions = {supplied: {}},
  ) {}

  relative(path: string): string {
    return repositoryPath(this.repositoryRoot, path);
  }

  addImport(importer: string | undefined, file: string): void {
    if (importer === undefined) this.sources.add(file);
    else this.imports.set(importer, (this.imports.get(importer) ?? new Set<string>()).add(file));
  }

  /** The files read since the last call, with all that they import. */
  takeSources(): string[] {
    // The loop also visits the files that it adds.
    for (const file of this.sources)
      this.imports.get(file)?.forEach((each) => this.sources.add(each));
    const files = [...this.sources];
    this.sources.clear();
    return files;
  }

  /** A file's decoded text. */
  text(path: string): string {
    this.sources.add(path);
    const file = this.relative(path);
    const refuse = (why: string, line = 1): ConfigError => new ConfigError(why, {file, line});
    let bytes: Buffer | undefined;
    try {
      const stats = statSync(path);
      if (!stats.isFile()) throw new Error('it is not a regular file');
      if (stats.size <= LIMITS.fileBytes) bytes = readFileSync(path);
    } catch (error) {
      throw refuse(`Could not read ${file}: ${codeOf(error) ?? messageOf(error)}.`);
    }
    if (!bytes) throw refuse(`The file is over ${LIMITS.fileBytes / 2 ** 20} MiB. Split it up.`);
    const {text, guessedAt, garbledAt} = decodeText(bytes);
    if (text.includes('\0')) throw refuse('The file is not text. Save it as UTF-8.');
    if (garbledAt !== undefined) {
      const message = 'This line is in neither UTF-8 nor Windows-1252. Save the file as UTF-8.';
      throw refuse(message, garbledAt);
    }
    if (guessedAt !== undefined) {
      const message =
        'This line is not UTF-8, so it was read as Windows-1252. Save the file as UTF-8.';
      this.warnings.push({level: 'warning', message, location: {file, line: guessedAt}});
    }
    return text;
  }

  async read(path: string, syntax = detectSyntax(path)): Promise<Document> {
    if (syntax === 'module') {
      return this.document(path, syntax, await (await this.loader()).defaultExport(path));
    }
    const text = this.text(path);
    // A file with an unknown extension is JSON if it looks so, and YAML otherwise.
    const actual = syntax ?? (/^\s*[{[]/.test(text) ? 'json' : 'yaml');
    const parse = await PARSERS[actual]();
    return this.document(path, actual, parse(text, this.relative(path), this.locations));
  }

  /** If a module exports a function, the document that it returns for `args`; else the same one. */
  async call(document: Document, ...args: unknown[]): Promise<Document> {
    const {path, syntax, value} = document;
    if (typeof value !== 'function') return document;
    const run = (): unknown => Reflect.apply(value, undefined, args);
    return this.document(path, syntax, await (await this.loader()).guarded(path, run));
  }

  /** All of a module's exports, for one that holds code rather than a config. */
  async loadExports(path: string): Promise<unknown> {
    return (await this.loader()).loadExports(path);
  }

  private loader(): Promise<ModuleLoader> {
    return (this.modules ??= import('../modules/loader.js').then(
      ({ModuleLoader}) => new ModuleLoader(this, this.locations, this.moduleOptions),
    ));
  }

  private document(path: string, syntax: Document['syntax'], value: unknown): Document {
    const file = this.relative(path);
    const locate: Document['locate'] = (at) => this.locations.locate(value, at, {file, line: 1});
    return {path, file, syntax, value, locate};
  }
}

function detectSyntax(path: string): Document['syntax'] | undefined {
  if (/\.ya?ml$/i.test(path)) return 'yaml';
  if (/\.json$/i.test(path)) return 'json';
  if (/\.csv$/i.test(path)) return 'csv';
  return /\.[cm]?[jt]sx?$/i.test(path) ? 'module' : undefined;
}
