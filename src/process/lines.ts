/** Far above any event that an agent CLI emits, and small enough to hold in memory. */
export const MAX_LINE_BYTES = 16 * 1024 * 1024;

const NEWLINE = 0x0a;

/** Cuts chunks into lines, holding at most one line. */
export class LineSplitter {
  private pending: Buffer[] = [];
  private size = 0;

  constructor(
    private readonly onLine: (line: string) => void,
    /** Called in place of `onLine` for a line too long to hold. */
    private readonly onOverflow?: () => void,
  ) {}

  add(chunk: Buffer): void {
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) !== -1; start = end + 1) {
      this.hold(chunk.subarray(start, end));
      this.end();
    }
    this.hold(chunk.subarray(start));
  }

  /** Emits what is held: a stream's last line may lack its newline. */
  end(): void {
    const {pending, size} = this;
    this.pending = [];
    this.size = 0;
    if (size > MAX_LINE_BYTES) this.onOverflow?.();
    else if (size > 0) this.onLine(Buffer.concat(pending).toString().replace(/\r$/, ''));
  }

  private hold(part: Buffer): void {
    this.size += part.length;
    if (this.size > MAX_LINE_BYTES) this.pending = [];
    else this.pending.push(part);
  }
}
