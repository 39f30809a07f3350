import type {Report} from '../../core/report.js';
import {count, grouped} from '../../lib/text.js';
import {buildVerdict} from '../headline.js';
import {
  buildSkillTable,
  checksPassingWithoutSkill,
  evalsTable,
  listedCases,
  type SkillTable,
} from '../skills/rows.js';
import {type CaseView, caseViews, FINE, worstFirst} from '../wording/cases.js';
import {collectFailures, splitFailures} from '../wording/failures.js';
import {collectCaveats, groupUngradedJobs} from '../wording/ungraded-jobs.js';
import {runUrl, webUrl} from '../wording/links.js';
import {present} from '../wording/lists.js';
import {buildMatrix} from '../wording/matrix.js';
import {runFacts, runNotes} from '../wording/run-facts.js';
import {checksTable, detailTables, scoresTable, variantsTable} from '../wording/tables.js';
import {failureEntry, failureItem, ungradedEntry, problemEntry} from './blocks.js';
import {type Entry, fitToBudget, type Section} from './budget.js';
import {link, prose, text} from './escape.js';
import {folded, ICONS, matrixSection, skillSection, tableSection, titled} from './tables.js';

type MarkdownOptions = {budgetBytes: number; artifactUrl?: string};

/** What a comment shows before folding the rest, so that it stays near one screen. */
const OPEN_ROWS = 12;
const OPEN_BLOCKS = 5;
const OPEN_SKILLS = 6;
const MIN_OPEN_SKILLS = 3;
/** More rows of skills than this would leave a comment no room for the failures. */
const MAX_KEPT_SKILLS = 100;

/** The pull request comment, without the marker that finds it again. */
export function renderComment(report: Report, options: MarkdownOptions): string {
  return render(report, 'comment', options);
}

/** The job summary, which is also the body of the check run. */
export function renderSummary(report: Report, options: MarkdownOptions): string {
  return render(report, 'summary', options);
}

/** The comment and the summary have the same content, but the comment folds more of it. */
function render(report: Report, format: 'comment' | 'summary', options: MarkdownOptions): string {
  const views = caseViews(report);
  const {tone, text: verdict} = buildVerdict(report, views);
  const isComment = format === 'comment';
  const summary = isComment ? runUrl(report.run.origin) : undefined;
  const artifact = webUrl(options.artifactUrl);
  const footer = present([
    ...runFacts(report).map((fact) => text(fact)),
    summary && link('summary', summary),
    artifact && link('transcripts', artifact),
  ]);
  const files = link('the result files', artifact);
  const layout = {
    heading: `### ${ICONS[tone]} ${text(report.run.name, 100)}: ${prose(verdict)}`,
    sections: isComment ? commentSections(report, views) : summarySections(report, views),
    footer: `<sub>${footer.join(' · ')}</sub>`,
    seeAlso: isComment
      ? `See ${link('the job summary', summary)}, or \`report.html\` in ${files}.`
      : `See \`report.html\` in ${files}.`,
  };
  return fitToBudget(layout, options.budgetBytes);
}

function commentSections(report: Report, views: CaseView[]): Section[] {
  const skills = buildSkillTable(report, views);
  const {columns, rows} = buildMatrix(listedCases(report, views));
  const sorted = worstFirst(rows);
  // A skill's row already says how its cases did.
  const own = sorted.filter(
    ({cases}) => skills.rows.length === 0 || !cases.some((view) => view?.result.measures),
  );
  const open = new Set(own.slice(0, countOpenRows(own, OPEN_ROWS)));
  const more = sorted.filter((row) => !open.has(row));
  const noun = open.size > 0 ? 'more scenario' : 'scenario';
  const variants = variantsTable(views);
  const warnings = warningEntries(report, views);
  const {detailed, queries} = failureSections(report, views);
  const free = checksPassingWithoutSkill(views);
  return [
    ...firstFew(errorEntries(report), 'more error'),
    ...skillSections(skills, Math.max(MIN_OPEN_SKILLS, countOpenRows(skills.rows, OPEN_SKILLS))),
    matrixSection(columns, [...open]),
    ...firstFew(detailed, 'more failure'),
    folded(moreQueries(queries), queries),
    ...firstFew(ungradedEntries(report, views), 'more reason'),
    folded(`${free.title} (${grouped(free.rows.length)})`, tableSection(free)),
    folded(count(more.length, noun), matrixSection(columns, more)),
    (variants.rows.length > OPEN_ROWS ? folded : titled)(variants.title, tableSection(variants)),
    ...[evalsTable(views), scoresTable(views), checksTable(views)].map((table) =>
      folded(table.title, tableSection(table)),
    ),
    folded(count(warnings.length, 'warning'), paragraphs(warnings)),
    notesSection(report, views),
  ];
}

