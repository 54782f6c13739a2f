const GETTERS = Symbol("getters");

type Getters = Record<string, () => unknown>;

const descriptors = new Map<string, PropertyDescriptor>();

/**
 * Adds enumerable own getters, which a spread copies. V8 allocates the getters of an object literal in its old
 * generation, where they keep all that they reach alive until a full collection. Shared getter functions avoid that.
 */
export function withGetters<Plain extends object, Lazy extends Getters>(
  object: Plain,
  getters: Lazy,
): Plain & { readonly [Name in keyof Lazy]: ReturnType<Lazy[Name]> } {
  Object.defineProperty(object, GETTERS, { value: getters });
  for (const name of Object.keys(getters)) {
    const descriptor = descriptors.get(name) ?? {
      enumerable: true,
      configurable: true,
      get(this: { [GETTERS]: Getters }) {
        return this[GETTERS][name]?.();
      },
    };
    descriptors.set(name, descriptor);
    Object.defineProperty(object, name, descriptor);
  }
  return object as ReturnType<typeof withGetters<Plain, Lazy>>;
}
