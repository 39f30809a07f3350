import type {JsonObject} from '../../lib/json.js';
import type {Location} from '../../core/problem.js';
import type {Call} from '../wire/wire.js';

export const CASSETTE_VERSION = 2;

export const ROLES = [
  'agent',
  'user',
  'judge-checks',
  'judge-goal',
  'judge-environment',
  'judge-service',
  'judge-agent',
];

/** What the agent does, in a form that can be played on every harness. */
export type Actions = {
  shell: string;
  read: string;
  write: {path: string; content: string};
  edit: {path: string; old: string; new: string};
  mcp: {server: string; tool: string; input?: JsonObject};
  skill: string;
  delegate: {to: string; prompt: string};
};

/** `running`: the CLI left the command at work, and gave the model an id for it. */
export type Ending = 'ok' | 'failed' | 'running' | `exit ${number}`;

/** A word that the model was shown and then used, and that may differ from run to run. */
export type RunValue = {
  value: string;
  /** The text around it: `{{value}}` is its place, `*` is any word, and `…` is more of the line. */
  line: string;
  /** Set when the line fits several words: which of them it is, from 1, and their number. */
  nth?: number;
  of?: number;
  /** The value is only the start of the hash that was shown. */
  shortened?: boolean;
  /** A call that uses it cannot be played without it. */
  required?: boolean;
};

export type NativeCall = Call & {
  /** The sub-agent that the call starts. */
  starts?: string;
  ended?: Ending;
  /** How many of its commands and tools failed, where `ended` does not imply it. */
  failures?: number;
  printed?: RunValue[];
};

type StepCall = NativeCall | Partial<Actions>;

/** One reply of the model. */
export type CassetteStep = Partial<Actions> & {
  /** The sub-agent that gets this reply. Absent: the main agent. */
  by?: string;
  /** Set when the reply answers a side request: one that the CLI makes for itself. */
  side?: 'helper' | 'router' | 'search';
  thinking?: string;
  say?: string;
  calls?: StepCall[];
  raw?: JsonObject[];
  stop?: string;
  safeguards?: JsonObject[];
  /** Values in the CLI's own text and the user's, as opposed to a call's result. */
  told?: RunValue[];
  /** How long the model took, where a command was at work in the background. */
  delayMs?: number;
  /** The sub-agent was stopped while it waited for this reply. */
  unanswered?: true;
  /** Added when the file is parsed, and never stored. */
  location?: Location;
};

/** One role's replies, in the order that they were given. */
export type Track = CassetteStep[];

export type Cassette = {
  /** Repository-relative. */
  file: string;
  version: number;
  recorded: boolean;
  prompt?: string;
  startingState?: string;
  /** A digest of each assertion that failed in the recording. */
  failedAssertions?: string[];
  /** Why the recorded job failed before it could be graded. */
  stopped?: string;
  /** By a judge's role: a digest of the checks that its track answers. */
  judged?: Record<string, string>;
  tracks: Record<string, Track>;
};
