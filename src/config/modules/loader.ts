import {realpathSync} from 'node:fs';
import {isBuiltin} from 'node:module';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {runInThisContext} from 'node:vm';
import {createJiti} from 'jiti/static';
import {asObject, isObject} from '../../lib/json.js';
import {ConfigError} from '../document/document.js';
import {LIMITS} from '../document/limits.js';
import type {LocationTable} from '../document/location-table.js';
import {explainFailure, syntaxErrorIn, unresolvedImport} from './failure.js';
import {withoutCountingTime, runGuarded} from './guard.js';
import {instrument, PROBE, type Probe, type Site} from './instrument.js';
import {createProbe} from './probe.js';

export type ModuleOptions = {
  /** Packages that modules can import without installing them. */
  supplied: Record<string, () => Promise<unknown>>;
  timeoutMs?: number;
};

type Files = {
  text(path: string): string;
  relative(path: string): string;
  addImport(importer: string | undefined, file: string): void;
};
type Jiti = ReturnType<typeof createJiti>;
type Module = {exports: unknown; evaluated?: Promise<void>};

const SOURCE_FILE = /\.[cm]?[jt]sx?$/i;
const PARAMETERS = `exports, require, module, __filename, __dirname, jitiImport, jitiESMResolve`;

/**
 * Loads users' modules, each once. jiti resolves, compiles and loads packages. We evaluate the
 * user's own files ourselves, because jiti leaves `.mjs` to Node, which gives no locations, no
 * decoding and no supplied packages, and then runs the file again if that fails.
 */
export class ModuleLoader {
  private readonly modules = new Map<string, Module>();
  private readonly virtualModules: Record<string, unknown> = {};
  private readonly resolved = new Map<string, string | undefined>();
  private readonly sites: Site[] = [];
  private readonly probe: Probe;
  private loading = 0;

  constructor(
    private readonly files: Files,
    locations: LocationTable,
    private readonly options: ModuleOptions,
  ) {
    this.probe = createProbe(this.sites, locations, () => this.loading > 0);
  }

  async loadExports(file: string): Promise<unknown> {
    const {exports} = await this.guarded(file, () => this.load(realpathSync(file), []));
    return exports;
  }

  /** `undefined` when there is none. */
  defaultExport(file: string): Promise<unknown> {
    return this.guarded(file, async () => {
      const {exports} = await this.load(realpathSync(file), []);
      const value = asObject(exports).__esModule ? asObject(exports).default : exports;
      // Compilers that turn modules into CommonJS wrap the default export once more.
      return isObject(value) && 'default' in value ? value.default : value;
    });
  }

  /** Runs code of the module `file`, and turns any failure into a located `ConfigError`. */
  async guarded<Result>(file: string, code: () => Result): Promise<Awaited<Result>> {
    this.loading++;
    try {
      return await runGuarded(
        code,
        this.options.timeoutMs ?? LIMITS.moduleMs,
        this.files.relative(file),
      );
    } catch (error) {
      if (error instanceof ConfigError) throw error;
      throw explainFailure(error, file, [...this.modules.keys()], this.files);
    } finally {
      this.loading--;
    }
  }

  private async load(file: string, importers: string[]): Promise<Module> {
    this.files.addImport(importers.at(-1), file);
    const module = this.modules.get(file) ?? {exports: {}};
    this.modules.set(file, module);
    // In a cycle, the importer gets the exports as they stand.
    if (!importers.includes(file)) {
      await (module.evaluated ??= this.evaluate(file, module, [...importers, file]));
    }
    return module;
  }

  private async evaluate(file: string, module: Module, chain: string[]): Promise<void> {
    const source = this.files.text(file).replace(/^#!/, '//');
    // Supplied packages are loaded before the module runs, because `require` is synchronous.
    for (const [name, supply] of Object.entries(this.options.supplied)) {
      if (source.includes(name)) this.virtualModules[name] ??= await supply();
    }
    const jiti = createJiti(file, {
      fsCache: false,
      tryNative: false,
      debug: false,
      interopDefault: true,
      virtualModules: this.virtualModules,
    });
    const importModule = async (specifier: string | URL): Promise<unknown> => {
      const name = String(specifier);
      if (isBuiltin(name) || name in this.virtualModules || name.startsWith('data:')) {
        return jiti.import(name);
      }
      const target = withoutCountingTime(() => this.resolve(name, file, jiti));
      if (target === undefined) throw unresolvedImport(name, source, this.files.relative(file));
      const isOwn = SOURCE_FILE.test(target) && !target.split(path.sep).includes('node_modules');
      if (!isOwn) this.files.addImport(file, target);
      return isOwn ? (await this.load(target, chain)).exports : jiti.import(target);
    };
    const resolve = (specifier: string): string => jiti.esmResolve(specifier);
    const body = withoutCountingTime(() => this.compile(source, file, jiti));
    const {exports} = module;
    const args = [exports, jiti, module, file, path.dirname(file), importModule, resolve];
    await Reflect.apply(body(this.probe), exports, args);
  }

  private resolve(specifier: string, importer: string, jiti: Jiti): string | undefined {
    const key = `${path.dirname(importer)}\0${specifier}`;
    if (!this.resolved.has(key)) {
      const url = jiti.esmResolve(specifier, {try: true});
      this.resolved.set(key, url && realpathSync(fileURLToPath(url)));
    }
    return this.resolved.get(key);
  }

  private compile(source: string, filename: string, jiti: Jiti): (probe: Probe) => () => unknown {
    const file = this.files.relative(filename);
    const code = jiti.transform({
      source,
      filename,
      ts: /\.[cm]?tsx?$/i.test(filename),
      async: true,
      babel: {
        sourceType: /\.m[jt]s$/i.test(filename) ? 'module' : 'unambiguous',
        highlightCode: false,
        plugins: [[instrument, {file, sites: this.sites}]],
      },
    });
    const syntaxError = syntaxErrorIn(code, file);
    if (syntaxError) throw syntaxError;
    // The inner function lets a module declare its own `require` or `__dirname`.
    const wrapped = `${PROBE} => function (${PARAMETERS}) { return (async () => { ${code}\n})(); }`;
    return runInThisContext(wrapped, {filename}) as (probe: Probe) => () => unknown;
  }
}
