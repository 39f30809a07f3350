/** A place in a user's file. `file` is repository-relative with `/`; lines and columns count from 1. */
export type Location = {file: string; line: number; column?: number};

/** Something wrong with a config, an option or the run as a whole. Any error fails the run. */
export type Problem = {level: 'error' | 'warning'; message: string; location?: Location};

export function formatLocation({file, line, column}: Location): string {
  return column === undefined ? `${file}:${line}` : `${file}:${line}:${column}`;
}

export function messageOf(error: unknown): string {
  // Errors from user modules can come from another realm, where `instanceof` fails.
  const hasMessage = typeof error === 'object' && error !== null && 'message' in error;
  return hasMessage && typeof error.message === 'string' ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const hasCode = typeof error === 'object' && error !== null && 'code' in error;
  return hasCode && typeof error.code === 'string' ? error.code : undefined;
}
