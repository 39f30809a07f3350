import {JOB_DIR_PREFIX} from '../../core/job.js';

const WORK_DIR = new RegExp(
  String.raw`(?<![\w./-])(?:/[\w.-]+){0,16}/${JOB_DIR_PREFIX}\w+/work/`,
  'g',
);

/** Makes paths under a job's work directory relative, because that directory's name is random. */
export function withShortPaths(text: string): string {
  return text.replace(WORK_DIR, './');
}
