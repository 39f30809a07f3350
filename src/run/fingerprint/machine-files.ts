import {GOOGLE_ACTION_FILE} from '../../lib/files/credential-files.js';

/** What an operating system, an editor or an interpreter leaves beside the user's files. */
const INCIDENTAL =
  /^(\.DS_Store|\._.+|\.AppleDouble|\.localized|\.Spotlight-V100|\.Trashes|\.fseventsd|__MACOSX|Icon\r|(eh)?thumbs\.db|desktop\.ini|.+:Zone\.Identifier|\.directory|\..+\.sw[op]|__pycache__|\.(pytest|mypy|ruff)_cache)$/i;
/** Installed packages hold programs built for one machine. The manifests beside them say what they are. */
const INSTALLED = /^(node_modules|\.?venv)$/;

/**
 * Whether a digest leaves out this path. A cassette's leaves out more than a fingerprint: a replay
 * still runs every tool on the real files, whereas a reused result runs nothing.
 */
export function isMachineFile(file: string, forCassette = false): boolean {
  return file
    .split('/')
    .some(
      (name) =>
        INCIDENTAL.test(name) ||
        GOOGLE_ACTION_FILE.test(name) ||
        (forCassette && INSTALLED.test(name)),
    );
}
