import type {Problem} from '../../../core/problem.js';
import type {Finding} from '../../wording/failures.js';
import type {RunData} from '../run-data.js';
import {lastScreenshots} from './artifacts.js';
import {type Child, h} from './dom.js';
import {type Filter, matches} from './filters.js';
import {
  badge,
  caseHref,
  command,
  evidenceView,
  explanation,
  icon,
  paged,
  place,
  prose,
  section,
  tellingJob,
} from './parts.js';
import type {JobSource} from './run-view.js';

const PAGE_CARDS = 10;

export function failuresSection(data: RunData, filter: Filter, source: JobSource): Child {
  const isMatch = (index: number): boolean => matches(filter, data.cases[index]);
  const cards = [
    ...data.failures
      .filter((failure) => isMatch(failure.case))
      .map((failure) => () => failureCard(failure, data, source)),
    ...data.ungraded
      .filter(({touched}) => touched.some(isMatch))
      .map((stop) => () => ungradedCard(stop, data)),
  ];
  if (cards.length === 0) return undefined;
  const list = h('div.stack');
  return section(
    'What went wrong',
    undefined,
    list,
    paged(list, cards, (card) => card(), PAGE_CARDS, filter.failures),
  );
}

export function problemList(problems: Problem[], {run}: RunData): HTMLElement {
  const item = ({level, message, location}: Problem): HTMLElement =>
    h(
      'li.result',
      {},
      icon(level === 'error' ? 'failed' : 'flaky'),
      h('div', {}, explanation(message)),
      place(location, run.origin),
    );
  const list = h('ul');
  return h('div.card', {}, list, paged(list, problems, item, PAGE_CARDS * 2));
}

export function denialList(denials: string[]): Child {
  return denials.map((denial) => h('p.callout', {'data-tone': 'flaky'}, prose(denial)));
}

function failureCard(
  {case: index, facts, findings, denied}: RunData['failures'][number],
  data: RunData,
  source: JobSource,
): HTMLElement {
  const testCase = data.cases[index];
  if (!testCase) return h('div');
  const findingView = ({label, message, location, evidence, note}: Finding): HTMLElement =>
    h(
      'div.finding',
      {},
      h(
        'div.spread',
        {},
        h('p', {}, label && h('strong', {}, label, ' · '), prose(message)),
        place(location, data.run.origin),
      ),
      evidenceView(evidence),
      note && h('p.muted', {}, prose(note)),
    );
  return h(
    'article.card',
    {},
    h(
      'header',
      {},
      icon(testCase.cell.tone === 'failed' ? 'failed' : 'flaky'),
      h('h3', {}, testCase.name),
      h('span.muted', {}, testCase.harness),
      facts.map((fact) => badge(fact)),
      h('a.open', {id: `failure-${index}`, href: caseHref(testCase)}, 'Open timeline →'),
    ),
    h(
      'div.body',
      {},
      findings.map(findingView),
      lastScreenshots(tellingJob(testCase), source),
      denialList(denied),
      command(testCase.reproduce),
    ),
  );
}

function ungradedCard(stop: RunData['ungraded'][number], data: RunData): HTMLElement {
  const testCase = data.cases[stop.case];
  const isError = stop.status === 'errored';
  return h(
    'article.card',
    {},
    h(
      'header',
      {},
      icon(stop.status),
      h('h3', {}, stop.title),
      h('span.muted', {}, stop.scope),
      isError && testCase && h('a.open', {href: caseHref(testCase)}, 'Open job →'),
    ),
    h(
      'div.body',
      {},
      h(
        'div.spread',
        {},
        h('div.finding', {}, explanation(stop.reason)),
        place(stop.location, data.run.origin),
      ),
      denialList(stop.denied),
      isError && testCase && command(testCase.reproduce),
    ),
  );
}
