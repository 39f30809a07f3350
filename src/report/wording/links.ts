import type {Location} from '../../core/problem.js';
import type {Origin} from '../../core/report.js';

/** Accepts only HTTP(S) without credentials, and encodes characters that could end a link early. */
export function webUrl(url: string | undefined): string | undefined {
  if (url === undefined || url.length > 2000 || !URL.canParse(url)) return undefined;
  const {protocol, username, password, href} = new URL(url);
  if (!['https:', 'http:'].includes(protocol) || username || password) return undefined;
  return href.replace(/[\s()<>[\]`\\|"']/g, (character) => percentEncoded(character));
}

export function runUrl(origin: Origin | undefined): string | undefined {
  const url = webUrl(origin?.runUrl);
  const repository = webUrl(origin?.repositoryUrl)?.replace(/\/?$/, '/');
  return repository && url?.startsWith(repository) ? url : undefined;
}

export function sourceUrl(origin: Origin | undefined, {file, line}: Location): string | undefined {
  const segments = file.split('/');
  const staysInside = segments.every((segment) => !['', '.', '..'].includes(segment));
  if (!origin || !staysInside || !/^[\da-f]{7,64}$/.test(origin.commit)) return undefined;
  const path = segments.map((segment) => segment.replace(/[^\w.-]/gu, percentEncoded)).join('/');
  return webUrl(`${origin.repositoryUrl}/blob/${origin.commit}/${path}#L${line}`);
}

function percentEncoded(character: string): string {
  const bytes = [...new TextEncoder().encode(character)];
  return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}
