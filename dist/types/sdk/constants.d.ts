/** The harnesses that editors suggest. The loader accepts every id that the runner has. */
export declare const HARNESS_IDS: readonly ["claude-code", "codex", "opencode", "pi", "cursor", "antigravity", "gemini"];
export declare const HTTP_METHODS: readonly ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];
