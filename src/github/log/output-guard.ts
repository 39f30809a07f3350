import {AsyncLocalStorage} from 'node:async_hooks';
import {randomUUID} from 'node:crypto';
import {StringDecoder} from 'node:string_decoder';
import type {Redactor} from '../../core/redact.js';
import {defuse} from '../../lib/defuse.js';

/**
 * Intercepts stdout and stderr, because the runner obeys commands in them and config modules run in
 * this process. Text is redacted and defused unless it is written inside `own` or `toolkit`.
 */
export class OutputGuard {
  private readonly author = new AsyncLocalStorage<'own' | 'toolkit'>();
  private readonly write = process.stdout.write.bind(process.stdout);
  private unfinishedLine = '';
  private suspension: {token: string; commands: string[]} | undefined;

  constructor(private readonly redactor: Redactor) {
    // The runner reads stdout and stderr in no fixed order, so both are written to stdout.
    for (const stream of [process.stdout, process.stderr]) {
      const decoder = new StringDecoder();
      stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
        this.take(typeof chunk === 'string' ? chunk : decoder.write(Buffer.from(chunk)));
        const done = rest.at(-1);
        if (typeof done === 'function') process.nextTick(done);
        return true;
      };
    }
  }

  /** Lets through the commands that `issue` prints. */
  own(issue: () => void): void {
    this.author.run('own', issue);
  }

  /** Runs a toolkit client. Its plain output becomes debug output, and its errors become warnings. */
  toolkit<T>(call: () => Promise<T>): Promise<T> {
    return this.author.run('toolkit', call);
  }

  /** Treats a line that a toolkit client printed in a child process as `toolkit` would. */
  relayToolkit(line: string): void {
    this.command(this.fromToolkit(`${line}\n`));
  }

  /** Makes the runner ignore commands, even those of child processes. Our own are queued. */
  suspendCommands(): void {
    const token = randomUUID();
    this.command(`::stop-commands::${token}\n`);
    this.suspension = {token, commands: []};
  }

  resumeCommands(): void {
    if (!this.suspension) return;
    const {token, commands} = this.suspension;
    this.suspension = undefined;
    // The leading line break ends any line that a child process left unfinished.
    this.command(`\n::${token}::\n${commands.join('')}`);
  }

  /** Settles once everything printed has left the process. */
  flush(): Promise<void> {
    this.resumeCommands();
    this.endLine();
    return new Promise((resolve) => this.write('', () => resolve()));
  }

  private take(text: string): void {
    const author = this.author.getStore();
    if (author === 'own') return this.command(text);
    if (author === 'toolkit') return this.command(this.fromToolkit(text));
    // Whole lines only: a command or a secret can be split between two writes.
    const end = text.lastIndexOf('\n') + 1;
    if (end > 0) {
      this.write(defuse(this.redactor.text(this.unfinishedLine + text.slice(0, end))));
      this.unfinishedLine = '';
    }
    this.unfinishedLine += text.slice(end);
  }

  private fromToolkit(text: string): string {
    if (text.startsWith('::add-mask::')) return text;
    const clean = this.redactor.text(text);
    if (/^::(error|warning|debug)::.*\r?\n$/.test(clean)) {
      return clean.replace(/^::error::/, '::warning::');
    }
    const lines = clean.match(/[^\r\n]+/g) ?? [];
    return lines.map((line) => `::debug::${defuse(line)}\n`).join('');
  }

  private command(text: string): void {
    this.endLine();
    if (this.suspension) this.suspension.commands.push(text);
    else this.write(text);
  }

  private endLine(): void {
    if (this.unfinishedLine === '') return;
    this.write(`${defuse(this.redactor.text(this.unfinishedLine))}\n`);
    this.unfinishedLine = '';
  }
}
