import path from 'node:path';
import {HTML_FILE, JUNIT_FILE, REPORT_FILE} from '../../core/job-detail.js';
import type {Options} from '../../core/options.js';
import type {Report} from '../../core/report.js';
import {execute} from '../../pipeline/execute.js';
import {shardMatrix} from '../../plan/shards.js';
import {failureBlocks} from '../../report/terminal/failures.js';
import {jobName} from '../../report/terminal/job-line.js';
import {createProgress} from '../../report/terminal/progress.js';
import {terminalSafeLine} from '../../report/terminal/style.js';
import {renderTerminalSummary} from '../../report/terminal/summary.js';
import {shownPath, terminalHost, usesColor, type Display, type Terminal} from '../terminal.js';

/** `run`, `plan` and `merge`. Returns the exit code. */
export async function runCommand(
  options: Options,
  display: Display,
  terminal: Terminal,
): Promise<number> {
  const {env, stdout, stderr} = terminal;
  // With the JSON reporter, stdout holds nothing but JSON.
  const human = display.reporter === 'json' ? stderr : stdout;
  const color = usesColor(human, env);
  const progress = createProgress(human, {
    color,
    live: Boolean(human.isTTY) && env.TERM !== 'dumb',
  });
  const host = terminalHost(terminal, (event) => {
    if (display.quiet) return;
    progress.onEvent(event);
  });
  const {report} = await execute(options, host, terminal.supervisor).finally(() => progress.stop());

  const blocks = [
    ...(display.verbose ? assertionLines(report) : []),
    ...failureBlocks(report, {color}).map(({title, text}) => `${title}\n${text}`),
    await renderTerminalSummary(withoutUnwantedBaseline(report, options), {
      color,
      columns: human.columns || 100,
    }),
    ...closingLines(report, options, terminal.cwd),
  ];
  human.write(
    `${options.command === 'run' && report.jobs.length > 0 ? '\n' : ''}${blocks.join('\n\n')}\n`,
  );
  if (display.reporter === 'json') {
    const {renderNdjson} = await import('../../report/ndjson.js');
    stdout.write(`${(await renderNdjson(report, options.outputDir)).trimEnd()}\n`);
  }
  return report.conclusion === 'failure' ? 1 : 0;
}

/** The summary mentions the baseline only to a user who named one or gates on it. */
function withoutUnwantedBaseline(report: Report, {baseline, gate}: Options): Report {
  const matters = baseline !== undefined || gate.failOn === 'regression';
  return matters ? report : {...report, baseline: undefined};
}

function assertionLines({jobs}: Report): string[] {
  return jobs
    .filter(({assertions}) => assertions.length > 0)
    .map((job) =>
      [
        jobName(job),
        ...job.assertions.map(
          ({status, label, title, type}) =>
            `  ${status.padEnd(8)}${terminalSafeLine(label ?? title ?? type)}`,
        ),
      ].join('\n'),
    );
}

function closingLines(
  report: Report,
  {command, shards, outputDir}: Options,
  cwd: string,
): string[] {
  if (command === 'plan')
    return shards ? [`Matrix: ${JSON.stringify(shardMatrix(report, shards))}`] : [];
  if (report.jobs.length === 0) return [];
  const shown = (name: string): string => shownPath(path.join(outputDir, name), cwd);
  return [
    `Results: ${shown(HTML_FILE)} (and ${REPORT_FILE}, ${JUNIT_FILE} and transcripts beside it)`,
  ];
}
