import path from 'node:path';
import type {Launch} from '../../core/harness.js';
import type {Environment} from '../../core/processes.js';
import type {Provider} from '../../core/provider.js';
import {mapValues} from '../../lib/record.js';
import type {McpWatch} from '../mcp-watch/watch.js';
import {refuseSubscriptionToken} from '../launch/model-route.js';
import {warnOfFilesAbove} from '../launch/parent-files.js';
import {addSettings} from '../launch/settings.js';
import {installSkills} from '../launch/skills.js';
import {requireServers} from './servers.js';

const ENV = {PI_OFFLINE: '1', PI_TELEMETRY: '0', PI_SKIP_VERSION_CHECK: '1'};
const BASE_PATHS: Record<Provider, string> = {anthropic: '', openai: '/v1', google: '/v1beta'};

/** Writes one job's settings and skills, and gives Pi's variables. */
export async function preparePi(launch: Launch, mcp: McpWatch): Promise<Environment> {
  refuseSubscriptionToken(launch);
  warnOfFilesAbove(launch, ['AGENTS.md', 'CLAUDE.md', '.agents/skills']);
  const dir = path.join(launch.homeDir, '.pi/agent');
  await installSkills(launch.skills, path.join(dir, 'skills'));
  // By default Pi hides MCP tools behind a scripting tool, and does not wait for their server.
  const servers = mcp.settings('url', escapeValue);
  const mcpServers = mapValues(servers, (server) => ({...server, exposure: 'direct'}));
  await requireServers(launch, dir, mcpServers, ENV);
  await addSettings(path.join(dir, 'mcp.json'), {mcpServers});
  const {gateway} = launch;
  if (gateway) {
    const {provider, url, token} = gateway;
    await addSettings(path.join(dir, 'models.json'), {
      providers: {[provider]: {baseUrl: url + BASE_PATHS[provider], apiKey: escapeValue(token)}},
    });
    // The gateway retries.
    await addSettings(path.join(dir, 'settings.json'), {retry: {enabled: false}});
  }
  return {...ENV, PI_CODING_AGENT_DIR: dir};
}

/** Pi expands `$NAME`, and runs a value that starts with `!` as a command. */
function escapeValue(value: string): string {
  return value.replace(/\$|^!/g, (character) => `$${character}`);
}
