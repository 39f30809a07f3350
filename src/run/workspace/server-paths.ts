import {existsSync} from 'node:fs';
import path from 'node:path';
import {mapServerTexts, type McpServer} from '../../core/scenario/mcp-server.js';
import type {Scenario} from '../../core/scenario/scenario.js';
import {isFile, isInside} from '../../lib/paths.js';
import {mapValues} from '../../lib/record.js';
import type {Workspace} from './workspace.js';

const EXPLICIT_PATH = /^\.\.?\/|^\.\.$/;

/**
 * Makes each relative path in the servers absolute, if it names something beside the config. What
 * the job has at that path comes first: a server starts in the work directory, and may be a fixture.
 */
export function resolveServerPaths(
  servers: Record<string, McpServer>,
  {serverBases = {}}: Scenario,
  workspace?: Pick<Workspace, 'root' | 'workDir'>,
): Record<string, McpServer> {
  const isInJob = (typed: string): boolean => {
    if (!workspace) return false;
    const place = path.resolve(workspace.workDir, typed);
    return place !== workspace.root && isInside(workspace.root, place) && existsSync(place);
  };
  return mapValues(servers, (server, name) => {
    const bases = serverBases[name];
    if (server.type !== 'stdio' || !bases) return server;
    return mapServerTexts(server, (text) => {
      const [, option = '', typed = ''] = /^(--?[\w-]+=)?([^]*)$/.exec(text) ?? [];
      // A plain word, such as `node` or `serve`, may only happen to be the name of a file.
      const looksLikeFile = (text === server.command ? /\// : /\/|\w\.\w+$/).test(typed);
      const fits = EXPLICIT_PATH.test(typed) ? existsSync : looksLikeFile && isFile;
      if (!fits || path.isAbsolute(typed) || isInJob(typed)) return text;
      const found = bases.map((base) => path.resolve(base, typed)).find(fits);
      return found === undefined ? text : option + found;
    });
  });
}
