// Dynos run without type checking, so an ignored argument would silently skip a check.
import {isObject} from '../lib/json.js';
import {mapValues} from '../lib/record.js';

type Builder = (...args: never[]) => unknown;

/** The same builders, refusing more arguments than they take. */
export function checkedBuilders<Builders extends Record<string, Builder>>(
  family: string,
  builders: Builders,
): Builders {
  return mapValues(builders, (build, name) => (...args: never[]) => {
    // As in `paths.map(artifact.exists)`.
    const isMapCallback = typeof args[1] === 'number' && Array.isArray(args[2]);
    if (isMapCallback) return build(...args.slice(0, 1));
    if (args.slice(build.length).every((extra) => extra === undefined)) return build(...args);
    throw new TypeError(`${family}.${name} does not take argument ${build.length + 1}. Remove it.`);
  }) as Builders;
}

export function checkOptions<Options extends object>(options?: Options): Options | undefined {
  if (options === undefined || isObject(options)) return options;
  throw new TypeError(`An assertion's options must be an object, not ${JSON.stringify(options)}.`);
}
