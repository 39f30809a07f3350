import {count} from '../lib/text.js';
import {type Child, h, hWith} from '../report/html/views/dom.js';
import {formatStart, tallyBar} from '../report/html/views/overview.js';
import {icon, prose} from '../report/html/views/parts.js';
import {buildHref} from '../report/html/views/route.js';
import type {RunListing} from './runs.js';

export function runListPage(runs: RunListing[]): Child {
  const item = ({id, dir, name, suites, startedAt, verdict, totals}: RunListing): HTMLElement =>
    h(
      'li',
      hWith(
        'a.run',
        {id: `run-${id}`, href: buildHref({run: id})},
        icon(verdict.tone),
        h(
          'div',
          h('strong', `${suites || name}: `, prose(verdict.text)),
          h('span.muted', `${formatStart(startedAt)} · ${count(totals.total, 'job')} · `),
          h('span.place', dir),
        ),
        tallyBar(totals),
      ),
    );
  const nothing = h(
    'p.card.empty',
    prose('No runs yet. Start one with `dynobox run`, and it will appear here.'),
  );
  return [h('h1', 'Runs'), h('section', runs.length > 0 ? h('ul.card', runs.map(item)) : nothing)];
}
