import {mapValues} from '../../lib/record.js';

/** Values may hold `${VAR}`, which is expanded when the job starts. `$${` gives a literal `${`. */
export type McpServer =
  | {type: 'stdio'; command: string; args?: string[]; env?: Record<string, string>}
  | {type: 'http'; url: string; headers?: Record<string, string>};

/** Maps each value of a server, and drops unknown keys. `name` is a header's or a variable's. */
export function mapServerTexts(
  server: McpServer,
  map: (text: string, name?: string) => string,
): McpServer {
  if (server.type === 'http') {
    const {type, url, headers} = server;
    return {type, url: map(url), ...(headers && {headers: mapValues(headers, map)})};
  }
  const {type, command, args, env} = server;
  return {
    type,
    command: map(command),
    ...(args && {args: args.map((arg) => map(arg))}),
    ...(env && {env: mapValues(env, map)}),
  };
}
