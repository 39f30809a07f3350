import {asObject, asString} from '../../lib/json.js';
import type {Call, ModelRequest} from '../wire/wire.js';

/** A call that may have started a sub-agent, with the text that the sub-agent would be given. */
export type Task<T> = {text: string; owner: T};

export function taskTextOf({input}: Call): string | undefined {
  const {prompt, message} = asObject(input);
  return (asString(prompt) ?? asString(message))?.trim() || undefined;
}

/**
 * Removes and returns the task that a new sub-agent was given. Its history may start with its
 * parent's, so the latest message counts; and one task may quote another, so the longest does.
 */
export function claimTask<T>(tasks: Task<T>[], {history}: ModelRequest): T | undefined {
  const longestFirst = tasks.toSorted((a, b) => b.text.length - a.text.length);
  for (const {role, text} of history.toReversed()) {
    const task = role === 'user' && longestFirst.find((candidate) => text.includes(candidate.text));
    if (task) return tasks.splice(tasks.indexOf(task), 1)[0]?.owner;
  }
  return undefined;
}
