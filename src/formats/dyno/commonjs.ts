export const COMMONJS_REASON =
  'CommonJS dynos (.cjs and .cts) are not supported, because @dynobox/sdk is ESM-only. ' +
  'Rename the file to .mjs or .mts, and use "import" and "export default".';
