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
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as T;
  };
}

/** The map's value for a key, which is computed if it has none yet. */
export function getOrCompute<Key, T>(known: Map<Key, T>, key: Key, compute: () => T): T {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key) as T;
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}
