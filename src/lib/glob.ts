import picomatch from 'picomatch';

const OPTIONS = {dot: true, nobrace: true, noextglob: true, nonegate: true, posix: true};

/** Tests a relative path against globs in which dotfiles match and braces are literal. */
export function globTest(patterns: string[]): (path: string) => boolean {
  const globs = patterns.flatMap((pattern) => {
    const glob = pattern.replaceAll('\\', '/').replace(/^\.\//, '');
    // `**` crosses folders anywhere, which picomatch allows only a whole segment to do.
    return [glob, glob.replace(/(?<=[^/])\*\*|\*\*(?=[^/])/g, '*/**/*')].filter(Boolean);
  });
  const matches = picomatch(globs, OPTIONS);
  return (path) => matches(path);
}
