import {mapValues} from '../../lib/record.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import type {Field} from '../../config/schema/field.js';
import {warnNotPassedOn} from './remote/remote.js';

type Servers = Record<string, McpServer>;

/** With `granted`, the servers are a remote's: any other `${VAR}` in them stays as written. */
export function compileServers(field: Field<Servers>, granted?: string[]): Servers {
  const servers = field.entries().flatMap(([name, server]): [string, McpServer][] => {
    const fill = (text: string): string =>
      text.replace(/\$\$\{|\$\{(\w+)\}/g, (whole, variable: string | undefined) => {
        if (!granted || variable === undefined || granted.includes(variable)) return whole;
        warnNotPassedOn(variable, server);
        return `$${whole}`;
      });
    return server.valid ? [[name, mapTexts(server.valid, fill)]] : [];
  });
  return Object.fromEntries(servers);
}

/** Only known keys are kept, because the warning for an unknown key says that it is ignored. */
function mapTexts(server: McpServer, map: (text: string) => string): McpServer {
  if (server.type === 'http') {
    const {type, url, headers} = server;
    return {type, url: map(url), ...(headers && {headers: mapValues(headers, map)})};
  }
  const {type, command, args, env} = server;
  return {
    type,
    command: map(command),
    ...(args && {args: args.map(map)}),
    ...(env && {env: mapValues(env, map)}),
  };
}
