// An error's path is built only as the error propagates, and no message shows the input, which may be a secret. While a
// schema reads, it sets `fail.make`, so that the errors that it catches have no stack.

export const FAILING: string = String.raw`
type Key = string | number;

type Read<Made> = (value: unknown) => Made;

function fail(expected: string, ...steps: (Key | undefined)[]): never {
  const keys = steps.filter((key): key is Key => key !== undefined);
  const place = describePlace(keys, ~expected #{expected}~);
  const { make = TypeError } = fail as { make?: (message: string) => TypeError };
  throw Object.assign(make(place.message), place, { keys, expected });
}

function describePlace(keys: readonly Key[], reason: string): { message: string; path: string } {
  const parts = keys.map((key) => (typeof key === "number" ? ~[#{String(key)}]~ : ~.#{key}~));
  const path = parts.join("").replace(/^\./, "");
  return { message: ~Invalid #{path ? ~"#{path}"~ : "value"}: #{reason}~, path };
}

// What a converter throws stays the same object.
function converting<In, Out>(convert: (value: In) => Out, value: In, key?: Key): Out {
  try {
    return convert(value);
  } catch (error) {
    if (error instanceof Error && !("expected" in error && "keys" in error) && !Object.isFrozen(error)) {
      const { ownMessage = error.message } = error as { ownMessage?: string };
      Object.defineProperty(error, "message", { value: ownMessage, writable: true, configurable: true });
      Object.assign(error, { ownMessage, keys: [] });
    }
    return rethrow(error, key);
  }
}

function rethrow(error: unknown, ...outer: (Key | undefined)[]): never {
  const { expected, path, keys = [path], ownMessage } = Object(error) as Record<string, unknown>;
  const all = outer.concat(keys as Key[]).filter((key): key is Key => key !== undefined);
  if (typeof ownMessage === "string") throw Object.assign(error as Error, describePlace(all, ownMessage), { keys: all });
  if (typeof expected !== "string" || typeof path !== "string") throw error;
  return fail(expected, ...all);
}

function within<In, Out>(convert: (value: In) => Out, value: In, key?: Key, inner?: Key): Out {
  try {
    return convert(value);
  } catch (error) {
    return rethrow(error, key, inner);
  }
}`;

export const COLLECTIONS: string = String.raw`
function asItIs<Value>(value: Value): Value {
  return value;
}

function listOf<In, Out>(items: Iterable<In>, convert: (item: In) => Out, key?: Key): Out[] {
  const list: Out[] = [];
  for (const item of items) list.push(within(convert, item, key, list.length));
  return list;
}

// Assigned plainly, "__proto__" would set the prototype.
function put(object: object, key: string, value: unknown): void {
  if (!(key in object)) (object as Record<string, unknown>)[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

function objectOf<In, Out>(entries: Iterable<readonly [string, In]>, convert: (item: In) => Out, key?: Key): Record<string, Out> {
  const object: Record<string, Out> = {};
  for (const [name, item] of entries) {
    const value = within(convert, item, key, name);
    if (value !== undefined) put(object, name, value);
  }
  return object;
}

// An earlier index signature has the first say on a key.
function withOthers<Known extends object>(known: Known, source: object, convert: (item: never) => unknown, taken: readonly string[], fits?: (key: string) => boolean): Known & Record<string, never> {
  for (const [name, item] of Object.entries(source)) {
    if (taken.includes(name) || Object.getOwnPropertyDescriptor(known, name) || fits?.(name) === false) continue;
    const value = within(convert, item as never, name);
    if (value !== undefined) put(known, name, value);
  }
  return known as Known & Record<string, never>;
}`;
