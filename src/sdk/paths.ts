import {fileURLToPath} from 'node:url';

export type Here = {
  /** The absolute path of a file, given relative to the module. */
  path(relative: string): string;
  /** The same path, quoted for the shell. */
  q(relative: string): string;
  /** The path of `fixtures`, or of `fixtures/<subdirectory>`, beside the module. */
  fixtures(subdirectory?: string): string;
};

function fsPath(url: string | URL): string {
  return fileURLToPath(url);
}

function fromUrl(base: string | URL, relative: string): string {
  const resolved = fsPath(new URL(relative, base));
  // URL resolution drops a final dot, which `cp -R dir/. .` depends on.
  return relative.endsWith('/.') ? `${resolved}.` : resolved;
}

function shellQuote(value: string): string {
  return `'${value.replaceAll("'", `'\\''`)}'`;
}

function here(base: string | URL): Here {
  return {
    path: (relative) => fromUrl(base, relative),
    q: (relative) => shellQuote(fromUrl(base, relative)),
    fixtures: (subdirectory) =>
      fromUrl(base, subdirectory ? `fixtures/${subdirectory}` : 'fixtures'),
  };
}

/** Paths relative to a config module: start from `dyno.here(import.meta.url)`. */
export const dyno = {fsPath, fromUrl, shellQuote, q: shellQuote, here};
