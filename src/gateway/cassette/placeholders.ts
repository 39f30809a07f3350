import {isObject} from '../../lib/json.js';
import {mapValues} from '../../lib/record.js';
import {escapeRegExp} from '../../lib/text.js';
import type {HistoryEntry} from '../wire/wire.js';

/** `jobDir` holds the work and home directories. */
export type JobPaths = {workDir: string; homeDir: string; jobDir: string; repositoryRoot: string};

/** By name, the values that differ from run to run. */
type Values = Record<string, string>;

const PLACEHOLDER =
  /\{\{(\\*)(workDir|workDirSlug|homeDir|jobDir|repositoryRoot|(?:id|number)\d+)\}\}/g;

/** How the CLIs tell the model the id of a running command or of a sub-agent. */
const ANNOUNCED_ID =
  /(?:"session_id":|with session ID )(\d{3,})|(?:agentId: |in background with ID: |<task id=")(\w{6,})/g;

/** `workDirSlug` is the name that Claude Code gives a project's folders. */
export function pathValues({workDir, homeDir, jobDir, repositoryRoot}: JobPaths): Values {
  const workDirSlug = workDir.replace(/[^A-Za-z0-9]/g, '-');
  return {workDir, workDirSlug, homeDir, jobDir, repositoryRoot};
}

/** The ids that the conversation's tools have announced, numbered in order. */
export function idValues(history: HistoryEntry[]): Values {
  const found = history.flatMap(({role, text}) =>
    role === 'tool' ? [...text.matchAll(ANNOUNCED_ID)] : [],
  );
  const numbered = (name: string, group: number): [string, string][] =>
    [...new Set(found.flatMap((match) => match[group] ?? []))].map((id, n) => [
      `${name}${n + 1}`,
      id,
    ]);
  return Object.fromEntries([...numbered('number', 1), ...numbered('id', 2)]);
}

/** Replaces `values` with placeholders. Text that already looks like one gets a backslash. */
export function insertPlaceholders<T>(data: T, values: Values): T {
  const names = new Map(
    Object.entries(values).flatMap(([name, value]) => (value.length > 1 ? [[value, name]] : [])),
  );
  const choices = [...names.keys()].sort((a, b) => b.length - a.length).map(escapeRegExp);
  // A value counts as a whole word, or after an escape such as `\n` in code.
  const pattern = new RegExp(
    `(?<=^|[^\\w.]|\\\\[nt])(?:${choices.join('|') || '(?!)'})(?![\\w-])`,
    'g',
  );
  return mapLeaves(data, (leaf) => {
    if (typeof leaf === 'number') return leaf;
    return leaf
      .replace(PLACEHOLDER, '{{\\$1$2}}')
      .replace(pattern, (value) => `{{${names.get(value)}}}`);
  });
}

/** An id that this run never announced becomes 0, because its command has already ended. */
export function expandPlaceholders<T>(data: T, values: Values): T {
  return mapLeaves(data, (leaf) => {
    if (typeof leaf === 'number') return leaf;
    const text = leaf.replace(PLACEHOLDER, (whole, escapes: string, name: string) => {
      if (escapes) return `{{${escapes.slice(1)}${name}}}`;
      return values[name] ?? (/\d$/.test(name) ? '0' : whole);
    });
    return /^\{\{number\d+\}\}$/.test(leaf) ? Number(text) : text;
  });
}

export function mapLeaves<T>(data: T, map: (leaf: string | number) => string | number): T {
  if (typeof data === 'string' || typeof data === 'number') return map(data) as T;
  if (Array.isArray(data)) return data.map((item: unknown) => mapLeaves(item, map)) as T;
  if (!isObject(data)) return data;
  return mapValues(data, (item) => mapLeaves(item, map)) as T;
}
