/** @geci mapper keys="snake" */
export class Item {
  tags: string[] = [];

  constructor(readonly unitPrice: number) {}

  //<editor-fold id="mapper">
  toMap(): Record<string, unknown> {
    return { tags: [...this.tags], unit_price: writeNumber(this.unitPrice, "unit_price") };
  }

  static fromMap(map: unknown): Item {
    const { tags, unit_price: unitPrice } = readObject(map);
    const item = new Item(readNumber(unitPrice, "unit_price"));
    if (tags !== undefined) item.tags = readList(tags, readString, "tags");
    return item;
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
type Key = string | number;

type Read<Made> = (value: unknown) => Made;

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
  if (typeof ownMessage === "string")
    throw Object.assign(error as Error, describePlace(all, ownMessage), { keys: all });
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

// JSON would turn NaN and Infinity into null.
function writeNumber<Value>(value: Value, key?: Key): Value {
  return typeof value !== "number" || Number.isFinite(value) ? value : fail("a finite number", key);
}
//</editor-fold>
