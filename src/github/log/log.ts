import * as core from '@actions/core';
import type {Redactor} from '../../core/redact.js';
import {clip, oneLine} from '../../lib/text.js';
import {defuse} from '../../lib/defuse.js';
import type {Annotation, Level} from '../../report/annotations.js';
import {OutputGuard} from './output-guard.js';

/** The runner shows this many annotations of each level for a step, and drops the rest. */
const ANNOTATIONS_PER_LEVEL = 10;
const MAX_MESSAGE_LENGTH = 4096;
const MAX_TITLE_LENGTH = 255;
const COMMANDS = {failure: core.error, warning: core.warning, notice: core.notice};

/** The action's log. It redacts known secrets, and escapes workflow commands, in all text. */
export class Log {
  readonly guard: OutputGuard;
  private readonly shown: Record<Level, number> = {failure: 0, warning: 0, notice: 0};

  constructor(private readonly redactor: Redactor) {
    this.guard = new OutputGuard(redactor);
  }

  /** Hides a secret from the runner's log and from everything that we publish. */
  mask(secret: string | undefined): void {
    if (!secret?.trim()) return;
    this.redactor.add(secret);
    this.guard.own(() => core.setSecret(secret.trim()));
  }

  info(text: string): void {
    core.info(text);
  }

  group(title: string, text: string): void {
    this.guard.own(() => core.startGroup(this.clean(oneLine(title))));
    this.info(text);
    this.guard.own(() => core.endGroup());
  }

  warn(message: string): void {
    this.annotate({level: 'warning', message});
  }

  annotate({level, message, title, location}: Annotation): void {
    this.shown[level]++;
    const properties = {
      ...(title && {title: clip(this.clean(oneLine(title)), MAX_TITLE_LENGTH)}),
      ...(location && {
        file: this.clean(location.file),
        startLine: location.line,
        startColumn: location.column,
      }),
    };
    this.guard.own(() =>
      COMMANDS[level](clip(this.clean(message), MAX_MESSAGE_LENGTH), properties),
    );
  }

  /** How many more annotations of this level the runner will show. */
  room(level: Level): number {
    return ANNOTATIONS_PER_LEVEL - this.shown[level];
  }

  private clean(text: string): string {
    return defuse(this.redactor.text(text));
  }
}
