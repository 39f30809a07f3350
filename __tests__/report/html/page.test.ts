import {readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {strFromU8, unzipSync} from 'fflate';
import type {Browser, BrowserContextOptions, Page} from 'playwright-core';
import type {Report} from '../../../src/core/report.js';
import {renderHtml} from '../../../src/report/html/page.js';
import {launchBrowser, openPage} from '../../support/browser.js';
import {reportSaying} from '../../support/samples/hostile-report.js';
import {
  type CaseSketch,
  mixedReport,
  sampleReport,
  sampleScore,
} from '../../support/samples/sample-report.js';
import {type JobFiles, shellCall, writeResults} from '../../support/samples/sample-results.js';
import {skillReport} from '../../support/samples/skill-report.js';
import {tempDir} from '../../support/temp-dir.js';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"/>';

let browser: Browser;
let opened: Awaited<ReturnType<typeof openPage>>;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());
afterEach(async () => {
  await opened.page.close();
  expect(opened.faults).toEqual([]);
  expect(opened.requests.filter((url) => !/^(file:.*report\.html|data:|blob:)/.test(url))).toEqual(
    [],
  );
});

/** The page is opened far from its results, as after a download of that file alone. */
async function open(report: Report, files: JobFiles = {}, options?: BrowserContextOptions) {
  const file = path.join(tempDir(), 'report.html');
  writeFileSync(
    file,
    await renderHtml(
      report,
      writeResults(tempDir(), report, () => files),
    ),
  );
  opened = await openPage(browser, pathToFileURL(file).href, options);
  return opened.page;
}

async function texts(page: Page, selector: string) {
  await page.waitForSelector(selector);
  return page.locator(selector).allTextContents();
}

