// #region shown
/** @format email @maxLength 320 */
export type Email = string;

/** @geci schema */
export interface Signup {
  email: Email;
  /**
   * @integer @minimum 18
   * @message You must be 18 or older
   */
  age: number;
  /** @default false */
  newsletter: boolean;
}
// #endregion

//<editor-fold id="schema" for="Signup">
export interface SignupInput {
  email: string;
  age: number;
  newsletter?: boolean | undefined;
}

export const signupSchema: Schema<SignupInput, Signup> = schemaOf(parseSignup);
//</editor-fold>

// #region query
/** @geci schema coerce */
export interface Search {
  /** @integer @minimum 1 @default 1 */
  page: number;
  tag: string[];
}
// #endregion

//<editor-fold id="schema" for="Search">
export interface SearchInput {
  page?: number | string | undefined;
  tag?: string | string[] | undefined;
}

export const searchSchema: Schema<SearchInput, Search> = schemaOf(parseSearch);
//</editor-fold>

//<editor-fold id="geci-helpers">
interface Fields {
  readonly source: Record<string, unknown>;
  readonly found: Issue[];
}

interface Issue {
  readonly message: string;
  readonly path: readonly Key[];
}

type Key = string | number;

type Read<Made> = (value: unknown) => Made;

interface Schema<Input, Output> {
  /** Throws a TypeError whose message and issues hold every problem. */
  readonly parse: (value: unknown) => Output;
  /** For another schema's code. */
  readonly read: Read<Output>;
  readonly "~standard": Standard<Input, Output>;
}

/** Standard Schema, version 1. */
interface Standard<Input, Output> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (
    value: unknown,
  ) => { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  readonly types?: { readonly input: Input; readonly output: Output };
}

function arrayOf<Item>(read: Read<Item>): Read<Item[]> {
  return (value) => everyItem(value, read);
}

function asItIs<Value>(value: Value): Value {
  return value;
}

function asList(convert: Read<unknown>, isRequired = false): Read<unknown> {
  return (value) => {
    if (value === null) return value;
    const items = (Array.isArray(value) ? value : [value]).map(convert).filter((item) => item !== undefined);
    return items.length > 0 || isRequired || Array.isArray(value) ? items : undefined;
  };
}

function asNumber(value: unknown): unknown {
  const isDecimal = typeof value === "string" && /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(value.trim());
  return isDecimal ? Number(value) : unlessEmpty(value);
}

function atLeast<Value extends number | bigint>(value: Value, bound: number | bigint, message?: string): Value {
  return value >= bound ? value : broken("at least " + String(bound), message);
}

function attempt<Made>(found: Issue[], read: Read<Made>, value: unknown, key?: Key): Made {
  try {
    return read(value);
  } catch (error) {
    if (unlessOverflow(error) !== error) throw error;
    for (const { message, path } of issuesIn(error))
      found.push({ message, path: key === undefined ? path : [key, ...path] });
    if (found.length >= 100) throwIfAny(found.slice(0, 100));
    return undefined as Made;
  }
}

function broken(expected: string, ownMessage?: string): never {
  if (ownMessage === undefined) return fail(expected);
  const { make = TypeError } = fail as { make?: (message: string) => TypeError };
  throw Object.assign(make(ownMessage), { message: ownMessage, expected, ownMessage, keys: [] });
}

function complete<Made>({ found }: Fields, made: Made): Made {
  throwIfAny(found);
  return made;
}

function describePlace(keys: readonly Key[], reason: string): { message: string; path: string } {
  const parts = keys.map((key) => (typeof key === "number" ? `[${String(key)}]` : `.${key}`));
  const path = parts.join("").replace(/^\./, "");
  return { message: `Invalid ${path ? `"${path}"` : "value"}: ${reason}`, path };
}

function everyItem<Item>(value: unknown, read: Read<Item>, check?: Read<unknown>): Item[] {
  if (!Array.isArray(value)) return fail("an array");
  const found: Issue[] = [];
  if (check) attempt(found, check, value);
  const items: Item[] = [];
  for (const item of value) items.push(attempt(found, read, item, items.length));
  throwIfAny(found);
  return items;
}

function fail(expected: string, ...steps: (Key | undefined)[]): never {
  const keys = steps.filter((key): key is Key => key !== undefined);
  const place = describePlace(keys, `expected ${expected}`);
  const { make = TypeError } = fail as { make?: (message: string) => TypeError };
  throw Object.assign(make(place.message), place, { keys, expected });
}

function fieldsOf(value: unknown): Fields {
  return { source: readObject(value), found: [] };
}

function fromText(value: unknown, converters: Record<string, Read<unknown>>): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const object = Object.create(null) as Record<string, unknown>;
  const form = value as { getAll?: unknown; forEach(visit: (item: unknown, name: string) => void): void };
  if (typeof form.getAll !== "function") Object.assign(object, value);
  else {
    form.forEach((item, name) => {
      const known = object[name];
      if (Array.isArray(known)) known.push(item);
      else object[name] = known === undefined ? item : [known, item];
    });
  }
  for (const [name, convert] of Object.entries(converters)) object[name] = convert(object[name]);
  return object;
}

