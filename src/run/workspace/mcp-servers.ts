import {mapValues} from '../../lib/record.js';
import {mapServerTexts, type McpServer} from '../../core/scenario/mcp-server.js';
import type {Suite} from '../../core/suite.js';
import {grantedVariables, type VariableSource} from './environment.js';
import {JobStop} from '../job/stop.js';

const SECRET_NAME = /auth|token|key|secret|password|cookie/i;

/** Declared servers with `${VAR}` filled in. What is filled in, or looks like a credential, becomes a secret. */
export function expandMcpServers(
  servers: Record<string, McpServer>,
  suite: Suite,
  run: VariableSource,
): Record<string, McpServer> {
  return mapValues(servers, (server, serverName): McpServer => {
    const expand = (text: string): string =>
      text.replace(/\$\$\{|\$\{(\w+)\}/g, (_, name: string | undefined) => {
        if (name === undefined) return '${';
        const value = suite.constants?.[name] ?? grantedVariables([name], run)[name];
        if (value !== undefined) return value;
        const message = `The MCP server "${serverName}" needs \${${name}}, which is not set. Set it in the step's environment.`;
        throw new JobStop('errored', 'setup', message);
      });
    const expandField = (text: string, name = ''): string => {
      const value = expand(text);
      if (SECRET_NAME.test(name)) run.host.redactor.add(value.replace(/^(Bearer|Basic) /i, ''));
      return value;
    };
    return {...server, ...mapServerTexts(server, expandField)};
  });
}
