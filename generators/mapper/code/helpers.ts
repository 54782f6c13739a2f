// The functions that generated code shares. A path is put together only on the way out of a failure, and no message
// shows the input, which may be a secret.

/** How deep recursive data may nest. */
export const MAX_DEPTH = 1000;

const FAILING = String.raw`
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

const COLLECTIONS = String.raw`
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

function withOthers<Known extends object, In, Out>(known: Known, source: Readonly<Record<string, In>>, convert: (item: In) => Out, ...taken: string[]): Known & Record<string, Out> {
  for (const [name, item] of Object.entries(source)) {
    const value = taken.includes(name) ? undefined : within(convert, item, name);
    if (value !== undefined) put(known, name, value);
  }
  return known as Known & Record<string, Out>;
}`;

const READING = String.raw`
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
  const iso = /^([+-]\d\d)?\d{4}-(?!02-3|(0[469]|11)-31)\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:?\d\d)?)?$/;
  const text = typeof value === "string" && iso.test(value) ? value : "";
  const date = new Date(text.endsWith("Z") ? text : text.replace(/(T.*[+-]\d\d)(\d\d)$/, "$1:$2"));
  const exists = !text.includes("-02-29") || new Date(text.replace(/T.*/, "")).getUTCDate() === 29;
  return exists && !Number.isNaN(date.getTime()) ? date : fail("a date in ISO format", key);
}

