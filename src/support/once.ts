/** Returns a function that calls `compute` on first use, and then returns the same result. */
export function once<T>(compute: () => T): () => T {
  let isDone = false;
  let result: T;
  return () => {
    if (!isDone) result = compute();
    isDone = true;
    return result;
  };
}

/** Memoizes a function of an object. Each result is kept for as long as its object lives. */
export function keptBy<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => known.get(key) ?? getOrCompute(known, key, () => compute(key));
}

/** Returns the map's value for a key, and computes and stores it first if it is missing. */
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
