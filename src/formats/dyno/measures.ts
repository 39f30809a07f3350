import {staysInside} from '../../config/common/paths.js';
import type {CompileContext} from '../../config/format.js';
import type {Assertion} from '../../core/scenario/assertion.js';
import type {Skill, SkillMeasure} from '../../core/scenario/scenario.js';
import {withoutAbsent} from '../../lib/record.js';
import {setting, type Layers} from './layers.js';

const LOAD_CHECKS = {
  'should-trigger': 'skill.referenced',
  'should-not-trigger': 'skill.notReferenced',
};

/** Refuses a measure that the scenario could never answer, which would leave an empty row. */
export function compileMeasures(
  layers: Layers,
  {assertions, skills = []}: {assertions: Assertion[]; skills?: Skill[]},
  {reader}: CompileContext,
): SkillMeasure | undefined {
  const field = setting(layers, 'measures');
  if (!field.valid) return undefined;
  const {skill, question = 'help'} = field.valid;
  if (question === 'help') {
    if (layers.scenario.get('variants').items().length < 2) {
      field.error(
        `To measure whether "${skill}" helps, give the scenario two "variants": one with the skill, and one with "control: true".`,
      );
    }
  } else if (setting(layers, 'assertions').valid !== undefined || assertions.length === 0) {
    const type = LOAD_CHECKS[question];
    if (!assertions.some((each) => each.type === type && 'skill' in each && each.skill === skill)) {
      field.error(
        `The question "${question}" needs an assertion to measure. Add ${type} for the skill "${skill}".`,
      );
    }
  }
  const installed = skills.find(({name}) => name === skill);
  const dir = installed && (reader.relative(installed.dir) || '.');
  return withoutAbsent({skill, dir: dir && staysInside(dir) ? dir : undefined, question});
}
