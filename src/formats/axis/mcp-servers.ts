import {mapServerTexts, type McpServer} from '../../core/scenario/mcp-server.js';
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
    // Only known keys are kept, because the warning for an unknown key says that it is ignored.
    return server.valid ? [[name, mapServerTexts(server.valid, fill)]] : [];
  });
  return Object.fromEntries(servers);
}
