// The helpers that read JSON values. Each takes the key that an error should name.

export const READING: string = String.raw`
type Writable<Type> = { -readonly [Name in keyof Type]: Type[Name] };

function ownKeys(value: unknown, key?: Key): Record<string, unknown> {
  if (Object.prototype.toString.call(value) !== "[object Object]") fail("an object", key);
  return Object.assign(Object.create(null), value) as Record<string, unknown>;
}

function readObject(value: unknown, key?: Key): Record<string, unknown> {
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return ownKeys(value, key);
  // What was added to Object.prototype is no key of the map.
  for (const _added in Object.prototype) return ownKeys(value, key);
  return value as Record<string, unknown>;
}

function onlyKeys(object: Record<string, unknown>, ...known: string[]): Record<string, unknown> {
  for (const name in object) if (!known.includes(name)) fail("no such key", name);
  return object;
}

function readString(value: unknown, key?: Key): string {
  return typeof value === "string" ? value : fail("a string", key);
}

function readNumber(value: unknown, key?: Key): number {
  return typeof value === "number" ? value : fail("a number", key);
}

function readFinite(value: unknown, key?: Key): number {
  return typeof value === "number" && Number.isFinite(value) ? value : fail("a number", key);
}

function readBoolean(value: unknown, key?: Key): boolean {
  return typeof value === "boolean" ? value : fail("a boolean", key);
}

function readBigInt(value: unknown, key?: Key): bigint {
  if (typeof value === "bigint") return value;
  return typeof value === "string" && /^-?\d+$/.test(value) ? BigInt(value) : fail("an integer in a string", key);
}

function readDate(value: unknown, key?: Key): Date {
  const iso = /^([+-]\d\d)?\d{4}-(?!02-3|(0[469]|11)-31)(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])([t ][\d:.]+(z|[+-]\d\d(:?\d\d)?)?)?$/i;
  const text = typeof value === "string" && iso.test(value) ? value : "";
  const isUsual = text[10] === "T" && text.endsWith("Z") && text[17] !== "6";
  const date = new Date(isUsual ? text : asIsoDate(text));
  const exists = !text.includes("-02-29") || new Date(text.replace(/[t ].*/i, "")).getUTCDate() === 29;
  return exists && !Number.isNaN(date.getTime()) ? date : fail("a date in ISO format", key);
}

// A Date has no leap second, so the second before stands for it.
function asIsoDate(text: string): string {
  const plain = text.toUpperCase().replace(" ", "T");
  const zoned = plain.replace(/T.*[+-]\d\d$/, "$&00").replace(/(T.*[+-]\d\d)(\d\d)$/, "$1:$2");
  return zoned.replace(/(T\d\d:\d\d):60/, "$1:59");
}

function readUtcDate(value: unknown, key?: Key): Date {
  return readDate(typeof value === "string" && /[t ][\d:.]+$/i.test(value) ? ~#{value}Z~ : value, key);
}

function readZonedDate(value: unknown, key?: Key): Date {
  if (typeof value === "string" && /[t ][\d:.]+$/i.test(value)) fail("a time with a zone, such as Z or +02:00", key);
  return readDate(value, key);
}

function isOneOf(value: unknown, literals: readonly unknown[]): boolean {
  return literals.includes(value);
}

function readRegExp(value: unknown, key?: Key): RegExp {
  const text = value instanceof RegExp ? value.toString() : readString(value, key);
  const end = text.lastIndexOf("/");
  try {
    if (text.startsWith("/") && end > 0) return new RegExp(text.slice(1, end), text.slice(end + 1));
  } catch {
    // Its message would show the input.
  }
  return fail("a regular expression such as /a+/g", key);
}

function readUrl(value: unknown, key?: Key): URL {
  try {
    return new URL(readString(value));
  } catch {
    return fail("a URL", key);
  }
}

function readAs<Made>(type: { fromMap(map: unknown): Made }, value: unknown, key: Key): Made {
  try {
    return type.fromMap(value);
  } catch (error) {
    return rethrow(error, key);
  }
}

function noReader(): never {
  throw new TypeError("A generic class is read with a function for each type parameter");
}

function readList<Item>(value: unknown, read: Read<Item>, key?: Key): Item[] {
  return Array.isArray(value) ? listOf(value, read, key) : fail("an array", key);
}

function readTuple(value: unknown, longest?: number, shortest = 0): unknown[] {
  if (!Array.isArray(value)) return fail("an array");
  if (value.length < shortest) fail(~an array of at least #{String(shortest)}~);
  return value.length > (longest ?? Infinity) ? fail(~an array of at most #{String(longest)}~) : (value as unknown[]);
}

function restOf<In, Out>(items: readonly In[], start: number, convert: (item: In) => Out): Out[] {
  return Array.from(items.slice(start), (item, index) => within(convert, item, start + index));
}

function fromEnd<In, Out>(items: readonly In[], place: number, convert: (item: In) => Out): Out {
  return within(convert, (items as readonly unknown[])[items.length - place] as In, items.length - place);
}

type KeyReaders = Record<string, Read<unknown>[]>;

function checkOthers(value: unknown, readers: KeyReaders, ...own: string[]): void {
  for (const [name, item] of Object.entries(readObject(value))) {
    const declared = Object.getOwnPropertyDescriptor(readers, name) && !own.includes(name) ? readers[name] : undefined;
    if (declared && item !== undefined) within((given) => readEither(given, ...declared), item, name);
  }
}

function readMap<Item>(value: unknown, read: Read<Item>, key?: Key): Map<string, Item> {
  const object = readObject(value, key);
  const map = new Map<string, Item>();
  for (const name in object) map.set(name, within(read, object[name], key, name));
  return map;
}

function readRecord<Item>(value: unknown, read: Read<Item>, key?: Key): Record<string, Item> {
  const object = readObject(value, key);
  const record: Record<string, Item> = {};
  for (const name in object) put(record, name, within(read, object[name], key, name));
  return record;
}

// Gives what all the readers that accept the value make of it. Of their failures, the one that got furthest counts.
function tryEach(value: unknown, readers: readonly Read<unknown>[]): { made: unknown; failures: (Error & { keys: Key[] })[] } {
  const made: unknown[] = [];
  const failures: (Error & { keys: Key[] })[] = [];
  for (const read of readers) {
    try {
      made.push(read(value));
    } catch (error) {
      if (!(error instanceof TypeError && "keys" in error && ("expected" in error || !("ownMessage" in error)))) throw error;
      failures.push(error as Error & { keys: Key[] });
    }
  }
  if (made.length === 0) throw failures.sort((a, b) => b.keys.length - a.keys.length)[0] as unknown;
  return { made: made.reduce(merged), failures };
}

function readEither<Readers extends Read<unknown>[]>(value: unknown, ...readers: Readers): ReturnType<Readers[number]> {
  return tryEach(value, readers).made as ReturnType<Readers[number]>;
}

// A value that one reader refuses is an error if the others only pass over it.
function readWhole<Readers extends Read<unknown>[]>(value: unknown, ...readers: Readers): ReturnType<Readers[number]> {
  const { made, failures } = tryEach(value, readers);
  for (const failure of failures) if (isDropped(value, made, failure.keys)) throw failure;
  return made as ReturnType<Readers[number]>;
}

function isDropped(given: unknown, made: unknown, [key, ...inner]: readonly (Key | undefined)[]): boolean {
  if (key === undefined || !given || !made || !(Array.isArray(made) || Object.getPrototypeOf(made) === Object.prototype)) return false;
  const part: unknown = Object.getOwnPropertyDescriptor(given, key)?.value;
  const kept = Object.getOwnPropertyDescriptor(made, key);
  return kept ? isDropped(part, kept.value, inner) : part !== undefined && part !== null;
}

function merged(a: unknown, b: unknown): unknown {
  if (a === b || !a || !b || !(Array.isArray(a) || Object.getPrototypeOf(a) === Object.prototype)) return a;
  const known = new Map(Object.entries(a));
  const result = Array.isArray(a) ? [] : {};
  for (const [name, item] of known) put(result, name, item);
  for (const [name, item] of Object.entries(b)) put(result, name, known.has(name) ? merged(known.get(name), item) : item);
  return result;
}`;
