import type {Report} from '../../core/report.js';
import {fitToBudget} from './budget.js';
import {buildLayout, type MarkdownOptions} from './layout.js';

/** The pull request comment, without the marker that finds it again. */
export function renderComment(report: Report, {budgetBytes, artifactUrl}: MarkdownOptions): string {
  return fitToBudget(buildLayout(report, 'comment', artifactUrl), budgetBytes);
}
