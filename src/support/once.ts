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
