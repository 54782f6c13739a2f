//<editor-fold id="geci-helpers" shared="true" desc="What the code that ts-geci generates has in common. Commit it; do not edit it.">
export interface Fields {
  readonly source: Record<string, unknown>;
  readonly found: Issue[];
}

/** The inputs that `Values` is sure to have. */
export type GivenKeys<Inputs, Values> = {
  [Key in keyof Inputs]-?: Values extends Pick<Inputs, Key> ? Key : never;
}[keyof Inputs];

export interface Issue {
  readonly message: string;
  readonly path: readonly Key[];
}

export type Key = string | number;

/** What a builder's `merge` takes. */
export type Mergeable<Inputs, SkipNull> = {
  [Key in keyof Inputs]?: Inputs[Key] | (SkipNull extends true ? null : never) | undefined;
};

export type Read<Made> = (value: unknown) => Made;

export interface Schema<Input, Output> {
  /** Throws a TypeError whose message and issues hold every problem. */
  readonly parse: (value: unknown) => Output;
  /** For another schema's code. */
  readonly read: Read<Output>;
  readonly "~standard": Standard<Input, Output>;
}

/** Standard Schema, version 1. */
export interface Standard<Input, Output> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (
    value: unknown,
  ) => { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  readonly types?: { readonly input: Input; readonly output: Output };
}

export function arrayOf<Item>(read: Read<Item>): Read<Item[]> {
  return (value) => everyItem(value, read);
}

// A Date has no leap second, so the second before stands for it.
export function asIsoDate(text: string): string {
  const plain = text.toUpperCase().replace(" ", "T");
  const zoned = plain.replace(/T.*[+-]\d\d$/, "$&00").replace(/(T.*[+-]\d\d)(\d\d)$/, "$1:$2");
  return zoned.replace(/(T\d\d:\d\d):60/, "$1:59");
}

export function asItIs<Value>(value: Value): Value {
  return value;
}

export function asList(convert: Read<unknown>, isRequired = false): Read<unknown> {
  return (value) => {
    if (value === null) return value;
    const items = (Array.isArray(value) ? value : [value]).map(convert).filter((item) => item !== undefined);
    return items.length > 0 || isRequired || Array.isArray(value) ? items : undefined;
  };
}

export function asNumber(value: unknown): unknown {
  const isDecimal = typeof value === "string" && /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(value.trim());
  return isDecimal ? Number(value) : unlessEmpty(value);
}

export function atLeast<Value extends number | bigint>(value: Value, bound: number | bigint, message?: string): Value {
  return value >= bound ? value : broken("at least " + String(bound), message);
}

export function attempt<Made>(found: Issue[], read: Read<Made>, value: unknown, key?: Key): Made {
  try {
    return read(value);
  } catch (error) {
    if (unlessOverflow(error) !== error) throw error;
    for (const { message, path } of issuesIn(error))
      found.push({ message, path: key === undefined ? path : [key, ...path] });
    const { most = 100 } = fail as { most?: number };
    if (found.length >= most) throwIfAny(found.slice(0, most));
    return undefined as Made;
  }
}

export function broken(expected: string, ownMessage?: string): never {
  if (ownMessage === undefined) return fail(expected);
  const { make = TypeError } = fail as { make?: (message: string) => TypeError };
  throw Object.assign(make(ownMessage), { message: ownMessage, expected, ownMessage, keys: [] });
}

export function complete<Made>({ found }: Fields, made: Made): Made {
  throwIfAny(found);
  return made;
}

