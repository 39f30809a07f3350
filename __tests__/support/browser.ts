import {type Browser, type BrowserContextOptions, chromium} from 'playwright-core';
import {findOnPath} from '../../src/process/find-on-path.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const STAY_ON_THIS_MACHINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-sync',
  '--no-pings',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export function findChromium() {
  const found = NAMES.map((name) => findOnPath(name, process.env.PATH)).find(Boolean);
  if (!found) throw new Error(`No browser on PATH. Install one of: ${NAMES.join(', ')}.`);
  return found;
}

export function launchBrowser() {
  return chromium.launch({executablePath: findChromium(), args: STAY_ON_THIS_MACHINE});
}

/** `faults` collects script errors and anything that the page's security policy blocked. */
export async function openPage(browser: Browser, url: string, options: BrowserContextOptions = {}) {
  const page = await browser.newPage({viewport: {width: 1280, height: 800}, ...options});
  const faults: string[] = [];
  const requests: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(url);
  return {page, faults, requests};
}
