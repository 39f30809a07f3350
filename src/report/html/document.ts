import {createHash} from 'node:crypto';

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Crect width='16' height='16' rx='4' fill='%235b5bd6'/%3E%3Cpath d='m4.5 8.5 2.5 2.5 4.5-5.5' fill='none' stroke='white' stroke-width='2'/%3E%3C/svg%3E";

type Parts = {title: string; script: string; connect: "'none'" | "'self'"; data?: string[]};

/** A page that can run `script` and nothing else, and can fetch only what `connect` allows. */
export function htmlDocument({title, script, connect, data = []}: Parts): string {
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; img-src data:; connect-src ${connect}; base-uri 'none'; form-action 'none'`;
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="referrer" content="no-referrer">',
    '<meta name="color-scheme" content="light dark">',
    `<title>${title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</title>`,
    `<link rel="icon" href="${ICON}">`,
    '<body>',
    '<noscript>This page needs JavaScript. The same results are in report.json.</noscript>',
    ...data,
    `<script>${script}</script>`,
    '',
  ].join('\n');
}

/** Embeds JSON that the page's script parses only when it needs the value. */
export function dataBlock(id: string, value: unknown): string {
  const json = JSON.stringify(value).replaceAll('<', '\\u003c');
  return `<script type="application/json" id="${id}">${json}</script>`;
}
