import {type CaseView, variantFamily} from '../wording/cases.js';
import {groupList, present} from '../wording/lists.js';

/** A scenario that asks whether a skill helps, with its control on the same harness. */
export type Eval = {view: CaseView; control?: CaseView};

/** The cases that measure one skill on one harness. */
export type SkillGroup = {
  skill: string;
  harness: string;
  evals: Eval[];
  queries: CaseView[];
  /** The evals and the queries, without controls. */
  views: CaseView[];
};

/** In the order of the configs. */
export function groupBySkill(all: CaseView[]): SkillGroup[] {
  const controls = new Map(
    all.filter(({result}) => result.variant?.control).map((view) => [variantFamily(view), view]),
  );
  const measuring = all.filter(
    ({result: {measures, variant}}) =>
      measures && !(measures.question === 'help' && variant?.control),
  );
  const names = nameSkills(measuring);
  return groupList(measuring, (view) => [names.get(view), view.harness]).map((views) => ({
    skill: names.get(views[0]) ?? '',
    harness: views[0].harness,
    evals: views
      .filter(({result}) => result.measures?.question === 'help')
      .map((view) => ({view, control: view.result.variant && controls.get(variantFamily(view))})),
    queries: views.filter(({result}) => result.measures?.question !== 'help'),
    views,
  }));
}

/** Adds the directory where skills share a name, and the variant where a scenario tries several. */
function nameSkills(views: CaseView[]): Map<CaseView, string> {
  const names = new Map<CaseView, string>();
  for (const namesakes of groupList(views, ({result}) => result.measures?.skill)) {
    const dirs = new Set(present(namesakes.map(({result}) => result.measures?.dir)));
    for (const rivals of groupList(namesakes, variantFamily)) {
      for (const view of rivals) {
        const {measures, variant} = view.result;
        const parts = [
          measures?.skill,
          dirs.size > 1 && measures?.dir && `(${measures.dir})`,
          rivals.length > 1 && variant && `[${variant.name}]`,
        ];
        names.set(view, present(parts).join(' '));
      }
    }
  }
  return names;
}
