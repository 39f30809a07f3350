import type {Problem} from '../../../core/problem.js';
import type {Finding} from '../../wording/failures.js';
import type {JobSource, RunData} from '../run-data.js';
import {lastScreenshots} from './artifacts.js';
import {type Child, h, hWith} from './dom.js';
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
  mostRelevantJob,
  warningList,
} from './parts.js';

const PAGE_CARDS = 10;

export function failuresSection(data: RunData, filter: Filter, source: JobSource): Child {
  const isMatch = (index: number): boolean => matches(filter, data.cases[index]);
  const cards = [
    ...data.failures
      .filter((failure) => isMatch(failure.case))
      .map((failure) => () => failureCard(failure, data, source)),
    ...data.ungraded
      .filter(({affected}) => affected.some(isMatch))
      .map((group) => () => ungradedCard(group, data)),
  ];
  if (cards.length === 0) return undefined;
  const list = h('div.stack');
  const more = paged(list, cards, (draw) => draw(), PAGE_CARDS, filter.failures);
  return section('What went wrong', [list, more]);
}

export function problemList(problems: Problem[], {run}: RunData): HTMLElement {
  const item = ({level, message, location}: Problem): HTMLElement =>
    h(
      'li.result',
      icon(level === 'error' ? 'failed' : 'flaky'),
      h('div', explanation(message)),
      place(location, run.origin),
    );
  const list = h('ul');
  return h('div.card', list, paged(list, problems, item, PAGE_CARDS * 2));
}

function failureCard(
  {case: index, tone, facts, findings, denied}: RunData['failures'][number],
  data: RunData,
  source: JobSource,
): HTMLElement {
  const testCase = data.cases[index];
  if (!testCase) return h('div');
  const findingView = ({label, message, location, evidence, note}: Finding): HTMLElement =>
    h(
      'div.finding',
      h(
        'div.spread',
        h('p', label && h('strong', label, ' · '), prose(message)),
        place(location, data.run.origin),
      ),
      evidenceView(evidence),
      note && h('p.muted', prose(note)),
    );
  const header = [
    icon(tone),
    h('h3', testCase.name),
    h('span.muted', testCase.harness),
    facts.map((fact) => badge(fact)),
    hWith('a.open', {id: `failure-${index}`, href: caseHref(testCase)}, 'Open timeline →'),
  ];
  return card(header, [
    findings.map(findingView),
    lastScreenshots(mostRelevantJob(testCase), source),
    warningList(denied),
    command(testCase.reproduce),
  ]);
}

function ungradedCard(group: RunData['ungraded'][number], data: RunData): HTMLElement {
  const erroredCase = group.status === 'errored' && data.cases[group.case];
  const header = [
    icon(group.status),
    h('h3', group.title),
    h('span.muted', group.scope),
    group.helpUrl && hWith('a', {href: group.helpUrl}, 'Help'),
    erroredCase && hWith('a.open', {href: caseHref(erroredCase)}, 'Open job →'),
  ];
  const reason = h('div.finding', explanation(group.reason));
  return card(header, [
    h('div.spread', reason, place(group.location, data.run.origin)),
    warningList(group.denied),
    erroredCase && command(erroredCase.reproduce),
  ]);
}

function card(header: Child, body: Child): HTMLElement {
  return h('article.card', h('header', header), h('div.body', body));
}
