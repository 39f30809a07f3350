import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {root} from '../generate.mjs';

/** The licence of every package that one of the bundled `files` belongs to. */
export function licenceNotices(files) {
  const dirs = files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = [...new Set(dirs)].map((dir) => noticeOf(path.resolve(root, dir)));
  return [...new Set(notices)].sort().join(`\n${'-'.repeat(80)}\n\n`);
}

function noticeOf(dir) {
  const read = (name) => readFileSync(path.join(dir, name), 'utf8').replaceAll('\r\n', '\n').trim();
  const {name, version, license} = JSON.parse(read('package.json'));
  const texts = readdirSync(dir, {withFileTypes: true})
    .filter((entry) => entry.isFile() && /^(licen[sc]e|copying|notice)/i.test(entry.name))
    .map((entry) => entry.name)
    .sort()
    .map(read);
  return `${[`${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n')}\n`;
}
