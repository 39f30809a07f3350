import {GITHUB_INPUTS, readGitHubInputs} from '../../src/github/inputs.js';

const envOf = (inputs) =>
  Object.fromEntries(
    Object.entries(inputs).map(([name, text]) => [`INPUT_${name.toUpperCase()}`, text]),
  );

test('absent, empty and declared defaults all mean the same', () => {
  const plain = GITHUB_INPUTS.filter(({name}) => name !== 'github-token');
  const declared = Object.fromEntries(plain.map((spec) => [spec.name, spec.default ?? ' ']));

  expect(readGitHubInputs(envOf(declared))).toEqual(readGitHubInputs({}));
  expect(readGitHubInputs({})).toEqual({
    comment: 'always',
    check: true,
    upload: true,
    baselineBranches: [],
    allowForkCheckout: false,
    mistakes: [],
  });
});

test('names every bad value, and falls back to the safe default', () => {
  const typed = {comment: 'failures', check: 'no', 'pr-number': '#7', 'run-id': '9'};
  const inputs = readGitHubInputs(envOf({...typed, 'unsafe-allow-fork-checkout': 'yes'}));

  expect(inputs).toMatchObject({check: true, allowForkCheckout: false, runId: undefined});
  expect(inputs.mistakes).toEqual([
    'The run-id input needs `command: merge`.',
    expect.stringMatching(/The comment input .*Did you mean "failure"\?/),
    expect.stringContaining('The check input'),
    expect.stringContaining('The pr-number input'),
    expect.stringContaining('The unsafe-allow-fork-checkout input'),
  ]);
});
