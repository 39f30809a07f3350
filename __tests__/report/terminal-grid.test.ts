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