test('filters the matrix, opens a failure by keyboard and sets two harnesses side by side', async () => {
  const page = await open(mixedReport());
  expect(await texts(page, 'h1')).toEqual(['1 of 6 cases failed, 1 flaky']);
  expect(await texts(page, '.cell .figure')).toEqual([
    '3/3',
    '0/3',
    '2/3',
    '3/3',
    'reused',
    'reused',
  ]);

  await page.click('#tone-flaky');
  expect(await texts(page, 'tbody th, article h3')).toEqual(
    Array(2).fill('reads the changelog first'),
  );
  await page.click('#tone-all');
  await page.keyboard.type('/PUSH');
  expect(await texts(page, 'tbody th')).toEqual(['commits without pushing']);

  for (const key of ['Tab', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  expect(await texts(page, '.timeline .marked .text')).toEqual(['git push origin main']);
  expect(await texts(page, '.timeline .tag')).toEqual(['shell', 'GET', 'shell', 'shell', 'shell']);
  expect(await texts(page, '[aria-label="Changed files"] li')).toEqual(['README.mdmodified']);
  expect(await texts(page, '.measures strong')).toEqual(['21s', '34k', '0.150.0']);

  await page.click('[aria-label=Compare] a');
  expect(await texts(page, '.two header h2')).toEqual(['codex', 'claude-code · sonnet']);
  const [left, right] = await page.$$eval('.timeline', (all) =>
    all.map((each) => each.getBoundingClientRect().toJSON()),
  );
  expect(left.top).toBe(right.top);
  expect(left.right).toBeLessThan(right.left);

  await page.keyboard.press('Escape');
  await page.waitForSelector('#case-1:focus');
  expect(await page.inputValue('#search')).toBe('PUSH');
});

test('follows the system theme, can be switched, and fits a phone', async () => {
  const page = await open(
    mixedReport(),
    {},
    {colorScheme: 'dark', viewport: {width: 390, height: 800}},
  );
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe('rgb(14, 15, 19)');
  await page.click('text=Light theme');
  expect(await background()).toBe('rgb(247, 247, 249)');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test('shows dependencies, screenshots, scores and notes, and downloads artifacts', async () => {
  const checks = [{check: 'Signs in', weight: 1, score: 2, rationale: 'The form broke.'}];
  const report = sampleReport([
    {
      name: 'order',
      needs: ['first'],
      jobs: [{status: 'skipped', cause: 'blocked', reason: 'Blocked.'}],
    },
    {name: 'sign in', id: 'first', jobs: [{status: 'failed', score: sampleScore(35), checks}]},
  ]);
  const page = await open(report, {
    files: {'shots/end.svg': PICTURE, 'log.txt': 'héllo'},
    notes: {setup: 'Seeded **3** users'},
  });
  expect(await texts(page, '.node')).toEqual(['orderblocked', 'sign inscore 35']);
  const [order, signIn] = await page.$$eval('.node', (all) =>
    all.map((each) => each.getBoundingClientRect().x),
  );
  expect(signIn).toBeLessThan(order);
  await page.waitForFunction(
    () => document.querySelector<HTMLImageElement>('article .shot img')?.naturalWidth === 40,
  );

  await page.click('text=Open timeline');
  expect(await texts(page, '[aria-label=Scores] li')).toEqual(['2/10Signs inThe form broke.']);
  expect(await texts(page, '.markdown strong')).toEqual(['3']);
  await page.click('.shot');
  await page.waitForSelector('dialog[open] img');
  await page.keyboard.press('Escape');
  await page.click('summary:has-text("log.txt")');
  expect(await texts(page, '.preview pre')).toEqual(['héllo']);

  const download = async (selector: string) => {
    const [file] = await Promise.all([page.waitForEvent('download'), page.click(selector)]);
    return readFileSync(await file.path());
  };
  expect(String(await download('[aria-label="Download log.txt"]'))).toBe('héllo');
  const zip = unzipSync(new Uint8Array(await download('text=Download all')));
  expect(Object.entries(zip).map(([name, bytes]) => [name, strFromU8(bytes)])).toEqual([
    ['shots/end.svg', PICTURE],
    ['log.txt', 'héllo'],
  ]);
});

test('supplied text stays text', async () => {
  const text = '</script></title><!--<script><img src=x onerror=alert(1)>';
  const page = await open(reportSaying(text), {
    prompt: text,
    toolCalls: [shellCall(text, 1, {output: text})],
    notes: {setup: `${text} ![a](https://example.com/a.png) [b](javascript:alert(1))`},
    files: {'page.html': text},
  });
  expect((await texts(page, 'tbody th'))[0]).toBe(text);
  expect(await page.locator('img').count()).toBe(0);
  await page.click('#case-0');
  await page.click('summary:has-text("page.html")');
  expect(await texts(page, '.preview pre')).toEqual([text]);
  expect(await page.locator('img, [onerror], a[href^=javascript]').count()).toBe(0);
});

test('draws only a page of 1,000 jobs at a time, and can reach the last', async () => {
  const cases = Array.from({length: 1000}, (_, n): CaseSketch => ({
    name: `scenario ${n}`,
    jobs: [n % 10 ? 'passed' : 'failed'],
  }));
  const page = await open(sampleReport(cases));
  expect(await page.locator('main *').count()).toBeLessThan(1500);
  await page.click('.card > .more');
  expect(await page.locator('.matrix tbody tr').count()).toBe(125);
  await page.fill('#search', '999');
  await page.click('.cell');
  expect(await texts(page, '.timeline .user p')).toEqual([
    'Fix the typo in the README and commit it.',
  ]);
});

test("a skill's row shows its name as text, and selects its cases", async () => {
  const skill = '<b>brew</b>';
  await open(
    skillReport([
      {skill, dir: 'brew', evals: [['++', '+-']]},
      {skill: 'order', positives: ['+']},
    ]),
  );
  const {page} = opened;
  expect(await page.textContent('.skills tbody tr')).toMatch(
    /^<b>brew<\/b>.*100% with, 50% without/,
  );
  await page.click('.skills .name');
  expect(
    await page.locator('.matrix .cell').evaluateAll((all) => all.map((a) => a.dataset.tone)),
  ).toEqual(['passed', 'control']);
  await page.click('[title="Show every skill"]');
  expect(await page.locator('.matrix .cell').count()).toBe(3);
});