function readUtcDate(value: unknown, key?: Key): Date {
  return readDate(typeof value === "string" && /T[\d:.]+$/.test(value) ? ~#{value}Z~ : value, key);
}

function readZonedDate(value: unknown, key?: Key): Date {
  if (typeof value === "string" && /T[\d:.]+$/.test(value)) fail("a time with a zone, such as Z or +02:00", key);
  return readDate(value, key);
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

function readList<Item>(value: unknown, read: Read<Item>, key?: Key): Item[] {
  return Array.isArray(value) ? listOf(value, read, key) : fail("an array", key);
}

function readTuple(value: unknown, longest?: number): unknown[] {
  if (!Array.isArray(value)) return fail("an array");
  return value.length > (longest ?? Infinity) ? fail(~an array of at most #{String(longest)}~) : (value as unknown[]);
}

function restOf<In, Out>(items: readonly In[], start: number, convert: (item: In) => Out): Out[] {
  return Array.from(items.slice(start), (item, index) => within(convert, item, start + index));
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
function readEither<Readers extends Read<unknown>[]>(value: unknown, ...readers: Readers): ReturnType<Readers[number]> {
  const made: unknown[] = [];
  const failures: { keys: Key[] }[] = [];
  for (const read of readers) {
    try {
      made.push(read(value));
    } catch (error) {
      if (!(error instanceof TypeError && "keys" in error)) throw error;
      failures.push(error as { keys: Key[] });
    }
  }
  if (made.length === 0) throw failures.sort((a, b) => b.keys.length - a.keys.length)[0] as unknown;
  return made.reduce(merged) as ReturnType<Readers[number]>;
}

function merged(a: unknown, b: unknown): unknown {
  if (a === b || !a || !b || !(Array.isArray(a) || Object.getPrototypeOf(a) === Object.prototype)) return a;
  const known = new Map(Object.entries(a));
  const result = Array.isArray(a) ? [] : {};
  for (const [name, item] of known) put(result, name, item);
  for (const [name, item] of Object.entries(b)) put(result, name, known.has(name) ? merged(known.get(name), item) : item);
  return result;
}`;

const WRITING = String.raw`
// JSON would turn NaN and Infinity into null.
function writeNumber<Value>(value: Value, key?: Key): Value {
  return typeof value !== "number" || Number.isFinite(value) ? value : fail("a finite number", key);
}

function writeDate(value: Date, key?: Key): string {
  return Number.isNaN(value.getTime()) ? fail("a valid date", key) : value.toISOString();
}

function toMapOf(value: { toMap(): unknown }): unknown {
  return value.toMap();
}

// For a type argument that the caller has given no function for.
function writeAny(value: unknown): unknown {
  if (typeof value === "bigint") return value.toString();
  if (typeof value !== "object" || value === null) return writeNumber(value);
  if (value instanceof Date) return writeDate(value);
  if ("toMap" in value) return toMapOf(value as { toMap(): unknown });
  if (value instanceof Map && [...value.keys()].every((key) => typeof key === "string")) {
    return objectOf(value as Map<string, unknown>, writeAny);
  }
  if (Symbol.iterator in value) return listOf(value as Iterable<unknown>, (item) => writeAny(item) ?? null);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) fail("plain data or an object with toMap");
  return objectOf(Object.entries(value), writeAny);
}`;

const NESTING = String.raw`
interface Trail {
  depth: number;
  readonly visits: Map<unknown, unknown>;
}

interface Visit {
  made?: unknown;
  error?: unknown;
}

function newTrail(): Trail {
  return { depth: 0, visits: new Map() };
}

function tooDeep(): TypeError {
  return new TypeError("Invalid value: it nests too deep, and at most ${MAX_DEPTH} levels are allowed");
}

function unlessOverflow(error: unknown): unknown {
  return error instanceof RangeError && error.message.includes("call stack") ? tooDeep() : error;
}

function descend<In, Out>(convert: (value: In, trail: Trail) => Out, value: In, trail: Trail, key?: Key): Out {
  try {
    return convert(value, trail);
  } catch (error) {
    return rethrow(error, key);
  }
}

// Converts each object once. One that is met inside itself gets an empty stand-in, which is filled afterwards.
function visit<In, Out>(convert: (value: In, trail: Trail) => Out, value: In, trail: Trail, key?: Key): Out {
  const visits = (trail.visits.get(convert) ?? new Map()) as Map<In, Visit>;
  const known = visits.get(value);
  if (known) return known.error ? rethrow(known.error, key) : ((known.made ??= {}) as Out);
  const own: Visit = {};
  trail.visits.set(convert, visits.set(value, own));
  try {
    if (++trail.depth > ${MAX_DEPTH}) throw tooDeep();
    const made = convert(value, trail);
    if (own.made && Object.getPrototypeOf(made) !== Object.prototype) fail("no cycle of collections");
    own.made = own.made ? Object.defineProperties(own.made, Object.getOwnPropertyDescriptors(made)) : made;
    return own.made as Out;
  } catch (error) {
    own.error = unlessOverflow(error);
    return rethrow(own.error, key);
  } finally {
    trail.depth--;
  }
}

// For a class that can hold itself. What failed half-way must not be found again.
function deeper<Made>(trail: Trail, make: (started: Map<unknown, unknown>) => Made): Made {
  try {
    if (++trail.depth > ${MAX_DEPTH}) throw tooDeep();
    return make(trail.visits);
  } catch (error) {
    trail.visits.clear();
    throw unlessOverflow(error);
  } finally {
    if (--trail.depth === 0) trail.visits.clear();
  }
}`;

const CHECKING = String.raw`
interface Issue {
  readonly message: string;
  readonly path: readonly Key[];
}

/** Standard Schema, version 1. */
interface Standard<Input, Output> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (value: unknown) => { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  readonly types?: { readonly input: Input; readonly output: Output };
}

// Reading stops at the first problem. Only then does ~check~ look for all of them.
function standardOf<Input, Output>(read: Read<Output>, check: Read<unknown>): Standard<Input, Output> {
  function validate(value: unknown): { value: Output } | { issues: Issue[] } {
    try {
      return { value: read(value) };
    } catch (error) {
      const issues = issuesOf((given) => nestsPast(given, 200) || check(given), value);
      return { issues: issues.length > 0 ? issues : issuesIn(error) };
    }
  }
  return { version: 1, vendor: "geci", validate };
}

function nestsPast(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((item) => nestsPast(item, depth - 1));
}

function issuesIn(error: unknown): Issue[] {
  const { found, expected, keys } = Object(error) as Record<string, unknown>;
  if (Array.isArray(found)) return found as Issue[];
  if (typeof expected === "string" && Array.isArray(keys)) return [{ message: ~Expected #{expected}~, path: keys as Key[] }];
  return [{ message: error instanceof Error ? error.message : String(error), path: [] }];
}

function issuesOf(check: Read<unknown>, value: unknown): Issue[] {
  try {
    check(value);
    return [];
  } catch (error) {
    return issuesIn(error);
  }
}

function checkAll(parts: readonly (readonly [Read<unknown>, unknown, Key])[]): true {
  const found: Issue[] = [];
  for (const [check, value, key] of parts) {
    for (const { message, path } of issuesOf(check, value)) found.push({ message, path: [key, ...path] });
  }
  if (found.length > 0) throw Object.assign(new TypeError("Invalid value"), { found, keys: found[0]?.path });
  return true;
}

function checkKeys(value: unknown, checks: Record<string, Read<unknown>>, others: Read<unknown> = asItIs): true {
  const object = ownKeys(value);
  const known = new Map(Object.entries(checks));
  const names = [...new Set([...known.keys(), ...Object.keys(object)])];
  return checkAll(names.map((name) => [known.get(name) ?? others, object[name], name] as const));
}

function eachItem(rest: Read<unknown>, ...fixed: Read<unknown>[]): Read<unknown> {
  return (value) => {
    const items = readTuple(value);
    const length = Math.max(items.length, fixed.length);
    return checkAll(Array.from({ length }, (_, index) => [fixed[index] ?? rest, items[index], index] as const));
  };
}

function eachValue(check: Read<unknown>): Read<unknown> {
  return (value) => checkKeys(value, {}, check);
}

function optional(check: Read<unknown>): Read<unknown> {
  return (value) => value === undefined || check(value);
}

function nullable(check: Read<unknown>): Read<unknown> {
  return (value) => value === null || check(value);
}

function exactly(literal: unknown): Read<unknown> {
  return (value) => value === literal || fail(JSON.stringify(literal));
}

function noKey(): never {
  return fail("no such key");
}

function noValue(): never {
  return fail("no value");
}`;

/** Above, `~` stands for a backtick and `#{` for the start of a placeholder. */
export const HELPERS: string = [FAILING, COLLECTIONS, READING, WRITING, NESTING, CHECKING]
  .join("\n")
  .replaceAll("~", "`")
  .replaceAll("#{", "${");

export const HELPER_NAMES: readonly string[] = [...HELPERS.matchAll(/^function (\w+)/gm)].map(([, name = ""]) => name);
