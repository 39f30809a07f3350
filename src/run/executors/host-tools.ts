import {existsSync, realpathSync} from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import type {Host} from '../../core/host.js';
import type {Environment, Executable} from '../../core/processes.js';
import {chooseToolsDir} from '../../harness/install/tools-dir.js';
import {clipStart} from '../../lib/text.js';
import {findOnPath} from '../../process/find-on-path.js';
import {systemEnvironment} from '../workspace/environment.js';
import {Workspace} from '../workspace/workspace.js';

/** Chrome first: on Ubuntu it alone comes with the AppArmor profile that its sandbox needs. */
const BROWSERS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
const MAC_BROWSERS = ['Google Chrome', 'Chromium'].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);
const INSTALL_TIMEOUT_MS = 10 * 60_000;
const OR_AUTO_INSTALL = 'or turn on the host-tools-auto-install option';

/** The path of Chrome or Chromium. `server` is Playwright's, which can download one. */
export async function findBrowser(
  server: Executable,
  autoInstall: boolean,
  host: Host,
): Promise<string> {
  const {DYNOBOX_BROWSER: chosen, CHROME_BIN: chromeBin, PATH} = host.env;
  const found = (chosen ? [chosen] : [chromeBin ?? [], BROWSERS, MAC_BROWSERS].flat())
    .map((name) => findOnPath(name, PATH))
    .find(Boolean);
  if (found) return found;
  if (chosen) throw new Error(`DYNOBOX_BROWSER is "${chosen}", which is not an executable file.`);
  if (autoInstall) return downloadBrowser(server, host);
  throw new Error(
    `No browser was found: none of ${BROWSERS.join(', ')} is on PATH. ` +
      `Install Chrome or Chromium, set DYNOBOX_BROWSER to its path, ${OR_AUTO_INSTALL}.`,
  );
}

export async function findAdb(autoInstall: boolean, host: Host): Promise<string> {
  const {PATH, ANDROID_HOME, ANDROID_SDK_ROOT} = host.env;
  const inSdks = [ANDROID_HOME, ANDROID_SDK_ROOT].flatMap((sdk) =>
    sdk ? path.join(sdk, 'platform-tools', 'adb') : [],
  );
  const locate = (): string | undefined =>
    ['adb', ...inSdks].map((name) => findOnPath(name, PATH)).find(Boolean);
  if (autoInstall && !locate()) await installAdb(host);
  const found = locate();
  if (found) return found;
  const next = autoInstall ? '' : `, ${OR_AUTO_INSTALL}`;
  throw new Error(
    `adb was not found on PATH or in ANDROID_HOME. Install Android's platform tools${next}.`,
  );
}

async function downloadBrowser({command, args}: Executable, host: Host): Promise<string> {
  const manifest = createRequire(realpathSync(args[0] ?? command)).resolve(
    'playwright-core/package.json',
  );
  const playwright = path.dirname(manifest);
  const {PLAYWRIGHT_DOWNLOAD_HOST} = host.env;
  const env = {
    PLAYWRIGHT_BROWSERS_PATH: path.join(
      chooseToolsDir(host.toolsDir, 'browsers', host.env),
      'browsers',
    ),
    ...(PLAYWRIGHT_DOWNLOAD_HOST && {PLAYWRIGHT_DOWNLOAD_HOST}),
  };
  const where = ['-p', 'require(process.argv[1]).chromium.executablePath()', playwright];
  const browser = (await run([process.execPath, ...where], env, host)).trim();
  if (existsSync(browser)) return browser;
  host.onEvent({type: 'info', message: 'Installing Chromium…'});
  await run(
    [process.execPath, path.join(playwright, 'cli.js'), 'install', '--no-shell', 'chromium'],
    env,
    host,
  );
  return browser;
}

async function installAdb(host: Host): Promise<void> {
  const has = (name: string): boolean => findOnPath(name, host.env.PATH) !== undefined;
  const apt = [...(process.getuid?.() === 0 ? [] : ['sudo', '-n']), 'apt-get'];
  const commands = has('apt-get')
    ? [
        [...apt, 'update'],
        [...apt, 'install', '--yes', 'adb'],
      ]
    : has('brew')
      ? [['brew', 'install', '--cask', 'android-platform-tools']]
      : [];
  for (const words of commands) {
    host.onEvent({type: 'info', message: `Installing adb: ${words.join(' ')}`});
    await run(words, {DEBIAN_FRONTEND: 'noninteractive'}, host);
  }
}

async function run(
  [command = '', ...args]: string[],
  env: Environment,
  host: Host,
): Promise<string> {
  const workspace = new Workspace(host.repositoryRoot);
  try {
    const {code, stdout, stderr} = await workspace.processes.run({
      command,
      args,
      cwd: workspace.workDir,
      env: {...systemEnvironment(host.env), ...workspace.variables, ...env},
      signal: host.signal,
      timeoutMs: INSTALL_TIMEOUT_MS,
    });
    if (code === 0) return stdout;
    throw new Error(
      `${[command, ...args].join(' ')} failed:\n${clipStart((stdout + stderr).trim(), 1000)}`,
    );
  } finally {
    await workspace.close();
  }
}
