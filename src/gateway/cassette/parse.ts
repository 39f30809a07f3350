import type {ErrorObject} from 'ajv';
import {isMap, isNode, isScalar, LineCounter, parseDocument, type Document} from 'yaml';
import {decodeText} from '../../lib/decode.js';
import {asArray, asObject} from '../../lib/json.js';
import {formatLocation, messageOf, type Location} from '../../core/problem.js';
import {mapValues} from '../../lib/record.js';
import {didYouMean} from '../../lib/suggest.js';
import {actionsIn} from './actions.js';
import {CASSETTE_VERSION, type Cassette, type CassetteStep} from './cassette.js';
import validate from './cassette.schema.generated.js';

const MAX_MISTAKES = 10;
const TYPE_NAMES: Record<string, string> = {
  object: 'a mapping',
  array: 'a list',
  string: 'text',
  boolean: 'true or false',
  integer: 'a whole number',
};

type Mistake = {path: string[]; message: string};

/** Throws a message that gives the line of each mistake. */
export function parseCassette(bytes: Buffer, file: string): Cassette {
  const lineCounter = new LineCounter();
  const document = parseDocument(decodeText(bytes).text, {
    lineCounter,
    prettyErrors: false,
    merge: true,
  });
  const locateOffset = (offset: number): Location => ({
    file,
    line: Math.max(1, lineCounter.linePos(offset).line),
  });
  const locate = (path: string[]): Location => locateOffset(findOffset(document, path));
  const throwIfAny = (mistakes: Mistake[]): void => {
    const lines = mistakes.map(({path, message}) => `${formatLocation(locate(path))}: ${message}`);
    if (lines.length > 0) throw new Error([...new Set(lines)].slice(0, MAX_MISTAKES).join('\n'));
  };

  const [syntax] = document.errors;
  if (syntax)
    throw new Error(
      `${formatLocation(locateOffset(syntax.pos[0]))}: This is not valid YAML: ${syntax.message}`,
    );
  let data: unknown;
  try {
    data = document.toJS();
    // An alias inside its own anchor makes a circular value, on which this throws.
    JSON.stringify(data);
  } catch (error) {
    throwIfAny([
      {path: [], message: `Its aliases cannot be expanded: ${messageOf(error).split('\n')[0]}`},
    ]);
  }
  const {version} = asObject(data);
  if (typeof version === 'number' && version > CASSETTE_VERSION) {
    const message = `This cassette has version ${version}, and this dynobox reads up to version ${CASSETTE_VERSION}. Upgrade dynobox, or record it again.`;
    throwIfAny([{path: ['version'], message}]);
  }
  if (!validate(data)) throwIfAny((validate.errors ?? []).flatMap(explainSchemaError));

  const {recorded = false, tracks, ...stated} = data as Cassette;
  const mistakes: Mistake[] = [];
  const located = mapValues(tracks, (steps, role) =>
    steps.map((step, index) => {
      const path = ['tracks', role, String(index)];
      const message = findMistake(step);
      if (message) mistakes.push({path, message});
      return {...step, location: locate(path)};
    }),
  );
  throwIfAny(mistakes);
  return {...stated, file, recorded, tracks: located};
}

function findMistake(step: CassetteStep): string | undefined {
  const calls = actionsIn(step).length + (step.calls ? 1 : 0);
  if (calls > 1 || step.calls?.some((call) => !('name' in call) && actionsIn(call).length > 1)) {
    return 'This step has several actions in one place. Start each with its own "-".';
  }
  const isEmpty = calls === 0 && step.say === undefined && !step.raw && !step.unanswered;
  return isEmpty
    ? 'This step does nothing. Give it "say" or an action such as "shell".'
    : undefined;
}

function explainSchemaError({
  keyword,
  instancePath,
  params,
  parentSchema,
  data,
  message,
}: ErrorObject): Mistake[] {
  const path = instancePath.split('/').slice(1);
  const last = path.at(-1);
  const subject =
    last === undefined ? 'A cassette' : /^\d+$/.test(last) ? 'This entry' : `"${last}"`;
  const must = (what: string): Mistake[] => [{path, message: `${subject} must ${what}`}];
  switch (keyword) {
    case 'if':
      return [];
    case 'additionalProperties': {
      const key = String(params.additionalProperty);
      const known = Object.keys(asObject(parentSchema?.properties));
      const hint = didYouMean(key, known) || ` Use one of: ${known.join(', ')}.`;
      return [{path: [...path, key], message: `Unknown key "${key}".${hint}`}];
    }
    case 'required':
      return [{path, message: `${subject} needs "${String(params.missingProperty)}".`}];
    case 'enum':
      return must(`be ${asArray(params.allowedValues).join(' or ')}.`);
    case 'type': {
      const types = String(params.type).split(',');
      const hint = types.includes('string') && data !== null ? ' Put it in quotes.' : '';
      return must(`be ${types.map((type) => TYPE_NAMES[type]).join(' or ')}.${hint}`);
    }
    case 'pattern':
      return must(last === 'line' ? 'hold {{value}}.' : 'be ok, failed, running or exit <code>.');
    case 'minimum':
      return must(`be at least ${String(params.limit)}.`);
    default:
      if (keyword.startsWith('min')) return must('not be empty.');
      return [{path, message: `${subject} ${message}.`}];
  }
}

/** Where the key or item at `path` starts, or its nearest ancestor when an alias hides it. */
function findOffset(document: Document, path: string[]): number {
  if (path.length === 0) return document.contents?.range?.[0] ?? 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({key}) => isScalar(key) && String(key.value) === path.at(-1))?.key
    : document.getIn(path, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? findOffset(document, path.slice(0, -1));
}
