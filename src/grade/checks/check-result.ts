import type {Observation} from '../../core/observation.js';
import type {AssertionResult} from '../../core/report.js';
import type {CommandHistory} from '../commands/history.js';
import type {Excerpts} from './excerpts.js';
import type {ArtifactSnapshot} from './snapshot.js';

/** How one check came out. `seen` is the sentences that follow "Expected …". */
export type CheckResult = Pick<
  AssertionResult,
  'evidence' | 'note' | 'forbidden' | 'matchedBranch'
> & {
  status: 'passed' | 'failed' | 'errored';
  seen: string;
};

export type Grading = {
  observation: Observation;
  snapshot: ArtifactSnapshot;
  history: CommandHistory;
  show: Excerpts;
};
