export type Environment = Record<string, string>;

/** A program, with the arguments that always come first (such as a script for `node`). */
export type Executable = {command: string; args: string[]};

export type Exit = {code: number | undefined; signal?: string};

export type SpawnRequest = Executable & {
  cwd: string;
  /** The whole environment: nothing is inherited. */
  env: Environment;
  signal?: AbortSignal;
  /** Programs that only start the real one, as a sandbox's do. */
  launchers?: string[];
};

export type Child = {
  stdin: NodeJS.WritableStream;
  stdout: NodeJS.ReadableStream;
  /** Settles once the child has exited and its output is read. Rejects if it could not start. */
  exited: Promise<Exit>;
  /** The end of its stderr so far. */
  stderrTail(): string;
  /** Ends it and its descendants. */
  stop(): Promise<void>;
};

export type CommandRequest = SpawnRequest & {
  timeoutMs?: number;
  /** How much of the end of each stream to keep. Default: 16 KiB. */
  keepBytes?: number;
};

export type CommandResult = Exit & {
  stdout: string;
  stderr: string;
  /** More was written than `keepBytes`. */
  clipped: boolean;
  timedOut: boolean;
  durationMs: number;
};

/** The processes of one job. Whatever they leave behind, daemons included, ends with the job. */
export type Processes = {
  /** Starts a child to talk to. The caller must read `stdout`. */
  spawn(request: SpawnRequest): Child;
  /** Runs a command with no stdin. It returns when the command does, even if it leaves a server. */
  run(request: CommandRequest): Promise<CommandResult>;
};

export function shell(command: string): Executable {
  return {command: '/bin/sh', args: ['-c', command]};
}
