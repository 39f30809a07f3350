/**
 * How many milliseconds each stage may still take once a run is cancelled. A GitHub runner stops
 * the step 7.5 s after its first signal, and publishing the report needs a share of that.
 */
export const AFTER_CANCEL_MS = {
  /** Loading a config or cloning a skill can take far longer than a runner waits. */
  planning: 1000,
  /** Teardown and `afterAll` commands are stopped. */
  cleanupSteps: 3500,
  /** The processes of jobs that have not ended are killed. */
  jobs: 4000,
  /** The report is written from whatever is known by then. */
  report: 5000,
  /** The process exits. */
  process: 6700,
};
