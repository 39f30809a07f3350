/** What was changed to give a job repositories of its own, for the digests that must look past it. */
export class GitEdits {
  /** By path: each `.git` that pointed at the user's repository, and is now a copy of it. */
  readonly pointers = new Map<string, {kind: 'file' | 'link'; text: string}>();
  private readonly lines = new Map<string, {now: string; was: string}[]>();

  /** Every edit keeps a line in its place, or adds lines at the end. */
  addChange(file: string, before: string, after: string): void {
    const [old = [], current = []] = [before, after].map((text) => text.split(/(?<=\n)/));
    const changes = old.map((was, index) => ({now: current[index] ?? '', was}));
    changes.push({now: current.slice(old.length).join(''), was: ''});
    const real = changes.filter(({now, was}) => now && now !== was);
    this.lines.set(file, [...real, ...(this.lines.get(file) ?? [])]);
  }

  /** The text that `file` would have without our changes. */
  undo(file: string, text: string): string {
    const changes = this.lines.get(file) ?? [];
    return changes.reduce((result, {now, was}) => result.replace(now, () => was), text);
  }
}
