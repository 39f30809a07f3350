import path from 'node:path';

const EXTENSIONS: Record<string, string> = {
  'application/json': 'json',
  'application/pdf': 'pdf',
  'application/xml': 'xml',
  'application/zip': 'zip',
  'image/gif': 'gif',
  'image/jpeg': 'jpg jpeg',
  'image/png': 'png',
  'image/svg+xml': 'svg',
  'image/webp': 'webp',
  'text/css': 'css',
  'text/csv': 'csv',
  'text/html': 'html htm',
  'text/javascript': 'js mjs cjs jsx',
  'text/markdown': 'md mdx',
  'text/plain': 'txt log ndjson jsonl ts mts cts tsx py sh toml yaml yml diff patch',
};

export function mimeTypeOf(file: string): string {
  const extension = path.extname(file).slice(1).toLowerCase();
  const found = Object.entries(EXTENSIONS).find(([, all]) => all.split(' ').includes(extension));
  return found?.[0] ?? 'application/octet-stream';
}