function summarySections(report: Report, views: CaseView[]): Section[] {
  const skills = buildSkillTable(report, views);
  const listed = listedCases(report, views);
  const {columns, rows} = buildMatrix(listed);
  const matrix = matrixSection(columns, worstFirst(rows));
  const isShort = rows.length <= OPEN_ROWS && skills.rows.length === 0;
  const {detailed, queries} = failureSections(report, views);
  const tables = [
    checksPassingWithoutSkill(views),
    evalsTable(views),
    variantsTable(views),
    ...detailTables(report, views, listed),
  ];
  return present([
    paragraphs(errorEntries(report)),
    ...skillSections(skills, Infinity),
    isShort && matrix,
    paragraphs([...detailed, ...ungradedEntries(report, views)]),
    titled(moreQueries(queries), queries),
    notesSection(report, views),
    !isShort && titled('Scenarios', matrix),
    titled('Warnings', paragraphs(warningEntries(report, views))),
    ...tables.map((table) => titled(table.title, tableSection(table))),
  ]);
}

/** All of a short list, or else the rows that need attention. */
function countOpenRows(rows: {rank: number}[], max: number): number {
  const notFine = rows.filter(({rank}) => rank < FINE).length;
  return rows.length <= max ? rows.length : Math.min(notFine, max);
}

function skillSections(table: SkillTable, openRows: number): Section[] {
  const [open, more] = [table.rows.slice(0, openRows), table.rows.slice(openRows)];
  return [
    {...skillSection(table, open, MAX_KEPT_SKILLS), close: `\n\n<sub>${table.note}</sub>`},
    folded(
      `${count(more.length, 'more row')} of skills`,
      skillSection(table, more, MAX_KEPT_SKILLS - open.length),
    ),
  ];
}

function failureSections(report: Report, views: CaseView[]): {detailed: Entry[]; queries: Section} {
  const {origin} = report.run;
  const {detailed, queries} = splitFailures(collectFailures(views, report));
  return {
    detailed: detailed.map((failure) => failureEntry(failure, origin)),
    queries: {entries: queries.map((failure) => failureItem(failure, origin)), separator: '\n'},
  };
}

function moreQueries({entries}: Section): string {
  return `${count(entries.length, 'more trigger query', 'more trigger queries')} failed`;
}

function errorEntries({problems, run}: Report): Entry[] {
  const errors = problems.filter(({level}) => level === 'error');
  return errors.map((error) => problemEntry(error, run.origin));
}

function ungradedEntries(report: Report, views: CaseView[]): Entry[] {
  return groupUngradedJobs(views, report).map((each) => ungradedEntry(each, report.run.origin));
}

function warningEntries({problems, run}: Report, views: CaseView[]): Entry[] {
  const warnings = problems.filter(({level}) => level === 'warning');
  return [
    ...warnings.map((warning) => problemEntry(warning, run.origin)),
    ...collectCaveats(views).map(({message, scope}) => ({
      full: `${ICONS.flaky} ${prose(message)} (${text(scope, 500)})`,
      passing: true,
    })),
  ];
}

function notesSection(report: Report, views: CaseView[]): Section {
  const notes = runNotes(report, views).map((note) => `> ${prose(note)}`);
  return paragraphs(notes.length > 0 ? [{full: notes.join('  \n')}] : []);
}

function firstFew(entries: Entry[], noun: string): Section[] {
  const more = entries.slice(OPEN_BLOCKS);
  return [
    paragraphs(entries.slice(0, OPEN_BLOCKS)),
    folded(count(more.length, noun), paragraphs(more)),
  ];
}

function paragraphs(entries: Entry[]): Section {
  return {entries, separator: '\n\n'};
}
