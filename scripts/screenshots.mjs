// Makes the pictures in docs/images from a replayed run of the real CLIs. Needs Chromium on PATH.
// Uses `dist`, or the bundle directory given as the argument.
import {spawnSync} from 'node:child_process';
import {mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {createJiti} from 'jiti';
import MarkdownIt from 'markdown-it';
import {root} from './generate.mjs';
import {DEMO_FILES, DEMO_SKILL_DIR, DEMO_SUITE} from './screenshots/demo-suite.mjs';

const jiti = createJiti(import.meta.url);
const {renderComment} = await jiti.import('../src/report/markdown/layout.ts');
const {launchBrowser} = await jiti.import('../__tests__/support/browser.ts');
const {SAMPLE_ORIGIN} = await jiti.import('../__tests__/support/samples/sample-report.ts');
const {marketplace, skillReport} = await jiti.import(
  '../__tests__/support/samples/skill-report.ts',
);

const cli = path.resolve(process.argv[2] ?? path.join(root, 'dist'), 'cli.js');
const scratch = mkdtempSync(path.join(tmpdir(), 'dynobox-screenshots-'));
const browser = await launchBrowser();
try {
  const results = runDemo();
  const report = JSON.parse(readFileSync(path.join(results, 'report.json'), 'utf8'));
  if (report.totals.failed === 0 || report.totals.passed === 0 || report.totals.errored > 0) {
    throw new Error('The demo should pass in part and fail in part. See its output above.');
  }
  // The CLI's note on a missing baseline is not one that the action would write.
  await shootComment({...report, baseline: undefined}, 'comment', 'html');
  const skills = skillReport(marketplace(1), skillReport(marketplace(1, false)));
  await shootComment(skills, 'skills', 'table');
  await shootReport(path.join(results, 'report.html'));
} finally {
  await browser.close();
  rmSync(scratch, {recursive: true, force: true});
}

function runDemo() {
  const cwd = path.join(scratch, 'repository', DEMO_SKILL_DIR);
  for (const [name, content] of Object.entries(DEMO_FILES)) {
    mkdirSync(path.dirname(path.join(cwd, name)), {recursive: true});
    writeFileSync(path.join(cwd, name), content);
  }
  const results = path.join(scratch, 'results');
  const flags = ['--mode', 'replay', '--iterations', '3', '--output-dir', results];
  const env = {PATH: process.env.PATH, HOME: scratch, XDG_CACHE_HOME: path.join(root, '.cache')};
  spawnSync(process.execPath, [cli, 'run', DEMO_SUITE, ...flags], {cwd, env, stdio: 'inherit'});
  return results;
}

async function shootComment(report, name, selector) {
  const onGitHub = {...report, run: {...report.run, origin: SAMPLE_ORIGIN}};
  const markdown = renderComment(onGitHub, {
    budgetBytes: 65_000,
    artifactUrl: SAMPLE_ORIGIN.runUrl,
  });
  const body = new MarkdownIt({html: true}).render(markdown);
  const style = readFileSync(path.join(root, 'scripts/screenshots/comment.css'), 'utf8');
  const page = await browser.newPage({
    viewport: {width: 860, height: 100},
    deviceScaleFactor: 1.25,
  });
  await page.setContent(
    `<!doctype html><style>${style}</style><article><header><b>github-actions</b> commented</header><main>${body}</main></article>`,
  );
  await page
    .locator(selector)
    .first()
    .screenshot({path: imagePath(name)});
}

async function shootReport(file) {
  const page = await browser.newPage({viewport: {width: 1200, height: 100}});
  await page.goto(pathToFileURL(file).href);
  await page.screenshot({path: imagePath('report'), fullPage: true});
  await page.click('text=Open timeline');
  await page.click('[aria-label=Compare] a');
  await page.waitForSelector('.two .timeline');
  await page.click('text=Dark theme');
  await page.screenshot({path: imagePath('timeline'), fullPage: true});
}

function imagePath(name) {
  return path.join(root, 'docs/images', `${name}.png`);
}
