import {existsSync, readFileSync} from 'node:fs';
import path from 'node:path';
import type {Tool} from '../../core/harness.js';
import {asObject, asString, parseJson} from '../../lib/json.js';

/** A tool whose npm package's `bin` is a Node script. `spec` is `<package>@<version>`. */
export function npmScript(name: string, binary: string, spec: string, runtime?: Tool): Tool {
  const at = spec.lastIndexOf('@');
  const packageName = spec.slice(0, at);
  return {
    name,
    binary,
    npm: {
      package: packageName,
      version: spec.slice(at + 1),
      runtime,
      locate(nodeModules) {
        const manifest = path.join(nodeModules, packageName, 'package.json');
        if (!existsSync(manifest)) return undefined;
        const {bin} = asObject(parseJson(readFileSync(manifest, 'utf8')));
        const script = asString(bin) ?? asString(asObject(bin)[binary]);
        if (script === undefined) return undefined;
        return {command: process.execPath, args: [path.join(nodeModules, packageName, script)]};
      },
    },
  };
}
