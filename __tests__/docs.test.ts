import {existsSync, readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import MarkdownIt from 'markdown-it';
import {loadFiles} from './support/load-config.js';

const ROOT = process.cwd();
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(path.join(ROOT, 'docs'), {recursive: true})
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

function tokensOf(page: string) {
  return new MarkdownIt({html: true}).parse(readFileSync(path.join(ROOT, page), 'utf8'), {});
}

/** As GitHub makes them from headings. */
function anchorsOf(page: string) {
  return tokensOf(page)
    .filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map(({children}) => children.map(({content}) => content).join(''))
    .map((text) =>
      text
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
}

function linksOf(page: string) {
  return tokensOf(page)
    .flatMap(({children}) => children ?? [])
    .map((token) => token.attrGet('href') ?? token.attrGet('src'))
    .filter((link) => link !== null && !/^[a-z]+:/.test(link));
}

test.each(PAGES)('every relative link in %s resolves', (page) => {
  const broken = linksOf(page).filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? path.join(path.dirname(page), file) : page;
    if (!existsSync(path.join(ROOT, target))) return true;
    return anchor !== undefined && !anchorsOf(target).includes(anchor);
  });
  expect(broken).toEqual([]);
});

test('the README links to every page', () => {
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(PAGES.slice(1)));
});

test('the complete YAML dynos validate', async () => {
  const dynos = PAGES.flatMap((page) =>
    tokensOf(page)
      .filter(({info, content}) => info === 'yaml' && /^scenarios:/m.test(content))
      .map(({content, map}) => [`dynos/${path.basename(page)}-${map[0]}.dyno.yaml`, content]),
  );
  const {suites, errors, warnings} = await loadFiles({
    ...Object.fromEntries(dynos),
    'skills/deploy/SKILL.md': '',
  });
  expect([...errors, ...warnings]).toEqual([]);
  expect(suites).toHaveLength(dynos.length);
});
