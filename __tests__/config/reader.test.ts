import path from 'node:path';
import {DocumentReader} from '../../src/config/document/reader.js';
import {lineOf} from '../support/load-config.js';
import {tempDir} from '../support/temp-dir.js';

const BODY = `async ({profile}) => ({\n  name: profile,\n  list: [\n    require('kit').word,\n  ],\n});`;

test.each([
  ['a.ts', `export default ${BODY}`],
  ['a.cjs', `module.exports = ${BODY}`],
])('the function that %s exports gives a located document', async (name, source) => {
  const dir = tempDir({[name]: source});
  const reader = new DocumentReader(dir, {supplied: {kit: async () => ({word: 'supplied'})}});
  const exported = await reader.read(path.join(dir, name));
  const document = await reader.call(exported, {profile: 'ci'});
  expect(document.value).toEqual({name: 'ci', list: ['supplied']});
  expect(lineOf(document.locate(['list', 0]))).toBe(`${name}:4`);
  expect(lineOf(document.locate(['list', 9, 'absent']))).toBe(`${name}:3`);
  await expect(reader.call(exported)).rejects.toMatchObject({location: {file: name, line: 1}});
});
