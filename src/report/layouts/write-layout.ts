import type {Redactor} from '../../core/redact.js';
import type {Report} from '../../core/report.js';
import type {ResultLayout, StepFact, Suite} from '../../core/suite.js';

export type LayoutRequest = {
  layout: ResultLayout;
  suite: Suite;
  /** Of the whole run, which may hold other suites too. */
  report: Report;
  /** Where `report.json` and the jobs' folders are. */
  resultsDir: string;
  /** For what comes from `suite`. The report and the jobs' files are already redacted. */
  redactor: Redactor;
  /** A writer is called before the suite's closing steps, and again after them with how long they took. */
  afterMs: number | undefined;
};

/** What the suite's closing steps are told, where the layout knows better than the run. */
export type LayoutFacts = Partial<Record<StepFact, string | number>>;

type Writer = {write(request: LayoutRequest): Promise<LayoutFacts | void>};

const WRITERS: Record<string, () => Promise<Writer>> = {
  axis: () => import('../../formats/axis/results/write.js'),
  'zero-qa': () => import('../../formats/zero-qa/results/write.js'),
};

/** Writes a suite's results as another tool would have, for the scripts that read them. */
export async function writeResultLayout(request: LayoutRequest): Promise<LayoutFacts> {
  const load = WRITERS[request.layout.writer];
  if (!load) throw new Error(`There is no result layout named "${request.layout.writer}".`);
  return (await (await load()).write(request)) ?? {};
}
