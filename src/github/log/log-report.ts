import type {Report} from '../../core/report.js';
import {count} from '../../lib/text.js';
import type {Annotation} from '../../report/annotations.js';
import {failureBlocks} from '../../report/terminal/failures.js';
import {renderTerminalSummary} from '../../report/terminal/summary.js';
import type {Log} from './log.js';

/** The log viewer wraps lines itself. */
const COLUMNS = 120;

export async function logReport(log: Log, report: Report): Promise<void> {
  for (const {title, text} of failureBlocks(report, {color: true})) log.group(title, text);
  log.info(await renderTerminalSummary(report, {color: true, columns: COLUMNS}));
}

/** Logs as many annotations as the runner will show, in order, and says how many are left out. */
export function logAnnotations(log: Log, annotations: Annotation[]): void {
  let leftOut = 0;
  for (const annotation of annotations) {
    // Keep room for one annotation of each level, for the final verdict.
    if (log.room(annotation.level) > 1) log.annotate(annotation);
    else leftOut++;
  }
  if (leftOut === 0) return;
  const message = `${count(leftOut, 'more annotation')} did not fit in the log. See the job summary.`;
  log.annotate({level: 'notice', message});
}
