import {grid} from '../../src/report/terminal/grid.js';

it('cuts long names in the middle, so that variants stay apart', async () => {
  const rows = ['control', 'with-skill'].map((name) => [
    {text: `Writes a long incident report [${name}]`},
    {text: 'ok'},
  ]);
  expect(await grid(rows, 30, (_, text) => text)).toBe(
    'Writes a lon…ort [control]  ok\nWrites a lon… [with-skill]  ok',
  );
});

it('aligns wide, joined and combining characters', async () => {
  const rows = ['検査', '👩‍👩‍👧', 'e\u0301', 'abcde'].map((text) => [{text}, {text: 'ok'}]);
  expect((await grid(rows, 80, (_, text) => text)).split('\n')).toEqual([
    '検査   ok',
    '👩‍👩‍👧     ok',
    'e\u0301      ok',
    'abcde  ok',
  ]);
});
