const WORK_DIR = /(?<![\w./-])(?:\/[\w.-]+){0,16}\/dynobox-job-\w+\/work\//g;

/** Paths under a job's work directory, whose random name tells a reader nothing, made relative. */
export function withShortPaths(text: string): string {
  return text.replace(WORK_DIR, './');
}
