import {execFileSync} from 'node:child_process';
import {createHash} from 'node:crypto';
import {createServer} from 'node:http';
import {listenOnLoopback, stopListening} from '../../../src/lib/net/listening.js';
import {shellWord} from '../../../src/lib/text.js';
import {loadHarness} from '../../../src/harness/registry.js';
import {tempDir} from '../temp-dir.js';
import {testTool} from '../tools.js';

/**
 * A loopback npm registry. Give `env` to whatever installs. Its `claude-code` and `codex` packages
 * are laid out like the real ones but hold only a script that hands over to the real CLI.
 */
export async function startRegistry(harnessIds = ['claude-code', 'codex']) {
  const packages = new Map();
  const tarballs = new Map();
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const name = decodeURIComponent(request.url.slice(1));
    requests.push(name);
    const body = tarballs.get(name) ?? (packages.has(name) && JSON.stringify(packages.get(name)));
    response.writeHead(body ? 200 : 404, {'content-type': 'application/json'}).end(body || '{}');
  });
  const url = `${await listenOnLoopback(server)}/`;

  /** The last version published is `latest`. */
  function publish(name, version, files = {}, fields = {}) {
    const manifest = {name, version, ...fields};
    const entries = Object.entries({...files, 'package.json': JSON.stringify(manifest)});
    const dir = tempDir(
      Object.fromEntries(entries.map(([file, text]) => [`package/${file}`, text])),
    );
    const tarball = execFileSync('tar', ['-czf', '-', '-C', dir, 'package'], {maxBuffer: Infinity});
    const file = `tarballs/${tarballs.size}.tgz`;
    tarballs.set(file, tarball);
    const dist = {tarball: url + file, shasum: createHash('sha1').update(tarball).digest('hex')};
    const versions = {...packages.get(name)?.versions, [version]: {...manifest, dist}};
    packages.set(name, {name, versions, 'dist-tags': {latest: version}});
  }

  for (const id of harnessIds) {
    const {tool} = await loadHarness(id);
    const {command} = await testTool(tool);
    const [, native, file] = /.*\/node_modules\/(@[^/]+\/[^/]+)\/(.*)/.exec(command);
    const {version} = tool.npm;
    publish(
      native,
      version,
      {[file]: `#!/bin/sh\nexec ${shellWord(command)} "$@"\n`},
      {bin: {native: file}},
    );
    publish(tool.npm.package, version, {}, {optionalDependencies: {[native]: version}});
  }

  const env = {
    npm_config_registry: url,
    npm_config_offline: 'false',
    npm_config_fetch_retries: '0',
  };
  const close = () => stopListening(server);
  return {url, env, requests, publish, close};
}
