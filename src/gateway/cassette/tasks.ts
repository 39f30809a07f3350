import {asObject, asString} from '../../lib/json.js';
import type {Call, ModelRequest} from '../wire/wire.js';

/** A call that may have started a sub-agent, with the text that the sub-agent would be given. */
export type Task<T> = {text: string; owner: T};

export function taskTextOf({input}: Call): string | undefined {
  const {prompt, message} = asObject(input);
  return (asString(prompt) ?? asString(message))?.trim() || undefined;
}

/**
 * Removes the task that a new sub-agent was given, and returns its owner. The sub-agent's history
 * may start with its parent's, so the latest message is tried first. One task may quote another, so
 * the longest task is tried first.
 */
export function claimTask<T>(tasks: Task<T>[], {history}: ModelRequest): T | undefined {
  const longestFirst = tasks.toSorted((a, b) => b.text.length - a.text.length);
  for (const {role, text} of history.toReversed()) {
    const task = role === 'user' && longestFirst.find((candidate) => text.includes(candidate.text));
    if (task) return tasks.splice(tasks.indexOf(task), 1)[0]?.owner;
  }
  return undefined;
}