// What a converter throws stays the same object.
export function converting<In, Out>(convert: (value: In) => Out, value: In, key?: Key): Out {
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

export function copyOtherFields(copy: object, source: object, except: readonly PropertyKey[]): void {
  const others = { ...source };
  for (const key of Reflect.ownKeys(others))
    if (!except.includes(key)) Reflect.set(copy, key, Reflect.get(others, key));
}

export function describePlace(keys: readonly Key[], reason: string): { message: string; path: string } {
  const parts = keys.map((key) => (typeof key === "number" ? `[${String(key)}]` : `.${key}`));
  const path = parts.join("").replace(/^\./, "");
  return { message: `Invalid ${path ? `"${path}"` : "value"}: ${reason}`, path };
}

export function everyItem<Item>(value: unknown, read: Read<Item>, check?: Read<unknown>): Item[] {
  if (!Array.isArray(value)) return fail("an array");
  const found: Issue[] = [];
  if (check) attempt(found, check, value);
  const items: Item[] = [];
  for (const item of value) items.push(attempt(found, read, item, items.length));
  throwIfAny(found);
  return items;
}

export function fail(expected: string, ...steps: (Key | undefined)[]): never {
  const keys = steps.filter((key): key is Key => key !== undefined);
  const place = describePlace(keys, `expected ${expected}`);
  const { make = TypeError } = fail as { make?: (message: string) => TypeError };
  throw Object.assign(make(place.message), place, { keys, expected });
}

export function fieldsOf(value: unknown): Fields {
  return { source: readObject(value), found: [] };
}

export function fromText(value: unknown, converters: Record<string, Read<unknown>>): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const object = Object.create(null) as Record<string, unknown>;
  const form = value as { getAll?: unknown; forEach(visit: (item: unknown, name: string) => void): void };
  if (typeof form.getAll !== "function") {
    if (Object.prototype.toString.call(value) !== "[object Object]") return value;
    Object.assign(object, value);
  } else {
    form.forEach((item, name) => {
      const known = object[name];
      if (Array.isArray(known)) known.push(item);
      else object[name] = known === undefined ? item : [known, item];
    });
  }
  for (const [name, convert] of Object.entries(converters)) object[name] = convert(object[name]);
  return object;
}

export function inFormat<Value extends string>(
  value: Value,
  fits: (text: string) => boolean,
  what: string,
  message?: string,
): Value {
  return fits(value) ? value : broken(what, message);
}

export function integral<Value extends number | bigint>(value: Value, message?: string): Value {
  return typeof value !== "number" || Number.isInteger(value) ? value : broken("an integer", message);
}

