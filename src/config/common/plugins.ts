import {existsSync} from 'node:fs';
import path from 'node:path';
import type {CompileContext} from '../format.js';
import type {Field} from '../schema/field.js';
import {resolveAuthoredPath} from './paths.js';

/** A plugin needs no manifest if it has one of its usual parts. */
const SIGNS_OF_A_PLUGIN = [
  ...['.claude-plugin/plugin.json', '.codex-plugin/plugin.json'],
  ...['skills', 'commands', 'agents', 'hooks/hooks.json', '.mcp.json'],
];

/** The distinct plugin directories that these fields name. */
export function resolvePlugins(fields: Field<string>[], context: CompileContext): string[] {
  const dirs = new Set<string>();
  for (const field of fields.filter(({value}) => value !== undefined)) {
    const dir = resolveAuthoredPath(field, context);
    const has = (file: string): boolean => existsSync(path.join(dir, file));
    if (SIGNS_OF_A_PLUGIN.some(has)) {
      dirs.add(dir);
      continue;
    }
    const fault = has('.claude-plugin/marketplace.json')
      ? 'is a marketplace'
      : existsSync(dir)
        ? 'has no manifest, skills, commands, agents, hooks or servers'
        : 'does not exist';
    field.error(
      `The plugin "${field.value}" ${fault} (${dir}). Name the directory that holds .claude-plugin/plugin.json.`,
    );
  }
  return [...dirs];
}
