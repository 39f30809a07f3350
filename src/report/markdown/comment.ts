import type {Report} from '../../core/report.js';
import {fitToBudget} from './budget.js';
import {layoutOf, type MarkdownOptions} from './layout.js';

/** The pull request comment, without the marker that finds it again. */
export function renderComment(report: Report, {budgetBytes, artifactUrl}: MarkdownOptions): string {
  return fitToBudget(layoutOf(report, 'comment', artifactUrl), budgetBytes);
}
