import {isObject} from '../../lib/json.js';
import {mapValues} from '../../lib/record.js';
import {escapeRegExp} from '../../lib/text.js';
import type {Entry} from '../wire/wire.js';

/** `jobDir` holds the work and home directories. */
export type JobPaths = {workDir: string; homeDir: string; jobDir: string; repositoryRoot: string};

/** By name, the values that differ from run to run. */
type Values = Record<string, string>;

const PLACEHOLDER =
  /\{\{(\\*)(workDir|workDirSlug|homeDir|jobDir|repositoryRoot|(?:id|number)\d+)\}\}/g;

/** How the CLIs tell the model the id of a running command or of a sub-agent. */
const ANNOUNCED_ID =
  /(?:"session_id":|with session ID )(\d{3,})|(?:agentId: |in background with ID: |<task id=")(\w{6,})/g;

export function pathValues({workDir, homeDir, jobDir, repositoryRoot}: JobPaths): Values {
  // Claude Code names a project's folders after its directory.
  return {
    workDir,
    workDirSlug: workDir.replace(/[^A-Za-z0-9]/g, '-'),
    homeDir,
    jobDir,
    repositoryRoot,
  };
}

/** The ids that a conversation's tools have announced, numbered in order. */
export function idValues(history: Entry[]): Values {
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

/** Puts placeholders where `values` stand. Text that already looks like one gains a backslash. */
export function abstract<T>(data: T, values: Values): T {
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
    if (typeof leaf === 'number')
      return names.has(String(leaf)) ? `{{${names.get(String(leaf))}}}` : leaf;
    return leaf
      .replace(PLACEHOLDER, '{{\\$1$2}}')
      .replace(pattern, (value) => `{{${names.get(value)}}}`);
  });
}

/** An id that this run never got becomes 0: the command that it stood for has already ended. */
export function expand<T>(data: T, values: Values): T {
  return mapLeaves(data, (leaf) => {
    if (typeof leaf === 'number') return leaf;
    const text = leaf.replace(PLACEHOLDER, (whole, escapes: string, name: string) => {
      if (escapes) return `{{${escapes.slice(1)}${name}}}`;
      return values[name] ?? (/\d$/.test(name) ? '0' : whole);
    });
    return /^\{\{number\d+\}\}$/.test(leaf) ? Number(text) : text;
  });
}

function mapLeaves<T>(data: T, map: (leaf: string | number) => string | number): T {
  if (typeof data === 'string' || typeof data === 'number') return map(data) as T;
  if (Array.isArray(data)) return data.map((item: unknown) => mapLeaves(item, map)) as T;
  if (!isObject(data)) return data;
  return mapValues(data, (item) => mapLeaves(item, map)) as T;
}
