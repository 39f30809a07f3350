import {readFile} from 'node:fs/promises';
import path from 'node:path';
// The package's default build is UMD, which esbuild cannot bundle.
import {parse, type ParseError} from 'jsonc-parser/lib/esm/main.js';
import type {Launch} from '../../core/harness.js';
import {singleChecks} from '../../core/scenario/assertion.js';
import {asObject, type JsonObject} from '../../lib/json.js';

/**
 * The `mcpServers` of a JSON file in the work directory. Throws if the file cannot be parsed,
 * because some CLIs then go on without a word.
 */
export async function readProjectServers(
  {role, workDir}: Launch,
  file: string,
  {comments = false} = {},
): Promise<JsonObject> {
  if (role !== 'agent') return {};
  const text = (await readFile(path.join(workDir, file), 'utf8').catch(() => '')).replace(
    /^\uFEFF/,
    '',
  );
  if (!text.trim()) return {};
  const errors: ParseError[] = [];
  const config = asObject(parse(text, errors, {disallowComments: !comments}));
  if (errors[0]) {
    const line = text.slice(0, errors[0].offset).split('\n').length;
    throw new Error(
      `${file}:${line}: This is not valid JSON, so none of its MCP servers would load. Look for a trailing comma${comments ? '' : ' or a comment'}.`,
    );
  }
  const isServer = (value: unknown): boolean =>
    ['command', 'url'].some((key) => key in asObject(value));
  const strays = [config, config.servers, config.mcp_servers].flatMap((each) =>
    Object.values(asObject(each)),
  );
  if (config.mcpServers === undefined && file.endsWith('mcp.json') && strays.some(isServer)) {
    throw new Error(
      `${file} has no "mcpServers", so none of its servers would load. Put them under that key.`,
    );
  }
  return asObject(config.mcpServers);
}

/** Reports each server in a project's config that the CLI will not read, unless the job gets it in another way. */
export function reportIgnoredServers(
  launch: Launch,
  servers: JsonObject,
  {file, advice}: {file: string; advice: string},
): void {
  for (const [name, server] of Object.entries(servers)) {
    if (Object.hasOwn(launch.mcpServers, name) || asObject(server).enabled === false) continue;
    const why = `${launch.entry.id} ignores ${file} in a project that it does not trust. ${advice}`;
    reportAbsentServer(launch, name, why);
  }
}

/** Throws if the scenario checks MCP calls, else warns. */
export function reportAbsentServer({scenario, recorder}: Launch, name: string, why: string): void {
  const message = `The MCP server "${name}" is not started: ${why}`;
  const isChecked = singleChecks(scenario.assertions).some((check) =>
    'server' in check ? check.server === name : 'tool' in check && check.tool === 'mcp',
  );
  if (isChecked) throw new Error(message);
  recorder.warn(message);
}
