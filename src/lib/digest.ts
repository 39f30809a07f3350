export function digest(content: string | Uint8Array): string {
  // Loaded only here, because `plan` would otherwise wait for it.
  const {createHash} = process.getBuiltinModule('node:crypto');
  return createHash('sha256').update(content).digest('hex');
}
