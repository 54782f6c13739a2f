// A path is put together only on the way out of a failure, and no message shows the input, which may be a secret.

export const FAILING: string = String.raw`
type Key = string | number;

type Read<Made> = (value: unknown) => Made;

function fail(expected: string, ...steps: (Key | undefined)[]): never {
  const keys = steps.filter((key) => key !== undefined);
  const parts = keys.map((key) => (typeof key === "number" ? ~[#{String(key)}]~ : ~.#{key}~));
  const path = parts.join("").replace(/^\./, "");
  const message = ~Invalid #{path ? ~"#{path}"~ : "value"}: expected #{expected}~;
  throw Object.assign(new TypeError(message), { path, keys, expected });
}

function rethrow(error: unknown, ...outer: (Key | undefined)[]): never {
  const { expected, path, keys } = Object(error) as Record<string, unknown>;
  if (typeof expected !== "string" || typeof path !== "string") throw error;
  return fail(expected, ...outer, ...(Array.isArray(keys) ? (keys as Key[]) : [path]));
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

function keysLike(object: object, pattern: RegExp): Record<string, unknown> {
  return objectOf(Object.entries(object).filter(([name]) => pattern.test(name)), asItIs<unknown>);
}

function withOthers<Known extends object, In, Out>(known: Known, source: Readonly<Record<string, In>>, convert: (item: In) => Out, ...taken: string[]): Known & Record<string, Out> {
  for (const [name, item] of Object.entries(source)) {
    const value = taken.includes(name) ? undefined : within(convert, item, name);
    if (value !== undefined) put(known, name, value);
  }
  return known as Known & Record<string, Out>;
}`;
