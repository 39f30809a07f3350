import type {Word} from './word.js';

export type Span = {start: number; end: number};

/** One simple command. Its span is in the outermost text, as nearly as quoting allows. */
export type Command = Span & {
  /** The basename of `name`. */
  executable: string;
  name: Word;
  args: Word[];
  /** As written, with quotes, variable prefixes and redirections. */
  source: string;
  /** What a pipe, heredoc or here-string feeds it. */
  stdin?: Word;
};

export type Script = {
  /** In the order they would run, were every branch taken. */
  commands: Command[];
  /** The script inside, when the whole text is one `bash -c`; then the one inside that. */
  unwrapped: string[];
  /** Files that it fills with text that can be read here, and files that it runs. By basename. */
  writes: {file: string; text: string}[];
  runs: string[];
  /** Why `commands` may be incomplete. */
  unreadable?: string;
};
