import fc from 'fast-check';
import {isSameModel} from '../../src/harness/arrival/model.js';
import {findSkillFaults} from '../../src/harness/arrival/skill-faults.js';
import {readFrontMatter} from '../../src/lib/front-matter.js';

test.each([
  ['sonnet', 'claude-sonnet-5-5', true],
  ['claude-sonnet-4-5', 'claude-sonnet-4-5-20250929', true],
  ['claude-opus-5-5[1m]', 'claude-opus-5-5', true],
  ['anthropic/claude-sonnet-4-5:high', 'claude-sonnet-4-5', true],
  ['gemini-3.1-pro-preview', 'gemini-3.1-pro-preview-customtools', true],
  ['claude-sonnet-4', 'claude-sonnet-4-6', false],
  ['claude-opus-4-5', 'claude-haiku-4-5', false],
  ['claude-sonnet-4-5-20250101', 'claude-sonnet-4-5-20250929', false],
  ['gpt-5', 'gpt-5-mini', false],
])('pinning %s and asking for %s: the same is %s', (pinned, asked, same) => {
  expect(isSameModel(pinned, asked)).toBe(same);
});

test('any front matter is read without throwing, and each fault is on a line of the file', () => {
  const pieces = [...'\n\na "[]\t{|\uFEFF', '---', '\r\n', 'name: ', 'description: ', '*x', ': '];
  const property = fc.property(fc.array(fc.constantFrom(...pieces), {maxLength: 20}), (body) => {
    const text = `---\n${body.join('')}\n---\n`;
    return findSkillFaults(text).every(({line}) => line >= 1 && line <= text.split('\n').length);
  });
  fc.assert(property, {numRuns: 2000});
});

test('any name and description that are quoted are read back, with no fault', () => {
  const word = fc.string({maxLength: 30}).map((text) => `x${text}`);
  fc.assert(
    fc.property(word, word, (name, description) => {
      const text = `---\nname: ${JSON.stringify(name)}\ndescription: ${JSON.stringify(description)}\n---\n`;
      expect(readFrontMatter(text).fields).toEqual({name, description});
      expect(findSkillFaults(text)).toEqual([]);
    }),
  );
});
