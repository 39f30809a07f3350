import {formatDuration} from '../../../lib/duration.js';
import {count} from '../../../lib/text.js';
import type {DetailData, Phase} from '../detail-data.js';
import type {TimelineEvent} from '../timeline.js';
import {type Child, h} from './dom.js';
import {badge, numberedLine, prose, section} from './parts.js';

const CHANGE_TONES = {added: 'passed', modified: 'flaky', deleted: 'failed'} as const;

export function timelineSection({events}: DetailData): Child {
  if (events.length === 0) return undefined;
  const last = (kind: TimelineEvent['kind']): number =>
    events.findLast((event) => event.kind === kind)?.number ?? 0;
  const tally = [
    count(last('tool'), 'step'),
    last('request') > 0 && count(last('request'), 'request'),
  ];
  const aside = h('span.muted', tally.filter(Boolean).join(', '));
  return section('Timeline', h('ol.card.timeline', events.map(eventView)), aside);
}

export function changedFilesSection({changedFiles, changedCount}: DetailData): Child {
  if (changedCount === 0) return undefined;
  const items = changedFiles.map(({path, change}) =>
    h('li.row', h('span.mono', path), badge(change, CHANGE_TONES[change])),
  );
  return section(
    'Changed files',
    h('ul.card', items),
    fileCount(changedFiles.length, changedCount),
  );
}

export function fileCount(shown: number, total: number): HTMLElement {
  return h('span.muted', shown < total ? `the first ${shown} of ${total}` : count(total, 'file'));
}

export function phaseSection({title, steps, notesHtml}: Phase): Child {
  const items = steps.map(({command, exitCode, durationMs}) =>
    h(
      'li.row',
      h('span.mono', command),
      exitCode && badge(`exit ${exitCode}`, 'failed'),
      h('span.when', formatDuration(durationMs)),
    ),
  );
  const notes = h('div.markdown');
  // The only HTML that is not built from text nodes: `notes.ts` made it safe.
  notes.innerHTML = notesHtml ?? '';
  return section(title, h('div.card', h('ul', items), notesHtml && notes));
}

function eventView(event: TimelineEvent): HTMLElement {
  const {kind, text, at, number, tag, outcome, bodies = [], marks} = event;
  const when = h('span.when', `${(at / 1000).toFixed(1)}s`);
  if (kind === 'gap') return h('li.gap', text);
  if (kind === 'user' || kind === 'assistant') {
    const who = h('span.caption.who', kind === 'user' ? 'User' : 'Agent');
    return h(`li.message.${kind}`, who, h('p', text), when);
  }
  const line = [
    numberedLine(number, tag, text),
    outcome && badge(outcome.text, outcome.bad ? 'flaky' : undefined),
    when,
  ];
  const parts = bodies.map((body) => [h('h4.caption', body.title), h('pre', body.text)]);
  return h(
    `li.call.${kind}${marks ? '.marked' : ''}`,
    parts.length > 0
      ? h('details', h('summary.step', line), h('div.bodies', parts))
      : h('div.step', line),
    marks?.map((mark) => h('p.why', prose(mark))),
  );
}
