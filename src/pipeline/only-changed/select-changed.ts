import type {Host} from '../../core/host.js';
import type {Case} from '../../core/job.js';
import {messageOf} from '../../core/problem.js';
import type {RunFacts} from '../../core/report.js';
import {groupBy} from '../../lib/group.js';
import {ChangeDetector} from './change-detector.js';
import {Changes} from './changes.js';

type Selection = {cases: Case[]; facts: NonNullable<RunFacts['onlyChanged']>};

/** The cases of the suites that may have changed. If the difference cannot be found, that is all of them. */
export async function selectChanged(
  cases: Case[],
  given: string | true,
  outputDir: string,
  host: Host,
): Promise<Selection> {
  const ref = given === true ? "the pull request's base" : given;
  try {
    const base = (await host.fetchBase?.(given)) ?? given;
    if (base === true)
      throw new Error(
        '"only-changed" can be true only in the action, which knows the pull request. Name a ref, such as origin/main.',
      );
    const detector = new ChangeDetector(
      await Changes.find(base, outputDir, host),
      host.repositoryRoot,
    );
    const leftOut = new Set<string>();
    for (const [suite, own] of groupBy(cases, (each) => each.suite)) {
      if (!(await detector.mayHaveChanged(suite, own))) leftOut.add(suite.file);
    }
    return {
      cases: cases.filter(({suite}) => !leftOut.has(suite.file)),
      facts: {ref, leftOut: [...leftOut]},
    };
  } catch (error) {
    const whyAll = messageOf(error);
    host.onEvent({type: 'info', message: host.redactor.text(`Taking every suite. ${whyAll}`)});
    return {cases, facts: {ref, leftOut: [], whyAll}};
  }
}