function inFormat<Value extends string>(
  value: Value,
  fits: (text: string) => boolean,
  what: string,
  message?: string,
): Value {
  return fits(value) ? value : broken(what, message);
}

function integral<Value extends number | bigint>(value: Value, message?: string): Value {
  return typeof value !== "number" || Number.isInteger(value) ? value : broken("an integer", message);
}

function isEmail(text: string): boolean {
  const form =
    /^(?:[\w!#-'*+/=?^\x60{-~-]+(?:\.[\w!#-'*+/=?^\x60{-~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")@(?:[a-z\d]+(?:(?:-+|\.)[a-z\d]+)*|\[(.*)\])$/i;
  if (!text.endsWith("]")) return form.test(text);
  const address = form.exec(text)?.[1] ?? "";
  return address.startsWith("IPv6:") ? isIpv6(address.slice(5)) : isIpv4(address);
}

function isIpv4(text: string): boolean {
  return /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){4}$/.test(text + ".");
}

function isIpv6(text: string): boolean {
  const tail = text.slice(text.lastIndexOf(":") + 1);
  const halves = (isIpv4(tail) ? text.slice(0, -tail.length) + "0:0" : text).split("::");
  const groups = halves.filter(Boolean).join(":").split(":");
  const hasAll = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return text === "::" || (hasAll && groups.every((group) => /^[\da-f]{1,4}$/i.test(group)));
}

function issuesIn(error: unknown): Issue[] {
  const { found, expected, keys, ownMessage } = Object(error) as Record<string, unknown>;
  if (typeof ownMessage === "string") return [{ message: ownMessage, path: keys as Key[] }];
  if (Array.isArray(found)) return found as Issue[];
  if (typeof expected === "string" && Array.isArray(keys))
    return [{ message: `Expected ${expected}`, path: keys as Key[] }];
  return [{ message: error instanceof Error ? error.message : String(error), path: [] }];
}

function maxLength<Value extends string>(value: Value, count: number, message?: string): Value {
  const holds = value.length <= count || (value.length <= 2 * count && Array.from(value).length <= count);
  return holds ? value : broken("a length of at most " + String(count), message);
}

function ownKeys(value: unknown, key?: Key): Record<string, unknown> {
  if (Object.prototype.toString.call(value) !== "[object Object]") fail("an object", key);
  return Object.assign(Object.create(null), value) as Record<string, unknown>;
}

function parseEmail(value: unknown): string {
  return maxLength(inFormat(readString(value), isEmail, "an email address"), 320);
}

function parseSearch(value: unknown): Search {
  const from = fieldsOf(fromText(value, { page: asNumber, tag: asList(asItIs, true) }));
  return complete(from, {
    page: takeOr(from, "page", (value) => atLeast(integral(readFinite(value)), 1), 1),
    tag: take(from, "tag", arrayOf(readString)),
  });
}

function parseSignup(value: unknown): Signup {
  const from = fieldsOf(value);
  return complete(from, {
    email: take(from, "email", parseEmail),
    age: take(from, "age", (value) =>
      atLeast(integral(readFinite(value), "You must be 18 or older"), 18, "You must be 18 or older"),
    ),
    newsletter: takeOr(from, "newsletter", readBoolean, false),
  });
}

function readBoolean(value: unknown, key?: Key): boolean {
  return typeof value === "boolean" ? value : fail("a boolean", key);
}

function readFinite(value: unknown, key?: Key): number {
  return typeof value === "number" && Number.isFinite(value) ? value : fail("a number", key);
}

function readObject(value: unknown, key?: Key): Record<string, unknown> {
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return ownKeys(value, key);
  // What was added to Object.prototype is no key of the map.
  for (const _added in Object.prototype) return ownKeys(value, key);
  return value as Record<string, unknown>;
}

function readString(value: unknown, key?: Key): string {
  return typeof value === "string" ? value : fail("a string", key);
}

function schemaOf<Input, Output>(read: Read<Output>): Schema<Input, Output> {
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

function take<Made>({ source, found }: Fields, key: string, read: Read<Made>): Made {
  return attempt(found, read, source[key], key);
}

function takeOr<Made>({ source, found }: Fields, key: string, read: Read<Made>, fallback: unknown): Made {
  const { [key]: value = fallback } = source;
  return attempt(found, read, value, key);
}

function throwIfAny(found: Issue[]): void {
  if (found.length > 0) throw Object.assign(withoutStack(), { found, keys: found[0]?.path });
}

function tooDeep(): TypeError {
  return new TypeError("Invalid value: it nests too deep, and at most 1000 levels are allowed");
}

function unlessEmpty(value: unknown): unknown {
  return value === "" ? undefined : value;
}

function unlessOverflow(error: unknown): unknown {
  return error instanceof RangeError && error.message.includes("call stack") ? tooDeep() : error;
}

// A stack costs more than all the reading, and a failure that never reaches the caller needs none.
function withoutStack(): TypeError {
  return Object.create(TypeError.prototype) as TypeError;
}
//</editor-fold>
