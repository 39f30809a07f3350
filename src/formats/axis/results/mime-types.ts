import path from 'node:path';
import mime from 'mime/lite';

/** `mime` lacks these, or gives a type that viewers do not show as text, such as video for `ts`. */
const OVERRIDES: [extensions: RegExp, type: string][] = [
  [/^(cjs|jsx)$/, 'text/javascript'],
  [/^mdx$/, 'text/markdown'],
  [/^(ndjson|jsonl|[cm]?ts|tsx|py|sh|toml|ya?ml|diff|patch)$/, 'text/plain'],
];

export function mimeTypeOf(file: string): string {
  const extension = path.extname(file).slice(1).toLowerCase();
  const override = OVERRIDES.find(([extensions]) => extensions.test(extension))?.[1];
  return override ?? mime.getType(extension) ?? 'application/octet-stream';
}
