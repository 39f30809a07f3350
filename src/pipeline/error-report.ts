import {messageOf} from '../core/problem.js';
import type {Redactor} from '../core/redact.js';
import type {Origin, Report} from '../core/report.js';
import {Ledger} from './report-builder.js';

/** The report of a run that could not begin, such as for a bad input. */
export function errorReport(
  error: unknown,
  {name, origin, redactor}: {name: string; origin?: Origin; redactor: Redactor},
): Report {
  const gate = {failOn: 'failure', minPassRate: 1} as const;
  const ledger = new Ledger({name, command: 'run', gate, origin}, redactor);
  ledger.addProblem({level: 'error', message: messageOf(error)});
  return ledger.report('finished');
}
