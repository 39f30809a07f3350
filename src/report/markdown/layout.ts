import type {Report} from '../../core/report.js';
import {count} from '../../lib/text.js';
import {buildVerdict} from '../headline.js';
import {type CaseView, caseViews, FINE, worstFirst} from '../wording/cases.js';
import {collectFailures} from '../wording/failures.js';
import {collectCaveats, groupUngradedJobs} from '../wording/ungraded-jobs.js';
import {runUrl, webUrl} from '../wording/links.js';
import {present} from '../wording/lists.js';
import {buildMatrix} from '../wording/matrix.js';
import {runFacts, runNotes} from '../wording/run-facts.js';
import {checksTable, detailTables, scoresTable, variantsTable} from '../wording/tables.js';
import {failureEntry, ungradedEntry, problemEntry} from './blocks.js';
import {type Entry, fitToBudget, type Section} from './budget.js';
import {link, prose, text} from './escape.js';
import {folded, ICONS, matrixSection, tableSection, titled} from './tables.js';

type MarkdownOptions = {budgetBytes: number; artifactUrl?: string};

/** What a comment shows before folding the rest, so that it stays near one screen. */
const OPEN_ROWS = 12;
const OPEN_BLOCKS = 5;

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
  const {columns, rows} = buildMatrix(views);
  const sorted = worstFirst(rows);
  const notFine = sorted.filter(({rank}) => rank < FINE).length;
  const openRows = rows.length <= OPEN_ROWS ? rows.length : Math.min(notFine, OPEN_ROWS);
  const more = sorted.slice(openRows);
  const noun = openRows > 0 ? 'more scenario' : 'scenario';
  const variants = variantsTable(views);
  const warnings = warningEntries(report, views);
  return [
    ...firstFew(errorEntries(report), 'more error'),
    matrixSection(columns, sorted.slice(0, openRows)),
    ...firstFew(failureEntries(report, views), 'more failure'),
    ...firstFew(ungradedEntries(report, views), 'more reason'),
    folded(count(more.length, noun), matrixSection(columns, more)),
    (variants.rows.length > OPEN_ROWS ? folded : titled)(variants.title, tableSection(variants)),
    ...[scoresTable(views), checksTable(views)].map((table) =>
      folded(table.title, tableSection(table)),
    ),
    folded(count(warnings.length, 'warning'), paragraphs(warnings)),
    notesSection(report, views),
  ];
}

function summarySections(report: Report, views: CaseView[]): Section[] {
  const {columns, rows} = buildMatrix(views);
  const matrix = matrixSection(columns, worstFirst(rows));
  const isShort = rows.length <= OPEN_ROWS;
  const tables = [variantsTable(views), ...detailTables(report, views)];
  return present([
    paragraphs(errorEntries(report)),
    isShort && matrix,
    paragraphs([...failureEntries(report, views), ...ungradedEntries(report, views)]),
    notesSection(report, views),
    !isShort && titled('Scenarios', matrix),
    titled('Warnings', paragraphs(warningEntries(report, views))),
    ...tables.map((table) => titled(table.title, tableSection(table))),
  ]);
}

function errorEntries({problems, run}: Report): Entry[] {
  const errors = problems.filter(({level}) => level === 'error');
  return errors.map((error) => problemEntry(error, run.origin));
}

function failureEntries(report: Report, views: CaseView[]): Entry[] {
  return collectFailures(views, report).map((failure) => failureEntry(failure, report.run.origin));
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
