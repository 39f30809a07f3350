import type {Word} from './word.js';

export type Span = {start: number; end: number};

/** What must happen for the shell to reach a command. With none of these, it always does. */
export type Guard = {
  /** This command must succeed first, as in `a && b`. */
  after?: Command;
  /** An earlier failure may have ended the script, as after `set -e`. */
  afterCheck?: boolean;
  /** Something else decides, such as an `if` or a `||`. */
  onBranch?: boolean;
};

/** One simple command. Its span is in the outermost text, as nearly as quoting allows. */
export type Command = Span &
  Guard & {
    /** The basename of `name`. */
    executable: string;
    name: Word;
    args: Word[];
    /** As written, with quotes, variable prefixes and redirections. */
    source: string;
    /** What a pipe, heredoc or here-string feeds it. */
    stdin?: Word;
    /** The file after `<`. */
    inputFile?: Word;
    /** The stages of one pipeline share this. They start together, in no fixed order. */
    pipeline?: object;
  };

export type Script = {
  /** In the order they would run, were every branch taken. */
  commands: Command[];
  /** The command whose exit code is the script's, if the text tells. */
  last?: Command;
  /** The script inside, when the whole text is one `bash -c`; then the one inside that. */
  unwrapped: string[];
  /** The basenames of the files that it redirects output to. */
  outputFiles: string[];
  /** Why `commands` may be incomplete. */
  unreadable?: string;
};
