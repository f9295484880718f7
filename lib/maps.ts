/** What later versions of Node have on `Map`. */

/** The value of a key, which is made and kept if there is none yet. */
export function getOrInsert<Key, Value>(
  map: Pick<Map<Key, Value>, "has" | "get"> & { set(key: Key, value: Value): unknown },
  key: Key,
  make: (key: Key) => Value,
): Value {
  if (!map.has(key)) map.set(key, make(key));
  return map.get(key) as Value;
}

export function groupBy<T, Key>(things: readonly T[], keyOf: (thing: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const thing of things) getOrInsert(groups, keyOf(thing), (): T[] => []).push(thing);
  return groups;
}
