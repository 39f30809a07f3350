import {existsSync} from 'node:fs';
import {mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';

/** Chromium refuses to connect to this port, so what is sent here goes nowhere. */
const NOWHERE = 'http://127.0.0.1:1/';

const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-sync',
  '--no-pings',
  `--component-updater=url-source=${NOWHERE}`,
  `--autofill-server-url=${NOWHERE}`,
  `--gaia-url=${NOWHERE}`,
];

const PREFERENCES = {
  // Without it, cookies that have no expiry are dropped when the browser closes.
  session: {restore_on_startup: 1},
  credentials_enable_service: false,
  profile: {password_manager_leak_detection: false},
  autofill: {profile_enabled: false, credit_card_enabled: false},
};

/** Makes a profile under `stateDir` unless there is one. Gives the path of the MCP server's config. */
export async function writeBrowserConfig(
  stateDir: string,
  {browser, sandbox}: {browser: string; sandbox: boolean},
): Promise<string> {
  const userDataDir = path.join(stateDir, 'profile');
  if (!existsSync(userDataDir)) {
    await mkdir(path.join(userDataDir, 'Default'), {recursive: true});
    await writeFile(path.join(userDataDir, 'Default', 'Preferences'), JSON.stringify(PREFERENCES));
  }
  const config = {
    browser: {
      browserName: 'chromium',
      userDataDir,
      launchOptions: {
        executablePath: browser,
        headless: true,
        chromiumSandbox: sandbox,
        args: QUIET_FLAGS,
      },
      contextOptions: {viewport: {width: 1280, height: 720}},
    },
    outputDir: path.join(stateDir, 'output'),
    // Actions would link to snapshot files that the agent cannot read.
    snapshot: {mode: 'none'},
    codegen: 'none',
    webmcp: false,
  };
  const file = path.join(stateDir, 'playwright.json');
  await writeFile(file, JSON.stringify(config));
  return file;
}
