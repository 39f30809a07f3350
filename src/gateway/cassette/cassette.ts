import type {JsonObject} from '../../lib/json.js';
import type {Location} from '../../core/problem.js';
import type {Call} from '../wire/wire.js';

export const CASSETTE_VERSION = 1;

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

/** `starts` names the sub-agent that the call starts. */
export type NativeCall = Call & {starts?: string};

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
  recorded: boolean;
  prompt?: string;
  startingState?: string;
  tracks: Record<string, Track>;
};
