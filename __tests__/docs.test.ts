import {existsSync, readdirSync} from 'node:fs';
import path from 'node:path';
import {MANUAL_PAGES} from '../src/core/manual.js';
import {loadFiles} from './support/load-config.js';
import {listCodeBlocks, listLinks, PAGES, parsePage, readProjectFile} from './support/manual.js';
import {PROJECT_ROOT} from './support/tools.js';

/** As GitHub makes them from headings. */
function listAnchors(page: string) {
  return parsePage(page)
    .filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map(({children}) => children.map(({content}) => content).join(''))
    .map((text) =>
      text
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
}

function isBroken(link: string) {
  const [file, anchor] = link.split('#');
  if (!existsSync(path.join(PROJECT_ROOT, file))) return true;
  return anchor !== undefined && !listAnchors(file).includes(anchor);
}

function listFields(schema): string[] {
  if (typeof schema !== 'object' || schema === null) return [];
  return [...Object.keys(schema.properties ?? {}), ...Object.values(schema).flatMap(listFields)];
}

test.each(PAGES)('every relative link in %s resolves', (page) => {
  expect(listLinks(page).filter(isBroken)).toEqual([]);
});

test('every link from a message or --help resolves', () => {
  expect(Object.values(MANUAL_PAGES).filter((link) => isBroken(`docs/${link}`))).toEqual([]);
});

test('the README links to every page', () => {
  expect(listLinks('README.md')).toEqual(expect.arrayContaining(PAGES.slice(1)));
});

test('a page that shows an example file shows all of it, as it is', () => {
  const shown = PAGES.flatMap(listCodeBlocks).filter(
    ({file, language}) => file && language !== 'diff',
  );
  expect(shown.length).toBeGreaterThan(0);
  for (const {file, content} of shown) expect(content).toBe(readProjectFile(file));
});

test('the troubleshooting page quotes only messages that the program has', () => {
  const source = readdirSync(path.join(PROJECT_ROOT, 'src'), {recursive: true})
    .filter((name) => name.endsWith('.ts'))
    .map((name) => readProjectFile(`src/${name}`).replaceAll('\\`', '`'))
    .join('\n');
  const quotes = readProjectFile('docs/guides/troubleshooting.md').match(/(?<=^> ).*/gm);
  const parts = quotes.flatMap((quote) => quote.split('…')).map((part) => part.trim());
  expect(parts.filter((part) => !source.includes(part))).toEqual([]);
});

test('the page on result files names every field in the schema of report.json', () => {
  const page = readProjectFile('docs/reference/result-files.md').replaceAll('?`', '`');
  const fields = listFields(JSON.parse(readProjectFile('schemas/report.schema.json')));
  expect(fields).toContain('conclusion');
  expect(fields.filter((field) => !page.includes(`\`${field}\``))).toEqual([]);
});

test('the complete YAML dynos validate', async () => {
  const dynos = PAGES.flatMap(listCodeBlocks)
    // The guides' tests run the blocks that have a file.
    .filter(
      ({language, content, file}) => language === 'yaml' && !file && /^scenarios:/m.test(content),
    )
    .map(({content}, index) => [`dynos/${index}.dyno.yaml`, content]);
  const {suites, errors, warnings} = await loadFiles({
    ...Object.fromEntries(dynos),
    'skills/deploy/SKILL.md': '',
  });
  expect([...errors, ...warnings]).toEqual([]);
  expect(suites).toHaveLength(dynos.length);
});
