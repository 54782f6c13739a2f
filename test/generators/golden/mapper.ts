export interface Address {
  city: string;
  zip?: string;
}

/** @geci mapper keys="snake" */
export class Customer {
  tags: string[] = [];
  homeAddress?: Address;

  constructor(
    readonly id: number,
    readonly level: "basic" | "gold",
    readonly since: Date,
  ) {}

  //<editor-fold id="mapper">
  toMap(): Record<string, unknown> {
    const map: { [key: string]: unknown; home_address?: unknown; id?: unknown; level?: unknown; since?: unknown } = { tags: [...this.tags] };
    if (this.homeAddress !== undefined) {
      map.home_address = within(writeAddress, this.homeAddress, "home_address");
    }
    map.id = writeNumber(this.id, "id");
    map.level = this.level;
    map.since = writeDate(this.since, "since");
    return map;
  }

  static fromMap(map: unknown): Customer {
    const { tags, home_address: homeAddress, id, level, since } = readObject(map);
    const customer = new Customer(
      readNumber(id, "id"),
      level === "basic" || level === "gold" ? level : fail('"basic" or "gold"', "level"),
      readDate(since, "since"),
    );
    if (tags !== undefined) customer.tags = readList(tags, readString, "tags");
    if (homeAddress !== undefined) {
      customer.homeAddress = within(readAddress, homeAddress, "home_address");
    }
    return customer;
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
type Key = string | number;

type Read<Made> = (value: unknown) => Made;

// A Date has no leap second, so the second before stands for it.
function asIsoDate(text: string): string {
  const plain = text.toUpperCase().replace(" ", "T");
  const zoned = plain.replace(/T.*[+-]\d\d$/, "$&00").replace(/(T.*[+-]\d\d)(\d\d)$/, "$1:$2");
  return zoned.replace(/(T\d\d:\d\d):60/, "$1:59");
}

function describePlace(keys: readonly Key[], reason: string): { message: string; path: string } {
  const parts = keys.map((key) => (typeof key === "number" ? `[${String(key)}]` : `.${key}`));
  const path = parts.join("").replace(/^\./, "");
  return { message: `Invalid ${path ? `"${path}"` : "value"}: ${reason}`, path };
}

function fail(expected: string, ...steps: (Key | undefined)[]): never {
  const keys = steps.filter((key): key is Key => key !== undefined);
  const place = describePlace(keys, `expected ${expected}`);
  const { make = TypeError } = fail as { make?: (message: string) => TypeError };
  throw Object.assign(make(place.message), place, { keys, expected });
}

function listOf<In, Out>(items: Iterable<In>, convert: (item: In) => Out, key?: Key): Out[] {
  const list: Out[] = [];
  for (const item of items) list.push(within(convert, item, key, list.length));
  return list;
}

function ownKeys(value: unknown, key?: Key): Record<string, unknown> {
  if (Object.prototype.toString.call(value) !== "[object Object]") fail("an object", key);
  return Object.assign(Object.create(null), value) as Record<string, unknown>;
}

function readAddress(value: unknown): Address {
  const { city, zip } = readObject(value);
  const address: Address = { city: readString(city, "city") };
  if (zip !== undefined) address.zip = readString(zip, "zip");
  return address;
}

function readDate(value: unknown, key?: Key): Date {
  const iso = /^([+-]\d\d)?\d{4}-(?!02-3|(0[469]|11)-31)(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])([t ][\d:.]+(z|[+-]\d\d(:?\d\d)?)?)?$/i;
  const text = typeof value === "string" && iso.test(value) ? value : "";
  const isUsual = text[10] === "T" && text.endsWith("Z") && text[17] !== "6";
  const date = new Date(isUsual ? text : asIsoDate(text));
  const exists = !text.includes("-02-29") || new Date(text.replace(/[t ].*/i, "")).getUTCDate() === 29;
  return exists && !Number.isNaN(date.getTime()) ? date : fail("a date in ISO format", key);
}

function readList<Item>(value: unknown, read: Read<Item>, key?: Key): Item[] {
  return Array.isArray(value) ? listOf(value, read, key) : fail("an array", key);
}

function readNumber(value: unknown, key?: Key): number {
  return typeof value === "number" ? value : fail("a number", key);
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
}

function writeAddress(value: Address): Record<string, unknown> {
  const map2: { [key: string]: unknown; zip?: unknown } = { city: value.city };
  if (value.zip !== undefined) map2.zip = value.zip;
  return map2;
}

function writeDate(value: Date, key?: Key): string {
  return Number.isNaN(value.getTime()) ? fail("a valid date", key) : value.toISOString();
}

// JSON would turn NaN and Infinity into null.
function writeNumber<Value>(value: Value, key?: Key): Value {
  return typeof value !== "number" || Number.isFinite(value) ? value : fail("a finite number", key);
}
//</editor-fold>
