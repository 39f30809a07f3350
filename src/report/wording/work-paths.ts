import {JOB_DIR_PREFIX} from '../../core/job.js';

const WORK_DIR = new RegExp(
  String.raw`(?<![\w./-])(?:/[\w.-]+){0,16}/${JOB_DIR_PREFIX}\w+/work/`,
  'g',
);

/** Paths under a job's work directory, whose random name tells a reader nothing, made relative. */
export function withShortPaths(text: string): string {
  return text.replace(WORK_DIR, './');
}
