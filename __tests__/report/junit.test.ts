import fc from 'fast-check';
import type {Browser, Page} from 'playwright-core';
import type {Report} from '../../src/core/report.js';
import {renderJUnit} from '../../src/report/junit.js';
import {launchBrowser} from '../support/browser.js';
import {hostileText, reportSaying} from '../support/samples/hostile-report.js';
import {sampleReport} from '../support/samples/sample-report.js';

let browser: Browser;
let page: Page;
beforeAll(async () => {
  browser = await launchBrowser();
  page = await browser.newPage();
});
afterAll(() => browser.close());

/** Every element as a strict XML parser sees it, after a round trip through UTF-8. */
function parse(reports: Report[]) {
  const files = reports.map((report) => Buffer.from(renderJUnit(report)).toString());
  return page.evaluate(
    (sources) =>
      sources.map((xml) =>
        [...new DOMParser().parseFromString(xml, 'text/xml').querySelectorAll('*')].map(
          (element) => ({
            ...Object.fromEntries([...element.attributes].map(({name, value}) => [name, value])),
            tag: element.tagName,
            text: element.childElementCount > 0 ? '' : element.textContent,
          }),
        ),
      ),
    files,
  );
}

test('has a test for each job and each error, with counts that agree', async () => {
  const report = sampleReport(
    [{name: 'a <b>', jobs: [{source: 'replayed'}, 'failed', 'errored', 'skipped']}],
    {
      problems: [{level: 'error', message: 'Bad "key".', location: {file: 'x.yaml', line: 3}}],
    },
  );
  const [elements] = await parse([report]);
  expect(elements).toMatchObject([
    {tag: 'testsuites', tests: '5', failures: '1', errors: '2', skipped: '1', time: '112.000'},
    {tag: 'testsuite', name: 'dynobox', tests: '1'},
    {tag: 'testcase', name: 'x.yaml:3'},
    {tag: 'error', message: 'Bad "key".'},
    {tag: 'testsuite', name: 'commit.dyno.ts', tests: '4'},
    {tag: 'testcase', name: 'a <b> [claude-code · sonnet] run 1', time: '21.000'},
    {tag: 'system-out', text: 'replayed'},
    {tag: 'testcase', file: 'commit.dyno.ts', line: '21'},
    {tag: 'failure', text: expect.stringContaining('▶ 4  shell  git push')},
    {tag: 'testcase'},
    {tag: 'error', type: 'model', message: 'Could not tell: The model API answered 529.'},
    {tag: 'testcase'},
    {tag: 'skipped'},
  ]);
});

test('a cancelled run is not green', async () => {
  const [[root]] = await parse([
    sampleReport([{name: 'a', jobs: ['passed', 'skipped']}], {conclusion: 'cancelled'}),
  ]);
  expect(root).toMatchObject({errors: '1'});
});

test('is well-formed whatever was said', async () => {
  for (const elements of await parse(fc.sample(hostileText, 150).map(reportSaying))) {
    const tags = elements.map(({tag}) => tag);
    expect(tags).not.toContain('parsererror');
    expect(tags.filter((tag) => tag === 'testcase')).toHaveLength(4);
  }
});
