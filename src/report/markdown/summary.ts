import type {Report} from '../../core/report.js';
import {fitToBudget} from './budget.js';
import {buildLayout, type MarkdownOptions} from './layout.js';

/** The job summary, which is also the body of the check run. */
export function renderSummary(report: Report, {budgetBytes, artifactUrl}: MarkdownOptions): string {
  return fitToBudget(buildLayout(report, 'summary', artifactUrl), budgetBytes);
}
