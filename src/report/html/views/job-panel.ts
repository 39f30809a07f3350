import {formatDuration} from '../../../lib/duration.js';
import {totalTokens} from '../../../core/observation.js';
import type {AssertionResult, Origin, RubricCheckResult, Score} from '../../../core/report.js';
import {jobTone, TONE_WORDS} from '../../wording/cell.js';
import {formatCost, formatTokens} from '../../wording/figures.js';
import {jobMarks} from '../../wording/names.js';
import type {JobData, JobSource, RunData, ShownJob} from '../run-data.js';
import {artifactsSection, screenshotsSection} from './artifacts.js';
import {type Child, h, hWith, replaceChildren} from './dom.js';
import {
  badge,
  command,
  evidenceView,
  explanation,
  icon,
  place,
  prose,
  section,
  warningList,
} from './parts.js';
import {changedFilesSection, phaseSection, timelineSection} from './detail-sections.js';

const DIMENSIONS = ['overall', 'goal', 'environment', 'service', 'agent'] as const;
const STATUS_ORDER = ['failed', 'errored', 'skipped', 'passed'];

/** Every panel has the same children, even if empty, so that two panels line up side by side. */
export function jobPanel(
  {run}: RunData,
  {testCase, job}: ShownJob,
  tabs: Child,
  source: JobSource,
): HTMLElement {
  const tone = jobTone(job, run.gate);
  const [screenshots, timeline, rest] = [h('div'), h('div'), h('div')];
  void source.detail(job).then((detail) => {
    if (!detail) {
      const notice = h('p.card.empty', noTimelineMessage(job));
      return replaceChildren(timeline, section('Timeline', notice));
    }
    replaceChildren(screenshots, screenshotsSection(job, detail, source));
    replaceChildren(timeline, timelineSection(detail));
    replaceChildren(
      rest,
      changedFilesSection(detail),
      artifactsSection(job, detail, source),
      detail.phases.map(phaseSection),
    );
  });
  const header = h(
    'header',
    icon(tone),
    h('h2', testCase.harness, testCase.variant && ` · ${testCase.variant}`),
    badge(TONE_WORDS[tone], tone),
    jobMarks(job).map((mark) => badge(mark)),
    tabs,
  );
  const body = h(
    'div.body',
    measures(job),
    job.reason &&
      hWith(
        'div.callout',
        {'data-tone': tone},
        explanation(job.reason),
        place(job.location, run.origin),
      ),
    warningList(job.warnings),
    warningList(job.denials),
    command(testCase.reproduce),
  );
  return hWith(
    'article.panel',
    {'aria-label': `${testCase.harness}, run ${job.iteration}`},
    h('div.card', header, body),
    screenshots,
    h('div', assertionsSection(job, run.origin)),
    h('div', job.score && scoreSection(job.score, job.checks ?? [], run.origin)),
    timeline,
    rest,
  );
}

function noTimelineMessage({source, status, dir}: JobData): string {
  if (source === 'reused') return 'This pass was carried over from the baseline, so nothing ran.';
  if (status === 'skipped') return 'This job has not run.';
  return dir
    ? `The timeline is not in this page. Look in ${dir}, beside report.json.`
    : 'No timeline was recorded.';
}

function measures({timing, usage, supportUsage, harness, models, source}: JobData): Child {
  const measure = (name: string, value: string, aside?: string): HTMLElement =>
    term(h('dt.caption', name), value, aside && h('span.caption', aside));
  const items = [
    timing &&
      measure(
        'Time',
        formatDuration(timing.totalMs),
        `agent ${formatDuration(timing.agentMs)}, setup ${formatDuration(timing.setupMs)}`,
      ),
    usage &&
      totalTokens(usage) > 0 &&
      measure(
        'Tokens',
        formatTokens(totalTokens(usage)),
        `${formatTokens(usage.inputTokens)} in, ${formatTokens(usage.cachedTokens)} cached, ${formatTokens(usage.outputTokens)} out`,
      ),
    totalTokens(supportUsage) > 0 &&
      measure('Judges and user', formatTokens(totalTokens(supportUsage)), 'tokens'),
    usage?.costUsd && measure('Cost', formatCost(usage.costUsd)),
    models &&
      source !== 'replayed' &&
      measure('Model', models[0] ?? '', models.slice(1).join(', ')),
    harness.version && measure('CLI', harness.version),
  ];
  return items.some(Boolean) && h('dl.measures', items);
}

/** One entry of a description list. */
function term(name: HTMLElement, value: string, aside: Child): HTMLElement {
  return h('div', name, h('dd', h('strong', value), aside));
}

function assertionsSection({assertions}: JobData, origin: Origin | undefined): Child {
  if (assertions.length === 0) return undefined;
  const urgency = ({status}: AssertionResult): number => STATUS_ORDER.indexOf(status);
  const items = assertions
    .toSorted((a, b) => urgency(a) - urgency(b))
    .map((result) => assertionItem(result, origin));
  const passes = assertions.filter(({status}) => status === 'passed').length;
  const tally = h('span.muted', `${passes} of ${assertions.length} passed`);
  return section('Assertions', h('ul.card', items), tally);
}

function assertionItem(result: AssertionResult, origin: Origin | undefined): HTMLElement {
  const {status, label, message, location, evidence, note} = result;
  const words = h(status === 'failed' ? 'p' : 'p.muted', prose(message));
  const finding = h(
    'div.finding.tight',
    h('div.spread', label ? h('strong', label) : words, place(location, origin)),
    label && words,
    status !== 'passed' && evidenceView(evidence),
    note && h('p.muted', prose(note)),
  );
  return h('li.result', icon(status), finding);
}

function scoreSection(
  score: Score,
  checks: RubricCheckResult[],
  origin: Origin | undefined,
): Child {
  const meters = DIMENSIONS.map((name) => {
    const meter = h('span.meter', hWith('i', {style: `width:${score[name]}%`}));
    return term(h('dt.caption.sentence', name), String(Math.round(score[name])), meter);
  });
  const item = ({check, score, weight, rationale, location}: RubricCheckResult): HTMLElement =>
    h(
      'li.result',
      hWith(
        'span.badge.mark',
        {
          'data-tone': score < 4 ? 'failed' : score < 7 ? 'flaky' : 'passed',
          title: `Weight ${weight}`,
        },
        `${score}/10`,
      ),
      h(
        'div',
        h('div.spread', h('strong', check), place(location, origin)),
        h('p.muted', prose(rationale)),
      ),
    );
  return section(
    'Scores',
    h('div.card', h('dl.measures.scores', meters), h('ul', checks.map(item))),
  );
}
