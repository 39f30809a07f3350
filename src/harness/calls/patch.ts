const FILE_HEADER = /^[ \t]*\*\*\* (Add File|Update File|Delete File|Move to): (.+)$/gm;

export type PatchedFile = {kind: 'write_file' | 'edit_file'; path: string; section: string};

/** The files that an `apply_patch` text names. A new one is written, and so is a move's target. */
export function patchedFiles(patch: string): PatchedFile[] {
  const headers = [...patch.matchAll(FILE_HEADER)];
  return headers.map(({1: action, 2: file = '', index}, position) => ({
    kind: action === 'Add File' || action === 'Move to' ? 'write_file' : 'edit_file',
    path: file.trim(),
    section: patch.slice(index, headers[position + 1]?.index),
  }));
}
