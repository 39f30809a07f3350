import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import MarkdownIt from 'markdown-it';
import {PROJECT_ROOT} from './tools.js';

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(path.join(PROJECT_ROOT, 'docs'), {recursive: true})
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export function readProjectFile(file: string) {
  return readFileSync(path.join(PROJECT_ROOT, file), 'utf8');
}

export function parsePage(page: string) {
  return new MarkdownIt({html: true}).parse(readProjectFile(page), {});
}

/** The relative links in these tokens, as `file#anchor` from the project's root. */
export function listLinks(page: string, tokens = parsePage(page)) {
  return tokens
    .flatMap(({children}) => children ?? [])
    .map((token) => token.attrGet('href') ?? token.attrGet('src'))
    .filter((link) => link !== null && !/^[a-z]+:/.test(link))
    .map((link) => (link.startsWith('#') ? page + link : path.join(path.dirname(page), link)));
}

/** A page's code blocks. `file` is set if the sentence before a block ends in a link to an example and a colon. */
export function listCodeBlocks(page: string) {
  const tokens = parsePage(page);
  return tokens.flatMap(({type, info, content}, index) => {
    if (type !== 'fence') return [];
    const sentence = tokens.slice(0, index).findLast((token) => token.type === 'inline');
    const isNamed = /examples\/[^)]+\):$/.test(sentence.content);
    const file = isNamed && info !== 'console' ? listLinks(page, [sentence]).at(-1) : undefined;
    return [{language: info, content, file}];
  });
}