export function isEmail(text: string): boolean {
  const form =
    /^(?:[\w!#-'*+/=?^\x60{-~-]+(?:\.[\w!#-'*+/=?^\x60{-~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")@(?:[a-z\d]+(?:(?:-+|\.)[a-z\d]+)*|\[(.*)\])$/i;
  if (!text.endsWith("]")) return form.test(text);
  const address = form.exec(text)?.[1] ?? "";
  return address.startsWith("IPv6:") ? isIpv6(address.slice(5)) : isIpv4(address);
}

export function isIpv4(text: string): boolean {
  return /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){4}$/.test(text + ".");
}

export function isIpv6(text: string): boolean {
  const tail = text.slice(text.lastIndexOf(":") + 1);
  const halves = (isIpv4(tail) ? text.slice(0, -tail.length) + "0:0" : text).split("::");
  const groups = halves.filter(Boolean).join(":").split(":");
  const hasAll = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return text === "::" || (hasAll && groups.every((group) => /^[\da-f]{1,4}$/i.test(group)));
}

export function isSet(value: unknown): boolean {
  return value !== undefined && value !== null;
}

export function issuesIn(error: unknown): Issue[] {
  const { found, expected, keys, ownMessage } = Object(error) as Record<string, unknown>;
  if (typeof ownMessage === "string") return [{ message: ownMessage, path: keys as Key[] }];
  if (Array.isArray(found)) return found as Issue[];
  if (typeof expected === "string" && Array.isArray(keys))
    return [{ message: `Expected ${expected}`, path: keys as Key[] }];
  return [{ message: error instanceof Error ? error.message : String(error), path: [] }];
}

export function listOf<In, Out>(items: Iterable<In>, convert: (item: In) => Out, key?: Key): Out[] {
  const list: Out[] = [];
  for (const item of items) list.push(within(convert, item, key, list.length));
  return list;
}

export function maxLength<Value extends string>(value: Value, count: number, message?: string): Value {
  const holds = value.length <= count || (value.length <= 2 * count && Array.from(value).length <= count);
  return holds ? value : broken("a length of at most " + String(count), message);
}

/** Calls a builder's setters with what `values` has. The `clearable` inputs also take `undefined`. */
export function mergeInputs(
  builder: object,
  values: object,
  options: { skipNull?: boolean } | undefined,
  keys: readonly string[],
  clearable: readonly string[] = [],
  setters: Partial<Record<string, string>> = {},
): void {
  for (const key of [...keys, ...clearable]) {
    const value: unknown = Reflect.get(values, key);
    if (options?.skipNull && (value === null || value === undefined)) continue;
    if (value === undefined && !(clearable.includes(key) && key in values)) continue;
    const set = Reflect.get(builder, setters[key] ?? key) as (value: unknown) => unknown;
    set.call(builder, value);
  }
}

export function missingInputs(product: string, required: Record<string, unknown>): Error {
  const missing = Object.keys(required).filter((key) => required[key] === undefined);
  return new Error(`Cannot build ${product}: missing ${missing.join(", ")}`);
}

export function mixNumber(hash: number, value: number): number {
  const bits = value ^ (value / 2 ** 32) ^ ((value - Math.trunc(value)) * 1e9);
  return (Math.imul(hash, 31) + bits) | 0;
}

export function mixText(hash: number, text: string): number {
  let mixed = (Math.imul(hash, 31) + text.length) | 0;
  for (let i = 0; i < text.length; i++) mixed = (Math.imul(mixed, 31) + text.charCodeAt(i)) | 0;
  return mixed;
}

/** Makes a plain copy of the same class as its source, or with no prototype like it. */
export function ofKind<Source extends object>(copy: object, source: Source): Source {
  const prototype = Object.getPrototypeOf(source) as object | null;
  if (prototype === Object.getPrototypeOf(copy) || (prototype && !(source instanceof copy.constructor)))
    return copy as Source;
  return Object.assign(Object.setPrototypeOf(copy, prototype) as object, source);
}

export function ownKeys(value: unknown, key?: Key): Record<string, unknown> {
  if (Object.prototype.toString.call(value) !== "[object Object]") fail("an object", key);
  return Object.assign(Object.create(null), value) as Record<string, unknown>;
}

export function readBoolean(value: unknown, key?: Key): boolean {
  return typeof value === "boolean" ? value : fail("a boolean", key);
}

export function readDate(value: unknown, key?: Key): Date {
  const iso =
    /^([+-]\d\d)?\d{4}-(?!02-3|(0[469]|11)-31)(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])([t ][\d:.]+(z|[+-]\d\d(:?\d\d)?)?)?$/i;
  const text = typeof value === "string" && iso.test(value) ? value : "";
  const isUsual = text[10] === "T" && text.endsWith("Z") && text[17] !== "6";
  const date = new Date(isUsual ? text : asIsoDate(text));
  const exists = !text.includes("-02-29") || new Date(text.replace(/[t ].*/i, "")).getUTCDate() === 29;
  return exists && !Number.isNaN(date.getTime()) ? date : fail("a date in ISO format", key);
}

export function readFinite(value: unknown, key?: Key): number {
  return typeof value === "number" && Number.isFinite(value) ? value : fail("a number", key);
}

export function readList<Item>(value: unknown, read: Read<Item>, key?: Key): Item[] {
  return Array.isArray(value) ? listOf(value, read, key) : fail("an array", key);
}

export function readNumber(value: unknown, key?: Key): number {
  return typeof value === "number" ? value : fail("a number", key);
}

