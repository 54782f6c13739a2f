/** Computes on first use. */
export function once<T>(compute: () => T): () => T {
  let isDone = false;
  let result: T;
  return () => {
    if (!isDone) result = compute();
    isDone = true;
    return result;
  };
}

/** Computes once for each object, and keeps the result for as long as that lives. */
export function keptBy<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => known.get(key) ?? getOrCompute(known, key, () => compute(key));
}

/** The map's value for a key, which is computed if it has none yet. */
export function getOrCompute<Key, T>(
  known: Pick<Map<Key, T>, "get" | "has"> & { set(key: Key, value: T): unknown },
  key: Key,
  compute: () => T,
): T {
  const found = known.get(key);
  if (found !== undefined || known.has(key)) return found as T;
  const value = compute();
  known.set(key, value);
  return value;
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}
