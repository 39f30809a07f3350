import {readdirSync} from 'node:fs';
import {createServer} from 'node:http';
import {listenOnLoopback} from '../../../src/lib/net/listening.js';
import {prepareBrowser} from '../../../src/run/executors/browser.js';
import {waitForLocalApp} from '../../../src/run/executors/local-app.js';
import {SharedTarget} from '../../../src/run/executors/shared-target.js';
import {textOf} from '../../../src/run/executors/target.js';
import {systemEnvironment} from '../../../src/run/workspace/environment.js';
import {confinedBrowser, freePort, hostWith} from '../../support/executors/local.js';
import {tempDir} from '../../support/temp-dir.js';
import {testTool} from '../../support/tools.js';

const {signal} = new AbortController();

test('a real browser keeps a login, counts only real pages, and asks nobody else', async () => {
  // It is the browser's proxy too, so it sees whatever Chromium tries by itself.
  const strays: string[] = [];
  const server = createServer(({url, headers}, response) => {
    if (!url.startsWith('/')) strays.push(url);
    if (url === '/in') response.setHeader('set-cookie', 'session=1');
    response.setHeader('content-type', 'text/html').end(`<h1>Cookie ${headers.cookie}</h1>`);
  }).on('connect', ({url}, socket) => void (strays.push(url), socket.destroy()));
  const url = await listenOnLoopback(server);
  const host = hostWith({DYNOBOX_BROWSER: confinedBrowser(), https_proxy: url, http_proxy: url});
  const opener = await prepareBrowser({url}, {host, installedTools: {install: testTool}});
  const request = {cwd: tempDir(), env: systemEnvironment(host.env), signal};
  const shared = new SharedTarget(host.repositoryRoot);
  let lease;
  const call = (tool: string, input = {}) => lease.target.call(tool, input, signal);
  const reaches = async (tool: string, input = {}) => {
    const result = await call(tool, input);
    return !result.isError && lease.target.reachedApp(tool, result);
  };
  try {
    lease = await shared.acquire(opener, request);
    const names = lease.target.tools.map(({name}) => name);
    expect(names).toContain('browser_click');
    expect(names.filter((name) => /unsafe|close/.test(name))).toEqual([]);
    expect(await reaches('browser_snapshot')).toBe(false);
    expect(await reaches('browser_navigate', {url: 'data:text/html,Signed in'})).toBe(false);
    expect(await reaches('browser_navigate', {url: `${url}/in`})).toBe(true);
    expect(await reaches('browser_snapshot')).toBe(true);
    const {content} = await call('browser_take_screenshot', {type: 'png', filename: 'a.png'});
    expect(content.map(({type}) => type)).toContain('image');
    expect(readdirSync(request.cwd)).toEqual([]);

    await lease.release({reusable: false});
    lease = await shared.acquire(opener, request);
    await call('browser_navigate', {url});
    expect(textOf(await call('browser_snapshot'))).toContain('Cookie session=1');
    expect(strays).toEqual([]);
  } finally {
    await shared.close();
    server.close().closeAllConnections();
  }
});

test('an app that never listens is named', async () => {
  const port = await freePort();
  await expect(waitForLocalApp(`http://127.0.0.1:${port}/`, signal, 100)).rejects.toThrow(
    `Nothing listened on 127.0.0.1:${port}`,
  );
});
