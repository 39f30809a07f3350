/** The last `limit` bytes of a stream, in constant memory. */
export class Tail {
  private chunks: Buffer[] = [];
  private held = 0;
  private seen = 0;

  constructor(private readonly limit: number) {}

  add(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.held += chunk.length;
    this.seen += chunk.length;
    if (this.held > this.limit * 2) {
      this.chunks = [Buffer.from(this.bytes())];
      this.held = this.limit;
    }
  }

  get clipped(): boolean {
    return this.seen > this.limit;
  }

  text(): string {
    return this.bytes().toString();
  }

  private bytes(): Buffer {
    return Buffer.concat(this.chunks).subarray(-this.limit);
  }
}
