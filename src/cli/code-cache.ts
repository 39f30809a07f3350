import {mkdirSync, readFileSync, renameSync, writeFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import {Script} from 'node:vm';
import {crc32} from 'node:zlib';

/** The bundle's files that most runs need. None may call `import()`, which a `Script` cannot serve. */
const CACHED_FILE =
  /^\.\/(cli-main|vendor\/(commander|yaml|picomatch|execa|undici|unbash)|generated\/.*\.schema)\.js$/;
const CHECKSUM_BYTES = 4;

type Module = {exports: unknown};

/** Loads the bundle's files, and keeps V8's compiled code for them in a directory. */
export class CodeCache {
  private readonly modules = new Map<string, Module>();
  private readonly require: NodeJS.Require;

  constructor(
    private readonly entryFile: string,
    private readonly cacheDir: string,
  ) {
    this.require = createRequire(entryFile);
  }

  /** Takes the place of `require`. */
  readonly load = (specifier: string): unknown => {
    if (!CACHED_FILE.test(specifier)) return this.require(specifier);
    const loaded = this.modules.get(specifier);
    if (loaded) return loaded.exports;
    const module: Module = {exports: {}};
    this.modules.set(specifier, module);
    const file = path.join(path.dirname(this.entryFile), specifier);
    const body = this.compile(file).runInThisContext() as (...args: unknown[]) => void;
    body(module.exports, this.load, module, file, path.dirname(file));
    return module.exports;
  };

  private compile(file: string): Script {
    const source = readFileSync(file);
    const cacheFile = path.join(this.cacheDir, `${path.basename(file, '.js')}.bin`);
    const cachedData = readCode(cacheFile, source);
    const script = new Script(
      `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`,
      {filename: file, cachedData},
    );
    if (!cachedData || script.cachedDataRejected)
      process.once('exit', () => {
        // A run changes this flag, and V8 refuses code that was saved under other flags.
        process.getBuiltinModule('node:v8').setFlagsFromString('--heap-growing-percent=0');
        writeCode(cacheFile, source, script.createCachedData());
      });
    return script;
  }
}

/** V8 compares only the source's length, and crashes on damaged code, so a checksum covers both. */
function checksumOf(source: Buffer, code: Buffer): Buffer {
  const node = `${process.version} ${process.arch} ${process.execPath}`;
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(code, crc32(source, crc32(node))));
  return checksum;
}

function readCode(cacheFile: string, source: Buffer): Buffer | undefined {
  try {
    const stored = readFileSync(cacheFile);
    const code = stored.subarray(0, -CHECKSUM_BYTES);
    return checksumOf(source, code).equals(stored.subarray(-CHECKSUM_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCode(cacheFile: string, source: Buffer, code: Buffer): void {
  const draft = `${cacheFile}.${process.pid}`;
  try {
    mkdirSync(path.dirname(cacheFile), {recursive: true});
    writeFileSync(draft, Buffer.concat([code, checksumOf(source, code)]), {mode: 0o600});
    renameSync(draft, cacheFile);
  } catch {
    // Without a cache the next start is only slower.
  }
}
