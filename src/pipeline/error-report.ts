import {messageOf} from '../core/problem.js';
import type {Redactor} from '../core/redact.js';
import type {Origin, Report} from '../core/report.js';
import {ReportBuilder} from './report-builder.js';

/** The report of a run that could not begin, such as for a bad input. */
export function errorReport(
  error: unknown,
  {name, origin, redactor}: {name: string; origin?: Origin; redactor: Redactor},
): Report {
  const gate = {failOn: 'failure', minPassRate: 1} as const;
  const builder = new ReportBuilder({name, command: 'run', gate, origin}, redactor);
  builder.addProblem({level: 'error', message: messageOf(error)});
  return builder.report('finished');
}
