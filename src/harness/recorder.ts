import {closeSync, fstatSync, openSync, readSync, writeFileSync} from 'node:fs';
import {isDeepStrictEqual} from 'node:util';
import type {Recorder} from '../core/harness.js';
import {messageOf} from '../core/problem.js';
import {sumUsage, type LoadedServer, type Message, type Usage} from '../core/observation.js';
import type {Redactor} from '../core/redact.js';
import {withoutAbsent} from '../lib/record.js';
import {clip} from '../lib/text.js';
import type {ToolCall} from '../core/tool-call.js';

const MAX_OUTPUT_CHARS = 2000;
const MAX_MESSAGE_CHARS = 20_000;
/** Once a job's excerpts add up to this, each further one is cut to `SHORT_EXCERPT_CHARS`. */
const MAX_TOTAL_CHARS = 500_000;
const SHORT_EXCERPT_CHARS = 80;

/** Collects what one agent does. Only bounded excerpts stay in memory; the rest is on disk. */
export class ActivityRecorder implements Recorder {
  readonly messages: Message[] = [];
  readonly promptedSkills: string[] = [];
  readonly mcpServers = new Map<string, LoadedServer>();
  readonly warnings: string[] = [];
  reportedUsage: Usage | undefined;
  reportedModel: string | undefined;
  /** Why the transcript is incomplete, such as a full disk. */
  writeFault: string | undefined;
  /** Characters that the model has produced, as text or as tool input. */
  private produced = 0;
  private kept = 0;
  private readonly calls = new Map<string, ToolCall>();
  /** Where each call's whole output is in the activity text. */
  private readonly outputs = new WeakMap<ToolCall, {start: number; length: number}>();
  readonly activityTextPath: string;
  private files: {raw: number; text: number} | undefined;

  constructor(
    readonly transcriptPath: string,
    private readonly redactor: Redactor,
    private readonly onProduced?: (characters: number) => void,
  ) {
    this.activityTextPath = `${transcriptPath}.txt`;
    this.files = {raw: openSync(transcriptPath, 'a'), text: openSync(this.activityTextPath, 'a')};
  }

  get toolCalls(): ToolCall[] {
    return [...this.calls.values()].sort((a, b) => a.startedAt - b.startedAt);
  }

  raw(chunk: Uint8Array | string): void {
    this.write(this.files?.raw, chunk);
  }

  aside(text: string): void {
    // The separator keeps a search from matching across two texts.
    this.write(this.files?.text, `${text}\n\0`);
  }

  call(key: string, update: Partial<ToolCall>): void {
    const known = this.calls.get(key);
    const call: ToolCall = {
      ...(known ?? {
        kind: 'unknown',
        name: '',
        input: {},
        outcome: 'unfinished',
        startedAt: Date.now(),
      }),
      ...withoutAbsent(update),
    };
    if (call.name !== known?.name) this.aside(call.name);
    if (!isDeepStrictEqual(call.input, known?.input ?? {})) this.aside(JSON.stringify(call.input));
    if (call.command !== undefined && call.command !== known?.command) this.aside(call.command);
    let place = known && this.outputs.get(known);
    if (update.output !== undefined) {
      place = this.files && {
        start: fstatSync(this.files.text).size,
        length: Buffer.byteLength(update.output),
      };
      this.aside(update.output);
      call.outputBytes = update.outputBytes ?? Buffer.byteLength(update.output);
      call.output = this.excerpt(update.output, MAX_OUTPUT_CHARS);
    }
    if (call.outcome !== 'unfinished') call.endedAt ??= Date.now();
    this.calls.set(key, call);
    if (place) this.outputs.set(call, place);
    if (!known) this.countProduced(JSON.stringify(call.input).length);
  }

  outputOf(call: ToolCall): string {
    const place = this.outputs.get(call);
    if (!place) return call.output ?? '';
    const buffer = Buffer.alloc(place.length);
    const file = openSync(this.activityTextPath, 'r');
    try {
      return buffer.toString('utf8', 0, readSync(file, buffer, {position: place.start}));
    } finally {
      closeSync(file);
    }
  }

  message(role: Message['role'], text: string): void {
    this.messages.push({role, text: this.excerpt(text, MAX_MESSAGE_CHARS), at: Date.now()});
    if (role !== 'assistant') return;
    this.aside(text);
    this.countProduced(text.length);
  }

  promptedSkill(name: string): void {
    if (!this.promptedSkills.includes(name)) this.promptedSkills.push(name);
  }

  mcpServer(name: string, tools?: string[]): void {
    if (!this.mcpServers.has(name)) this.mcpServers.set(name, {name, tools});
  }

  usage(usage: Usage): void {
    this.reportedUsage = sumUsage([this.reportedUsage, usage]);
  }

  model(name: string): void {
    this.reportedModel ??= name;
  }

  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }

  close(): void {
    for (const file of Object.values(this.files ?? {})) closeSync(file);
    this.files = undefined;
  }

  // Synchronous, so that a fast child is slowed down instead of being buffered.
  private write(file: number | undefined, chunk: Uint8Array | string): void {
    try {
      if (file !== undefined) writeFileSync(file, chunk);
    } catch (error) {
      this.writeFault ??= messageOf(error);
    }
  }

  /** Redacts before clipping, because the redactor would not recognise half a secret. */
  private excerpt(text: string, usualMax: number): string {
    const max = this.kept < MAX_TOTAL_CHARS ? usualMax : SHORT_EXCERPT_CHARS;
    this.kept += Math.min(text.length, max);
    if (text.length <= max) return text;
    return clip(this.redactor.text(text.slice(0, max + this.redactor.longestSpelling + 1)), max);
  }

  private countProduced(characters: number): void {
    this.produced += characters;
    this.onProduced?.(this.produced);
  }
}
