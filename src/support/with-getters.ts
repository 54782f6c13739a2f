const GETTERS = Symbol("getters");

type Getters = Record<string, () => unknown>;

const descriptors = new Map<string, PropertyDescriptor>();

/**
 * Gives an object own getters, which a spread copies. V8 puts those of an object literal straight into its old heap,
 * from where they keep all that they can reach alive until the next full collection. These share their functions.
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
