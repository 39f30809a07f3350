/** What `read` returns, or `undefined` if it throws, as it does for a file that is gone or not ours. */
export function tryRead<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
