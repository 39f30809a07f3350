// Which part of `src` may import which. Type-only and dynamic imports count too.

/** Each folder, and those that it may import besides `lib` and `core`. Entry files may import any. */
const MAY_IMPORT = {
  sdk: [],
  process: [],
  plan: [],
  gate: [],
  gateway: [],
  report: [],
  config: ['sdk', 'process'],
  harness: ['process'],
  proxy: ['process'],
  mocks: ['process'],
  trace: ['process'],
  sandbox: ['process', 'harness'],
  grade: ['process'],
  ui: ['report'],
  formats: ['sdk', 'config', 'process', 'harness', 'report'],
  options: ['formats'],
  run: [
    'plan',
    'process',
    'harness',
    'gateway',
    'proxy',
    'mocks',
    'trace',
    'sandbox',
    'grade',
    'gate',
  ],
  github: ['options', 'process', 'gate', 'report'],
  pipeline: ['config', 'formats', 'plan', 'process', 'harness', 'gateway', 'gate', 'run', 'report'],
  doctor: ['process', 'harness', 'gateway', 'trace', 'run'],
  cli: ['config', 'doctor', 'formats', 'harness', 'options', 'pipeline', 'plan', 'report', 'ui'],
};

const forbid = (name, from, to) => ({name, severity: 'error', from, to});
const mayImport = (folder, allowed) =>
  forbid(
    `${folder}-may-import-${allowed.join('-') || 'nothing'}`,
    {path: `^src/${folder}/`},
    {pathNot: `^src/(${[folder, ...allowed].join('|')})/`},
  );

export default {
  forbidden: [
    forbid('no-import-circles', {}, {circular: true}),
    mayImport('lib', []),
    mayImport('core', ['lib']),
    ...Object.entries(MAY_IMPORT).map(([folder, more]) =>
      mayImport(folder, ['lib', 'core', ...more]),
    ),
    forbid(
      'only-the-list-of-formats-imports-a-format',
      {pathNot: '^src/formats/'},
      {path: '^src/formats/[^/]+/'},
    ),
    forbid(
      'no-format-imports-another',
      {path: '^src/formats/([^/]+)/'},
      {path: '^src/formats/', pathNot: '^src/formats/$1/'},
    ),
  ],
  options: {tsPreCompilationDeps: true, includeOnly: '^src/', exclude: '\\.generated\\.'},
};
