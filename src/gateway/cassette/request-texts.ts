import type {HistoryEntry, ModelRequest} from '../wire/wire.js';

const RUNNING_SESSIONS = /^<command_sessions>.*?\brunning ([\d, ]+)/;

/** `session` is Codex's id for a command that the reply left running. Its last result has it. */
export type CallResult = Pick<HistoryEntry, 'text' | 'isError'> & {session?: string};

/** The results of the latest reply's calls, in the order of the calls, if it made `count` calls. */
export function latestResults(
  {history}: ModelRequest,
  count: number,
): (CallResult | undefined)[] | undefined {
  const at = history.findLastIndex(({role}) => role === 'model');
  const ids = history[at]?.callIds ?? [];
  if (ids.length !== count) return undefined;
  const results = history.slice(at + 1).filter(({role}) => role === 'tool');
  const earlier = listRunningSessions(history.slice(0, at));
  const session = listRunningSessions(results).findLast((id) => !earlier.includes(id));
  return ids.map((id, index) => {
    // Gemini's calls may have no ids. Its results are in order.
    const result = id ? results.find(({callIds}) => callIds?.[0] === id) : results[index];
    return result && index === count - 1 ? {...result, session} : result;
  });
}

/** What the CLI and the user have said since the latest reply. */
export function latestMessages({history}: ModelRequest): string {
  return history
    .slice(history.findLastIndex(({role}) => role === 'model') + 1)
    .flatMap(({role, text}) => (role === 'user' ? text : []))
    .join('\n');
}

function listRunningSessions(entries: HistoryEntry[]): string[] {
  return entries.flatMap(({text}) => RUNNING_SESSIONS.exec(text)?.[1]?.match(/\d+/g) ?? []);
}
