// Records which file defined a generator, because the cache trusts only code that it can identify.

// A global symbol, as a test runner may load this module twice.
const ORIGIN = Symbol.for("ts-geci.origin");

interface Origin {
  readonly file: string | undefined;
  readonly generate: unknown;
}

type Definition = { readonly generate: unknown; readonly [ORIGIN]?: Origin };

/**
 * Records on the definition which file called `definer`. A spread copy of the definition does not inherit that record.
 */
export function noteOrigin(definition: Definition, definer: (...given: never[]) => unknown): void {
  const format: unknown = Reflect.get(Error, "prepareStackTrace");
  try {
    Error.prepareStackTrace = (_, sites) => sites[0]?.getFileName() ?? undefined;
    const holder: { stack?: unknown } = {};
    Error.captureStackTrace(holder, definer);
    const file = typeof holder.stack === "string" ? holder.stack : undefined;
    if (Object.isExtensible(definition) && !Object.hasOwn(definition, ORIGIN))
      Object.defineProperty(definition, ORIGIN, { value: { file, generate: definition.generate } });
  } finally {
    Reflect.set(Error, "prepareStackTrace", format);
  }
}

/** The file that defined a generator, as a path or a `file:` URL. Undefined if `generate` has been replaced since. */
export function originOf(definition: Definition): string | undefined {
  const origin = definition[ORIGIN];
  return origin?.generate === definition.generate ? origin?.file : undefined;
}
