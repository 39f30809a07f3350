// Runs inside OpenCode. Its own output leaves out sub-agents' calls and calls that never finish.
import {appendFileSync} from 'node:fs';
import {asObject, asString, type JsonObject} from '../../lib/json.js';

type Client = {mcp: {status(): Promise<{data?: unknown}>}};

export function observe(
  client: Client,
  logFile: string,
  offlineBefore: string | undefined,
): object {
  // OpenCode's own installs are kept offline, but not the `npm` of a command or of an MCP server.
  const online = {npm_config_offline: offlineBefore ?? 'false'};
  const log = (record: JsonObject): void => appendFileSync(logFile, `${JSON.stringify(record)}\n`);
  const subagents = new Set<unknown>();
  const logged = new Map<unknown, unknown>();
  let asked = false;
  return {
    async 'chat.params'() {
      if (asked) return;
      asked = true;
      log({statuses: (await client.mcp.status()).data});
    },
    config(settings: JsonObject) {
      const {mcp} = settings;
      dropDisabledModels(settings);
      log({servers: Object.keys(asObject(mcp))});
      for (const server of Object.values(asObject(mcp)).map(asObject)) {
        if (server.type !== 'local') continue;
        server.environment = {...online, ...asObject(server.environment)};
      }
    },
    'shell.env': (_input: unknown, {env}: {env: JsonObject}) => void Object.assign(env, online),
    event({event}: {event: JsonObject}) {
      const properties = asObject(event.properties);
      const [info, part] = [asObject(properties.info), asObject(properties.part)];
      if (event.type === 'session.created' && info.parentID) subagents.add(info.id);
      if (event.type === 'message.updated' && info.modelID && !logged.has(info.modelID)) {
        logged.set(info.modelID, true);
        log({model: info.modelID});
      }
      if (part.type !== 'tool' && part.type !== 'step-finish') return;
      const status = asObject(part.state).status ?? 'done';
      if (status === 'pending' || logged.get(part.id) === status) return;
      logged.set(part.id, status);
      log({part, bySubagent: subagents.has(part.sessionID)});
    },
  };
}

/** A project may name the model of a provider that the job does not use. OpenCode would crash. */
function dropDisabledModels(settings: JsonObject): void {
  const {enabled_providers: enabled, agent} = settings;
  if (!Array.isArray(enabled)) return;
  for (const holder of [settings, ...Object.values(asObject(agent)).map(asObject)]) {
    for (const key of ['model', 'small_model']) {
      const provider = asString(holder[key])?.split('/')[0];
      if (provider && !enabled.includes(provider)) holder[key] = undefined;
    }
  }
}