export function readObject(value: unknown, key?: Key): Record<string, unknown> {
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return ownKeys(value, key);
  // What was added to Object.prototype is no key of the map.
  for (const _added in Object.prototype) return ownKeys(value, key);
  return value as Record<string, unknown>;
}

export function readOneOf<Literal extends string | number | boolean | bigint>(
  value: unknown,
  literals: readonly Literal[],
  key?: Key,
): Literal {
  if ((literals as readonly unknown[]).includes(value)) return value as Literal;
  const texts = literals.map((literal) => (typeof literal === "string" ? JSON.stringify(literal) : String(literal)));
  const last = texts.pop() ?? "";
  return fail(texts.length > 0 ? `${texts.join(", ")} or ${last}` : last, key);
}

export function readString(value: unknown, key?: Key): string {
  return typeof value === "string" ? value : fail("a string", key);
}

export function rethrow(error: unknown, ...outer: (Key | undefined)[]): never {
  const { expected, path, keys = [path], ownMessage } = Object(error) as Record<string, unknown>;
  const all = outer.concat(keys as Key[]).filter((key): key is Key => key !== undefined);
  if (typeof ownMessage === "string")
    throw Object.assign(error as Error, describePlace(all, ownMessage), { keys: all });
  if (typeof expected !== "string" || typeof path !== "string") throw error;
  return fail(expected, ...all);
}

export function sameElements(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !Object.is(a[i], b[i])) return false;
  return true;
}

export function schemaOf<Input, Output>(read: Read<Output>): Schema<Input, Output> {
  function validate(value: unknown): { value: Output } | { issues: Issue[] } {
    const failing = fail as { make?: unknown };
    const { make } = failing;
    failing.make = withoutStack;
    try {
      return { value: read(value) };
    } catch (error) {
      return { issues: issuesIn(unlessOverflow(error)) };
    } finally {
      failing.make = make;
    }
  }
  function parse(value: unknown): Output {
    const result = validate(value);
    if ("value" in result) return result.value;
    const lines = result.issues.map(({ path, message }) => describePlace(path, message).message);
    throw Object.assign(new TypeError(lines.join("\n")), result);
  }
  return { parse, read, "~standard": { version: 1, vendor: "geci", validate } };
}

export function take<Made>({ source, found }: Fields, key: string, read: Read<Made>): Made {
  return attempt(found, read, source[key], key);
}

export function takeOr<Made>({ source, found }: Fields, key: string, read: Read<Made>, fallback: unknown): Made {
  const { [key]: value = fallback } = source;
  return attempt(found, read, value, key);
}

export function throwIfAny(found: Issue[]): void {
  if (found.length > 0) throw Object.assign(withoutStack(), { found, keys: found[0]?.path });
}

export function tooDeep(): TypeError {
  return new TypeError("Invalid value: it nests too deep, and at most 1000 levels are allowed");
}

export function unlessEmpty(value: unknown): unknown {
  return value === "" ? undefined : value;
}

export function unlessOverflow(error: unknown): unknown {
  return error instanceof RangeError && error.message.includes("call stack") ? tooDeep() : error;
}

export function within<In, Out>(convert: (value: In) => Out, value: In, key?: Key, inner?: Key): Out {
  try {
    return convert(value);
  } catch (error) {
    return rethrow(error, key, inner);
  }
}

// A stack costs more than all the reading, and a failure that never reaches the caller needs none.
export function withoutStack(): TypeError {
  return Object.create(TypeError.prototype) as TypeError;
}

export function writeDate(value: Date, key?: Key): string {
  return Number.isNaN(value.getTime()) ? fail("a valid date", key) : value.toISOString();
}

// JSON would turn NaN and Infinity into null.
export function writeNumber<Value>(value: Value, key?: Key): Value {
  return typeof value !== "number" || Number.isFinite(value) ? value : fail("a finite number", key);
}
//</editor-fold>
