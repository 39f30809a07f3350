import {appendFile, stat} from 'node:fs/promises';
import type {Report} from '../../core/report.js';
import {renderSummary} from '../../report/markdown/layout.js';
import type {ActionContext} from '../action-context.js';

/** The runner drops a summary over 1 MiB. This leaves room for the runner's own masking. */
const MAX_SUMMARY_BYTES = 1_000_000;

export async function writeSummary(
  {env}: ActionContext,
  report: Report,
  artifactUrl?: string,
): Promise<void> {
  const file = env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  const used = (await stat(file).catch(() => undefined))?.size ?? 0;
  const summary = renderSummary(report, {budgetBytes: MAX_SUMMARY_BYTES - used, artifactUrl});
  await appendFile(file, `${summary}\n`);
}
