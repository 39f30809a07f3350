/** The harnesses that editors suggest. The loader accepts every id that the runner has. */
export const HARNESS_IDS = [
  'claude-code',
  'codex',
  'opencode',
  'pi',
  'cursor',
  'antigravity',
  'gemini',
] as const;

export const HTTP_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'] as const;
