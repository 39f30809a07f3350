import {existsSync} from 'node:fs';
import {createServer} from 'node:http';
import path from 'node:path';
import {zipSync} from 'fflate';
import {listenOnLoopback} from '../../../src/lib/net/listening.js';
import {findAdb, findBrowser} from '../../../src/run/executors/host-tools.js';
import {PLAYWRIGHT_MCP} from '../../../src/run/executors/tools.js';
import {hostWith} from '../../support/executors/local.js';
import {tempDir} from '../../support/temp-dir.js';
import {testTool} from '../../support/tools.js';

const PROGRAM = '#!/bin/sh\n';

test('the variable wins over PATH, and a wrong one is not passed over', async () => {
  const PATH = tempDir({chromium: PROGRAM, mine: PROGRAM});
  const find = (env = {}) => findBrowser(undefined, false, hostWith({PATH, ...env}));
  expect(await find()).toBe(path.join(PATH, 'chromium'));
  expect(await find({DYNOBOX_BROWSER: 'mine'})).toBe(path.join(PATH, 'mine'));
  await expect(find({DYNOBOX_BROWSER: 'gone'})).rejects.toThrow('DYNOBOX_BROWSER is "gone"');
});

test('adb is installed only when asked', async () => {
  const PATH = tempDir({
    sudo: '#!/bin/sh\nshift; exec "$@"\n',
    'apt-get': '#!/bin/sh\n[ "$*" != "install --yes adb" ] || /bin/cp "$0" "${0%/*}/adb"\n',
  });
  await expect(findAdb(false, hostWith({PATH}))).rejects.toThrow(
    /^adb was not found.*host-tools-auto-install/,
  );
  expect(await findAdb(true, hostWith({PATH}))).toBe(path.join(PATH, 'adb'));
  const sdk = tempDir({'platform-tools/adb': PROGRAM});
  expect(await findAdb(false, hostWith({PATH: tempDir(), ANDROID_HOME: sdk}))).toContain(sdk);
});

// A Mac finds its own Chrome whatever PATH is.
const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('a browser is downloaded only when asked, and only once', async () => {
  const programs = [
    'chrome-linux64/chrome',
    'chrome-linux/chrome',
    'chrome-linux-arm64/chrome',
    'ffmpeg-linux',
  ];
  const archive = zipSync(
    Object.fromEntries(programs.map((name) => [name, new TextEncoder().encode(PROGRAM)])),
  );
  let downloads = 0;
  const mirror = createServer((_, response) => response.end((downloads++, archive)));
  const url = await listenOnLoopback(mirror);
  const host = hostWith({PATH: tempDir(), PLAYWRIGHT_DOWNLOAD_HOST: url, HTTPS_PROXY: url});
  const server = await testTool(PLAYWRIGHT_MCP);
  try {
    await expect(findBrowser(server, false, host)).rejects.toThrow(
      /^No browser was found.*host-tools-auto-install/,
    );
    expect(downloads).toBe(0);
    const browser = await findBrowser(server, true, host);
    expect([browser.startsWith(host.toolsDir), existsSync(browser)]).toEqual([true, true]);
    downloads = 0;
    expect([await findBrowser(server, true, host), downloads]).toEqual([browser, 0]);
  } finally {
    mirror.close();
  }
});
