import type {Conversation, Harness, Launch} from '../../core/harness.js';
import {asString} from '../../lib/json.js';
import {runJsonStream} from '../output/json-stream.js';
import {McpWatch} from '../mcp-watch/watch.js';
import {ChatLogs} from './chat-logs.js';
import {prepareGemini} from './settings.js';
import {TurnReader} from './stream.js';
import {GEMINI} from './tool.js';

export const harness: Harness = {
  id: 'gemini',
  tool: GEMINI,
  provider: () => 'google',
  blindSpots: {},
  supports: {mcp: true, skills: true, turns: true, flags: true, model: true},
  open,
};

async function open(launch: Launch): Promise<Conversation> {
  const mcp = await McpWatch.open(launch);
  const {args, env, cwd} = await prepareGemini(launch, mcp);
  const logs = new ChatLogs(launch, mcp);
  let session: string | undefined;
  return {
    async send(prompt) {
      const reader = new TurnReader(launch, mcp);
      const end = await runJsonStream(launch, {
        args: [
          '--output-format',
          'stream-json',
          ...args,
          ...(session ? ['--resume', session] : []),
        ],
        env,
        cwd,
        stdin: prompt,
        onEvent(event) {
          if (event.type === 'init') session ??= asString(event.session_id);
          return reader.onEvent(event);
        },
      }).finally(() => {
        reader.flushText();
        return logs.catchUp();
      });
      launch.signal.throwIfAborted();
      const turn = reader.conclude(end);
      mcp.requireStarted();
      logs.requireSubagents(reader.subagentsRun);
      return turn;
    },
  };
}
