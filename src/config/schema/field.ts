import {isObject} from '../../lib/json.js';
import type {Location} from '../../core/problem.js';
import type {Document, Path} from '../document/document.js';
import type {ProblemList} from './problem-list.js';

type Objects<T> = Exclude<Extract<T, object>, readonly unknown[]>;
type KeyOf<T> = T extends unknown ? keyof T & string : never;
type Member<T, Key> = T extends unknown ? (Key extends keyof T ? T[Key] : never) : never;
type Item<T> = T extends readonly (infer Each)[] ? Each : never;

/** A validated document, and the paths at which the schema refused something. */
export type Checked = {
  document: Document;
  problemList: ProblemList;
  refused: Set<string>;
  /** The refused paths, those of the values that hold them, and those with refused keys. */
  invalid: Set<string>;
};

export function pathKey(path: Path): string {
  return path.join('\0');
}

/**
 * A value in a validated document. What the schema refused reads as absent, so a compiler can go
 * on past it and report the file's other mistakes in the same run.
 */
export class Field<T> {
  readonly value: T | undefined;

  constructor(
    private readonly checked: Checked,
    private readonly raw: unknown,
    readonly path: Path = [],
  ) {
    const isRefused = checked.refused.size > 0 && checked.refused.has(pathKey(path));
    this.value = isRefused ? undefined : (raw as T);
  }

  get document(): Document {
    return this.checked.document;
  }

  get location(): Location {
    return this.document.locate(this.path);
  }

  /** Whether the user wrote a value here, even one that the schema refused. */
  get given(): boolean {
    return this.raw !== undefined;
  }

  /** The value, if the schema refused nothing in it at any depth. */
  get valid(): T | undefined {
    return this.checked.invalid.has(pathKey(this.path)) ? undefined : this.value;
  }

  get<Key extends KeyOf<Objects<T>>>(key: Key): Field<NonNullable<Member<Objects<T>, Key>>> {
    return this.child(key, isObject(this.value) ? this.value[key] : undefined);
  }

  /** A list's items. Empty for anything else. */
  items(): Field<Item<T>>[] {
    const items: unknown[] = Array.isArray(this.value) ? this.value : [];
    return Array.from(items, (item, index) => this.child(index, item));
  }

  /** An object's members. Empty for anything else. */
  entries(): [string, Field<Member<Objects<T>, string>>][] {
    const members = isObject(this.value) ? Object.entries(this.value) : [];
    return members.map(([key, member]) => [key, this.child(key, member)]);
  }

  /** The same field, as the type that the caller has found it to be. */
  as<Narrowed>(): Field<Narrowed> {
    return new Field(this.checked, this.raw, this.path);
  }

  error(message: string): void {
    this.checked.problemList.error(message, this.location);
  }

  warn(message: string): void {
    this.checked.problemList.add({level: 'warning', message, location: this.location});
  }

  private child<Child>(key: string | number, raw: unknown): Field<Child> {
    return new Field(this.checked, raw, [...this.path, key]);
  }
}

/** The accepted values of a list's items. */
export function validItems<Each>(list: Field<readonly Each[]>): Each[] {
  return list.items().flatMap(({valid}) => (valid === undefined ? [] : [valid]));
}
