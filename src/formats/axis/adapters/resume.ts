import type {Launch} from '../../../core/harness.js';
import {sumUsage} from '../../../core/observation.js';
import type {AdapterJob} from './current-job.js';

const RESUMABLE = ['claude-code', 'codex'];

/**
 * Keeps a wrapped CLI's session, and goes on with the one that the flags name: `resume` with an id,
 * or the latest for `resume: true` and `continue: true`. Each CLI spells that in its own way.
 */
export function withResume(launch: Launch, {wraps, sessions}: AdapterJob): Launch {
  if (!RESUMABLE.includes(wraps?.id ?? '')) return launch;
  const {resume, continue: continues, ...flags} = launch.entry.flags ?? {};
  const wantsLatest = resume === true || continues === true;
  const sessionId = wantsLatest ? [...sessions.keys()].at(-1) : resume;
  // Without an earlier run of ours, the CLI may still find a session that setup has left.
  if (typeof sessionId !== 'string' || !sessionId) return {...launch, multiTurn: true};
  return {
    ...launch,
    entry: {...launch.entry, flags},
    multiTurn: true,
    resume: {sessionId, usage: sessions.get(sessionId) ?? sumUsage([])},
  };
}
