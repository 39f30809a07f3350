import type {Location} from '../../core/problem.js';
import type {HarnessFacts, JobResult} from '../../core/report.js';
import {present} from './lists.js';

/** `claude-code · sonnet`. */
export function harnessLabel({id, name, model, permissionMode}: HarnessFacts): string {
  const label = name ?? id;
  return present([
    label,
    model && !name?.includes(model) && model,
    permissionMode !== 'default' && permissionMode,
  ]).join(' · ');
}

export function placeLabel({file, line}: Location): string {
  return `${file}:${line}`;
}

/** Labels for a job that was replayed, reused, or run again to confirm a failure. */
export function jobMarks({source, confirmation}: JobResult): string[] {
  return present([source !== 'live' && source, confirmation && 'confirmation']);
}
