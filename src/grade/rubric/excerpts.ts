import {digest} from '../../lib/digest.js';
import {clip, clipStart, count} from '../../lib/text.js';
import type {Interaction} from './interactions.js';

/** Encloses untrusted text. The boundary is the text's own hash, so the text cannot contain it. */
export function fenced(label: string, text: string): string {
  const body = text.replaceAll('\0', '');
  const boundary = digest(body).slice(0, 32);
  return `<<<BEGIN ${label} ${boundary}>>>\n${body}\n<<<END ${label} ${boundary}>>>`;
}

/** Keeps the start and the end of `text`, because a run's outcome matters as much as its start. */
export function clipMiddle(text: string, max: number): string {
  if (text.length <= max) return text;
  const half = Math.floor(max / 2);
  return `${clip(text, half)}${clipStart(text, half)}`;
}

/** As many whole entries as fit, taken from both ends. */
export function joinWithinBudget(entries: string[], budget: number): string {
  const start: string[] = [];
  const end: string[] = [];
  let room = budget;
  while (start.length + end.length < entries.length) {
    const fromEnd = end.length < start.length;
    const entry = entries.at(fromEnd ? -1 - end.length : start.length) ?? '';
    room -= entry.length + 1;
    if (room < 0) break;
    (fromEnd ? end : start).push(entry);
  }
  const omitted = entries.length - start.length - end.length;
  const gap = omitted > 0 ? [`[${count(omitted, 'entry', 'entries')} left out]`] : [];
  return [...start, ...gap, ...end.reverse()].join('\n');
}

export function describeInteraction(
  interaction: Interaction,
  limits: {input: number; text: number},
): string {
  if (!('call' in interaction)) {
    return `#${interaction.id} ${interaction.role}: ${clipMiddle(interaction.text, limits.text)}`;
  }
  const {name, input, command, paths, outcome, output = ''} = interaction.call;
  const request = command ?? JSON.stringify(Object.keys(input).length > 0 ? input : (paths ?? {}));
  return [
    `#${interaction.id} call ${clip(name, 100)}: ${clipMiddle(request, limits.input)}`,
    `   result (${outcome}): ${clipMiddle(output, limits.text)}`,
  ].join('\n');
}
