import type {Location} from '../core/problem.js';
import {neverBlocks, type Report} from '../core/report.js';
import {clip, oneLine} from '../lib/text.js';
import {type CaseView, caseViews, hasSource} from './wording/cases.js';
import {evidenceLines} from './wording/evidence.js';
import {collectFailures, type Finding, lowChecks, lowestScored} from './wording/failures.js';
import {type UngradedGroup, groupUngradedJobs} from './wording/ungraded-jobs.js';
import {type Group, groupList, present, shortList} from './wording/lists.js';
import {printable} from './wording/printable.js';

const LEVELS = ['failure', 'warning', 'notice'] as const;

export type Level = (typeof LEVELS)[number];
export type Annotation = {level: Level; message: string; title?: string; location?: Location};

type Occurrence = {view: CaseView; finding: Finding; denied: string[]; level: Level};

/** Most important first. Titles and messages are plain text. */
export function buildAnnotations(report: Report): Annotation[] {
  const views = caseViews(report);
  const problems = report.problems.map(({level, message, location}): Annotation => ({
    level: level === 'error' ? 'failure' : 'warning',
    location,
    title: `${report.run.name}: ${level}`,
    message,
  }));
  const groups = groupList(collectOccurrences(views, report), ({view: {result}, finding}) => [
    result.config,
    result.scenario.id,
    finding.key,
  ]);
  const ungraded = groupUngradedJobs(views, report);
  return [
    ...problems.filter(({level}) => level === 'failure'),
    ...groups.map(findingAnnotation),
    ...ungraded
      .filter(({status, blocking}) => status === 'errored' || blocking)
      .map(ungradedAnnotation),
    ...problems.filter(({level}) => level === 'warning'),
  ]
    .sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level))
    .map((annotation) => ({
      ...annotation,
      title: clip(oneLine(printable(annotation.title ?? '')), 250),
      message: printable(annotation.message),
    }));
}

/** Blocking failures come first, because the first occurrence in a group sets the group's level. */
function collectOccurrences(views: CaseView[], report: Report): Occurrence[] {
  const failures = collectFailures(views, report);
  const failing = new Set(failures.map(({view}) => view));
  const failed = failures.flatMap(({view, findings, denied}) => {
    const level = view.result.blocking ? 'failure' : 'warning';
    return findings.map((finding): Occurrence => ({view, finding, denied, level}));
  });
  const low = views
    .filter((view) => !failing.has(view) && !neverBlocks(view.result))
    .flatMap((view) =>
      lowChecks(lowestScored(view.jobs)).map((finding): Occurrence => ({
        view,
        finding,
        denied: [],
        level: 'warning',
      })),
    );
  return [...failed, ...low];
}

function findingAnnotation(occurrences: Group<Occurrence>): Annotation {
  const [{view, finding, denied, level}] = occurrences;
  const {evidence, note} = finding;
  const lines = [evidence?.caption, ...evidenceLines(evidence).map(({text}) => text)];
  return {
    level,
    location: finding.location ?? view.result.scenario.location,
    title: present([view.name, finding.label ?? finding.title]).join(': '),
    message: present([
      clip(finding.message, 2000),
      `Seen on ${shortList(occurrences.map(whereSeen), 8)}.`,
      present(lines).join('\n'),
      present([note, ...denied]).join('\n'),
      `Reproduce: ${view.result.reproduce}`,
    ]).join('\n\n'),
  };
}

function whereSeen({view: {harness, result, jobs}, finding: {times}}: Occurrence): string {
  const asides = present([
    times > 0 && result.graded > 1 && `${times} of ${result.graded} runs`,
    hasSource(jobs, 'replayed') && 'replayed',
    hasSource(jobs, 'reused') && 'reused',
  ]);
  return asides.length > 0 ? `${harness} (${asides.join(', ')})` : harness;
}

function ungradedAnnotation(group: UngradedGroup): Annotation {
  const {title, reason, scope, location, blocking, view, denied} = group;
  return {
    level: blocking ? 'failure' : 'warning',
    location: location ?? view.result.scenario.location,
    title,
    message: [clip(reason, 3000), ...denied, scope].join('\n\n'),
  };
}
