import {digest} from '../lib/digest.js';
import type {Case} from '../core/job.js';
import type {Redactor} from '../core/redact.js';

/** Takes secrets out of the cases' ids now, since redacting them later could make two ids one. */
export function concealIds(cases: Case[], redactor: Redactor): void {
  const concealed = (id: string): string => {
    const safe = redactor.text(id);
    return safe === id ? id : `${safe}.${digest(id).slice(0, 8)}`;
  };
  for (const testCase of cases) {
    testCase.id = concealed(testCase.id);
    testCase.needs = testCase.needs.map(concealed);
  }
}
