import {ancestorsOf, type FileOpen, type ProgramRun} from '../core/programs.js';

/** How many programs of one kind are kept from a group's start, and again from its end. */
const KEPT_AT_EACH_END = 50;

/** One thing that the CLI started, with all its descendants. Its memory does not grow with repeats. */
export class ProcessGroup {
  /** The text that it runs, if it is a shell. */
  readonly script?: string;
  /** The harness recognised it as the shell for one of the agent's commands. */
  readonly isAgentShell?: boolean;
  /** The group of the process that started it, unless the CLI did. */
  readonly outer?: ProcessGroup;
  endedAt: number | undefined;
  exitCode: number | undefined;
  missedProgram = false;
  total = 0;
  private readonly kinds = new Map<string, ProgramRun[]>();
  private readonly opensByKey = new Map<string, FileOpen>();

  constructor(
    readonly startedAt: number,
    origin: Pick<ProcessGroup, 'script' | 'isAgentShell' | 'outer'>,
  ) {
    Object.assign(this, origin);
  }

  get programs(): ProgramRun[] {
    return [...this.kinds.values()].flat();
  }

  get opens(): FileOpen[] {
    return [...this.opensByKey.values()];
  }

  /** `key` is the same for programs that no check can tell apart, and empty if no check cares. */
  add(program: ProgramRun, key: string): void {
    this.total++;
    const kind = key && [key, program.mocked, ...ancestorsOf(program).map(({name}) => name)].join();
    const kept = this.kinds.get(kind) ?? [];
    this.kinds.set(kind, kept);
    if (kept.length < KEPT_AT_EACH_END || key !== '') kept.push(program);
    if (kept.length > 2 * KEPT_AT_EACH_END) kept.splice(KEPT_AT_EACH_END, 1);
  }

  addOpen(open: FileOpen): void {
    const key = `${open.by?.name}\0${open.file}`;
    // The same program can open a file to count its lines, and again to print them.
    for (let repeat = 0; repeat < KEPT_AT_EACH_END; repeat++) {
      const known = this.opensByKey.get(key + repeat);
      if (!known) this.opensByKey.set(key + repeat, open);
      if (!known || known.by === open.by) return;
    }
  }
}
