import fc from 'fast-check';
import {stringify} from 'yaml';
import {parseStrictJson} from '../../src/config/document/json.js';
import {LocationTable} from '../../src/config/document/location-table.js';
import {parseYaml} from '../../src/config/document/yaml.js';
import {lineOf, loadFiles} from '../support/load-config.js';

const SOURCES = {
  'a.dyno.yaml': 'scenarios:\n  - name: n\n    prompt: |\n      café “€5”\n      two\n',
  'a.dyno.mjs': 'export default {scenarios: [\n{name: "n", prompt: `café “€5”\ntwo\n`}]};',
  'a.json': '{"scenarios": [\n{"name": "n", "prompt": "café “€5”\\ntwo\\n"}]}',
};
const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED_AS = {
  'a BOM': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a final Ctrl-Z': (text) => `${text}\x1a`,
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a BOM': utf16,
  'Windows-1252': (text) => Buffer.from(text.replace('“€5”', '\x93\x805\x94'), 'latin1'),
};

describe.each(Object.entries(SOURCES))('%s', (name, source) => {
  test.each(Object.entries(SAVED_AS))('reads the same with %s', async (how, save) => {
    const {scenarios, warnings} = await loadFiles({[name]: save(source)}, {paths: [name]});
    expect(scenarios).toMatchObject([{prompt: 'café “€5”\ntwo\n', location: {line: 2}}]);
    expect(warnings).toHaveLength(how === 'Windows-1252' ? 1 : 0);
  });
});

test.each([
  ['Windows-1251', 'cff0e8e2e5f2'],
  ['GBK', 'c4e3bac3cac0bde7'],
  ['Shift JIS', '82b182f182c982bf82cd'],
])('text in %s is refused on its line rather than garbled', async (_, hex) => {
  const start = Buffer.from('scenarios:\n  - name: n\n    prompt: ');
  const {errors} = await loadFiles({
    'a.dyno.yaml': Buffer.concat([start, Buffer.from(hex, 'hex')]),
  });
  expect(errors).toEqual([expect.stringMatching(/^a.dyno.yaml:3 .*Save the file as UTF-8/)]);
});

test('anchors and merge keys keep their values and lines, however often they are used', async () => {
  const uses = Array.from({length: 500}, (_, n) => `  - {name: s${n}, <<: [*base, *other]}`);
  const {scenarios, errors, warnings} = await loadFiles({
    'a.dyno.yaml': `---
x-base: &base
  name: overridden
  prompt: from base
  assertions:
    - {type: tool.called, tool: shell}
x-other: &other {prompt: from other, iterations: 2}
scenarios:\n${uses.join('\n')}\n---\n`,
  });
  expect([...errors, ...warnings]).toEqual([]);
  expect(scenarios[499]).toMatchObject({name: 's499', prompt: 'from base', iterations: 2});
  expect(lineOf(scenarios[499].assertions[0].location)).toBe('a.dyno.yaml:6');
});

const laughs = (use) =>
  Array.from({length: 40}, (_, n) => `a${n + 1}: &a${n + 1} ${use(`*a${n}`)}`).join('\n');

test.each([
  ['a.yaml', '', /:1 The file is empty/],
  ['a.yaml', 'a: 1\nb: c: d', /:2 Invalid YAML.*quotes/],
  ['a.yaml', 'a:\n\t- 1', /:2 Invalid YAML: Tabs/],
  ['a.yaml', '```yaml\na: 1\n```', /:1 .*Markdown fence/],
  ['a.yaml', 'a:\u00a0b\nc: 1', /:1 .*non-breaking space/],
  ['a.yaml', 'a: 1\na: 2', /:2 "a" appears twice/],
  ['a.yaml', 'a: 1\n---\na: 2', /:2 .*more than one YAML document/],
  ['a.yaml', 'a:\n  - ! grep x y', /:2 YAML drops a leading "!"/],
  ['a.yaml', 'a: !include b', /:1 Invalid YAML/],
  ['a.yaml', 'a: *.md', /:1 No anchor.*quotes/],
  ['a.yaml', 'a: &a [*a]', /:1 No anchor/],
  ['a.yaml', `a0: &a0 [x]\n${laughs((a) => `[${a}, ${a}]`)}`, /million values/],
  ['a.yaml', `a0: &a0 {x: 1}\n${laughs((a) => `{<<: [${a}, ${a}]}`)}`, /million values/],
  ['a.yaml', '['.repeat(200) + ']'.repeat(200), /nested more than 100/],
  ['a.yaml', '['.repeat(2_000_000), /nested more than 100/],
  ['a.yaml', '#'.repeat(5 * 2 ** 20), /over 4 MiB/],
  ['a.yaml', '\x7fELF\0\0', /not text/],
  ['a.json', '['.repeat(100_000), /nested more than 100/],
  ['a.json', '{\n"a": [1,\n]}', /:3 Invalid JSON.*trailing commas/],
  ['a.json', '{"a": 10m}', /:1 Invalid JSON: expected a value, found 10m\./],
  ['a.json', '{\n"a": [1', /:2 Invalid JSON: expected "," or "]", found the end of the file/],
  ['a.json', '{\n// note\n}', /:2 Invalid JSON.*comments/],
])('an unreadable %s is refused with its line (%#)', async (name, text, message) => {
  const {errors} = await loadFiles({[name]: text}, {paths: [name]});
  expect(errors).toEqual([expect.stringMatching(message)]);
});

test('both parsers return what was written', () => {
  fc.assert(
    fc.property(fc.json(), fc.constantFrom(0, 2), (json, indent) => {
      const value = JSON.parse(json);
      const again = (parsed) => JSON.stringify(parsed);
      expect(
        again(parseStrictJson(JSON.stringify(value, null, indent), 'f', new LocationTable())),
      ).toBe(again(value));
      const yaml = stringify(value, {defaultKeyType: 'QUOTE_DOUBLE'});
      expect(again(parseYaml(yaml, 'f', new LocationTable()))).toBe(again(value));
    }),
  );
});

test('the JSON parser accepts exactly what JSON.parse does', () => {
  const token = fc.constantFrom(...'{}[],: \n', '"a"', '"\\x"', '"', '1', '01', '-', 'null', "'");
  const outcome = (parse) => {
    try {
      return JSON.stringify(parse());
    } catch {
      return 'refused';
    }
  };
  fc.assert(
    fc.property(fc.string({unit: token, maxLength: 6}), (text) => {
      expect(outcome(() => parseStrictJson(text, 'f', new LocationTable()))).toBe(
        outcome(() => JSON.parse(text)),
      );
    }),
    {numRuns: 2000},
  );
});
