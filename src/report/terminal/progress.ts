import {formatDuration} from '../../lib/duration.js';
import type {RunEvent} from '../../core/host.js';
import {jobOf} from '../../core/job.js';
import {neverBlocks, type Gate, type JobResult} from '../../core/report.js';
import {count} from '../../lib/text.js';
import {present} from '../wording/lists.js';
import {jobLine, jobName} from './job-line.js';
import {terminalSafe, painter} from './style.js';

const FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MS = 100;
const MAX_RUNNING_LINES = 8;
// Wrapping is turned off, because a wrapped line would make the number of lines to erase wrong.
const [WRAP_OFF, WRAP_ON] = ['\x1b[?7l', '\x1b[?7h'];

type Progress = {onEvent(event: RunEvent): void; stop(): void};

/** Prints a line as each job ends. When `live`, the running jobs are redrawn below those lines. */
export function createProgress(
  stream: {write(text: string): unknown; rows?: number},
  {color, live}: {color: boolean; live: boolean},
): Progress {
  const paint = painter(color);
  // Names come from the plan because it is redacted and a started job's config is not.
  const planned = new Map<string, JobResult>();
  const running = new Map<string, {name: string; since: number}>();
  const ended = new Set<string>();
  const controls = new Set<string>();
  let gate: Gate | undefined;
  let failed = 0;
  let drawnLines = 0;
  let timer = live ? setInterval(() => draw(), FRAME_MS).unref() : undefined;

  function statusLines(): string[] {
    if (!timer || running.size === 0) return [];
    const now = Date.now();
    const frame = paint('cyan', FRAMES.charAt(Math.floor(now / FRAME_MS) % FRAMES.length));
    const room = Math.max(0, Math.min(MAX_RUNNING_LINES, (stream.rows || Infinity) - 2));
    const lines = [...running.values()].slice(0, room).map(({name, since}) => {
      const elapsed = formatDuration(Math.max(1, Math.floor((now - since) / 1000)) * 1000);
      return `${frame} ${name} ${paint('dim', elapsed)}`;
    });
    const total = Math.max(planned.size, ended.size + running.size);
    const tally = [
      `${ended.size} of ${total} done`,
      `${running.size} running`,
      failed && `${failed} failed`,
    ];
    return [...lines, paint('dim', `  ${present(tally).join(', ')}`)];
  }

  function draw(line?: string): void {
    const status = statusLines();
    const output = present([
      drawnLines > 0 && `\x1b[${drawnLines}F\x1b[J`,
      line !== undefined && `${line}\n`,
      status.length > 0 && `${WRAP_OFF}${status.join('\n')}\n${WRAP_ON}`,
    ]);
    drawnLines = status.length;
    if (output.length > 0) stream.write(output.join(''));
  }

  function onEvent(event: RunEvent): void {
    switch (event.type) {
      case 'info':
        return draw(paint('dim', terminalSafe(event.message)));
      case 'planned': {
        const {run, jobs, cases} = event.report;
        gate = run.gate;
        for (const job of jobs) planned.set(job.id, job);
        for (const {id} of cases.filter(neverBlocks)) controls.add(id);
        if (run.command !== 'run' || jobs.length === 0) return;
        return draw(`Running ${count(jobs.length, 'job')} in ${count(cases.length, 'case')}`);
      }
      case 'job-started': {
        const {id, iteration} = event.job;
        const plannedJob = planned.get(id) ?? planned.get(jobOf(event.job.case, 1).id);
        running.set(id, {
          name: plannedJob ? jobName({...plannedJob, iteration}) : 'job',
          since: Date.now(),
        });
        return draw();
      }
      case 'job-ended': {
        const isControl = controls.has(event.result.caseId);
        running.delete(event.result.id);
        ended.add(event.result.id);
        if (event.result.status === 'failed' && !isControl) failed++;
        return draw(jobLine(event.result, {color, gate, isControl}));
      }
    }
  }

  function stop(): void {
    clearInterval(timer);
    timer = undefined;
    draw();
  }

  return {onEvent, stop};
}
