type Store<Key, Value> = {get(key: Key): Value | undefined; set(key: Key, value: Value): unknown};

/** The value that `made` holds for `key`. If it holds none, `make` makes one, which is kept. */
export function once<Key, Value>(made: Store<Key, Value>, key: Key, make: () => Value): Value {
  const value = made.get(key) ?? make();
  made.set(key, value);
  return value;
}
