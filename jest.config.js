export default {
  roots: ['<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {'\\.ts$': '<rootDir>/__tests__/support/transform.cjs'},
  resolver: '<rootDir>/__tests__/support/resolver.cjs',
  setupFiles: ['<rootDir>/__tests__/support/seed.ts'],
  // A bound for hung tests only: no test asserts on time.
  testTimeout: 180_000,
  // Most tests wait on child processes, so every core gets a worker.
  maxWorkers: '100%',
};
