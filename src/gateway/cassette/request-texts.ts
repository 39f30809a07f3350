import type {HistoryEntry, ModelRequest} from '../wire/wire.js';

/** The results of the latest reply's calls, in the order of the calls, if it made `count` calls. */
export function latestResults(
  {history}: ModelRequest,
  count: number,
): (HistoryEntry | undefined)[] | undefined {
  const at = history.findLastIndex(({role}) => role === 'model');
  const ids = history[at]?.callIds ?? [];
  if (ids.length !== count) return undefined;
  const results = history.slice(at + 1).filter(({role}) => role === 'tool');
  // Gemini's calls may have no ids. Its results are in order.
  return ids.map((id, index) =>
    id ? results.find(({callIds}) => callIds?.[0] === id) : results[index],
  );
}

/** What the CLI and the user have said since the latest reply. */
export function latestMessages({history}: ModelRequest): string {
  return history
    .slice(history.findLastIndex(({role}) => role === 'model') + 1)
    .flatMap(({role, text}) => (role === 'user' ? text : []))
    .join('\n');
}
