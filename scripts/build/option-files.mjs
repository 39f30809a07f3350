// action.yml and the tables in docs/reference/inputs.md come from the option lists.
import {readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {createJiti} from 'jiti';
import {format, resolveConfig} from 'prettier';
import {stringify} from 'yaml';
import {root} from '../generate.mjs';

/** The docs list these first, because most workflows need no others. */
const COMMON_INPUTS = [
  'anthropic-api-key',
  'openai-api-key',
  'paths',
  'harness',
  'mode',
  'fail-on',
  'max-tokens',
];

export async function writeOptionFiles() {
  const jiti = createJiti(import.meta.url, {fsCache: false});
  const {OPTION_SPECS} = await jiti.import('../../src/options/specs.ts');
  const {GITHUB_INPUTS, OUTPUTS} = await jiti.import('../../src/github/inputs.ts');
  const {FORMATS} = await jiti.import('../../src/formats/index.ts');
  const formatOptions = FORMATS.flatMap(({options = []}) => options.map(({name}) => name));
  const isForOneFormat = ({name}) => Number(formatOptions.includes(name));
  const specs = [...OPTION_SPECS, ...GITHUB_INPUTS]
    .filter(({only}) => only !== 'cli')
    .sort((a, b) => isForOneFormat(a) - isForOneFormat(b));
  await write('action.yml', actionManifest(specs, OUTPUTS));
  const listed = [
    ...COMMON_INPUTS.map((name) => ({
      ...specs.find((spec) => spec.name === name),
      group: 'Common inputs',
    })),
    ...specs.filter(({name}) => !COMMON_INPUTS.includes(name)),
  ];
  const inputTable = (heading) =>
    table(
      ['Input', 'Default', 'Meaning'],
      listed
        .filter(({group = 'GitHub'}) => group === heading)
        .map((spec) => [code(spec.name), code(spec.default), spec.description]),
    );
  const headings = [...new Set(listed.map(({group = 'GitHub'}) => group))];
  const tables = {
    inputs: headings.map((heading) => `### ${heading}\n\n${inputTable(heading)}`).join('\n\n'),
    outputs: table(
      ['Output', 'Meaning'],
      Object.entries(OUTPUTS).map(([name, description]) => [code(name), description]),
    ),
  };
  const page = read('docs/reference/inputs.md').replace(
    /(<!-- (\w+): made by npm run build -->)[^]*?(<!-- end -->)/g,
    (_, start, name, end) => `${start}\n\n${tables[name]}\n\n${end}`,
  );
  await write('docs/reference/inputs.md', page);
}

function actionManifest(specs, outputs) {
  const manifest = {
    name: 'Dynobox',
    description: JSON.parse(read('package.json')).description,
    branding: {icon: 'activity', color: 'purple'},
    inputs: Object.fromEntries(
      specs.map((spec) => [spec.name, {description: spec.description, default: spec.default}]),
    ),
    outputs: Object.fromEntries(
      Object.entries(outputs).map(([name, description]) => [name, {description}]),
    ),
    runs: {using: 'node20', main: 'dist/action.js', post: 'dist/post.js'},
  };
  const origin = '# Made by `npm run build` from src/options/specs.ts and src/github/inputs.ts.';
  return `${origin}\n${stringify(manifest, {lineWidth: 100})}`;
}

function table(head, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

function code(text) {
  return text === undefined ? '' : `\`${text}\``;
}

function read(name) {
  return readFileSync(path.join(root, name), 'utf8');
}

async function write(name, text) {
  const filepath = path.join(root, name);
  writeFileSync(filepath, await format(text, {...(await resolveConfig(filepath)), filepath}));
}
