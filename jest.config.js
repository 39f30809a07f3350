export default {
  roots: ['<rootDir>/__tests__'],
  cacheDirectory: '<rootDir>/node_modules/.cache/jest',
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  // mockttp requires get-port, an ES module, which Node allows and Jest does not.
  transform: {'(\\.ts|/get-port/index\\.js)$': '<rootDir>/__tests__/support/jest/transform.cjs'},
  transformIgnorePatterns: ['/node_modules/(?!get-port/)'],
  resolver: '<rootDir>/__tests__/support/jest/resolver.cjs',
  testSequencer: '<rootDir>/__tests__/support/jest/sequencer.cjs',
  setupFiles: ['<rootDir>/__tests__/support/jest/seed.ts'],
  // A bound for hung tests only: no test asserts on time.
  testTimeout: 180_000,
  // Most tests wait on child processes, so every core gets a worker.
  maxWorkers: '100%',
};
