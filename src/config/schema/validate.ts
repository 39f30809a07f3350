import type {ErrorObject, ValidateFunction} from 'ajv';
import {asObject, type JsonObject} from '../../lib/json.js';
import type {Problem} from '../../core/problem.js';
import {didYouMean} from '../../lib/suggest.js';
import {clip} from '../../lib/text.js';
import type {Document, Path} from '../document/document.js';
import {checkSize} from '../document/limits.js';
import {Field, pathKey, type Checked} from './field.js';
import type {ProblemList} from './problem-list.js';
import {explain} from './messages.js';

export type UnknownKey = {
  key: string;
  /** The object that has the key, and its path. */
  holder: JsonObject;
  path: Path;
  /** The key looks like a misspelling of an allowed one. */
  isNearMiss: boolean;
};

/**
 * Checks a document against a generated validator, and reports every mistake to `problemList`.
 * `unknownKeyLevel` says whether an unknown key is an error. Throws for a document past the limits.
 */
export function validate<T>(
  document: Document,
  validator: ValidateFunction,
  problemList: ProblemList,
  unknownKeyLevel: (unknown: UnknownKey) => Problem['level'] = () => 'error',
): Field<T> {
  checkSize(document);
  const checked: Checked = {document, problemList, refused: new Set(), invalid: new Set()};
  const report = (level: Problem['level'], message: string, path: Path): void => {
    problemList.add({level, message, location: document.locate(path)});
    if (level !== 'error') return;
    for (let end = 0; end <= path.length; end++) checked.invalid.add(pathKey(path.slice(0, end)));
  };

  validator(document.value);
  // These two keywords only repeat that a schema within them failed.
  const errors = (validator.errors ?? []).filter(
    ({keyword}) => !/^(if|propertyNames)$/.test(keyword),
  );
  const misspelt = new Set<string>();
  for (const error of errors.filter(({keyword}) => keyword === 'additionalProperties')) {
    const path = parseErrorPath(error);
    const key = String(error.params.additionalProperty);
    const known = Object.keys(asObject(error.parentSchema?.properties));
    const hint = didYouMean(key, known);
    const level = unknownKeyLevel({key, holder: asObject(error.data), path, isNearMiss: !!hint});
    const effect = level === 'error' ? '' : ' is ignored';
    const next =
      hint || ` The keys here are: ${known.filter((each) => each !== '$schema').join(', ')}.`;
    report(level, `Unknown key "${clip(key, 80)}"${effect}.${next}`, [...path, key]);
    const meant = known.find((each) => hint.includes(`"${each}"`));
    if (meant && level === 'error') misspelt.add(pathKey([...path, meant]));
  }
  for (const error of errors.filter(({keyword}) => keyword !== 'additionalProperties')) {
    const member: unknown = error.propertyName ?? error.params.missingProperty;
    const path =
      typeof member === 'string' ? [...parseErrorPath(error), member] : parseErrorPath(error);
    const isExplained = error.keyword === 'required' && misspelt.has(pathKey(path));
    if (isExplained || checked.refused.has(pathKey(path))) continue;
    checked.refused.add(pathKey(path));
    report('error', explain(error, path, document), path);
  }
  return new Field(checked, document.value);
}

function parseErrorPath({instancePath}: ErrorObject): string[] {
  const segments = instancePath.split('/').slice(1);
  return segments.map((segment) => segment.replaceAll('~1', '/').replaceAll('~0', '~'));
}
