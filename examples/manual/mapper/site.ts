export const csv = { to: (words: string[]) => words.join(","), from: (text: string) => text.split(",") };

/** @geci mapper */
export class Site {
  /** @geci mapper convert="csv" */
  topics: string[] = [];

  //<editor-fold id="mapper">
  toMap(): Record<string, unknown> {
    return { topics: converting((item) => csv.to(item), this.topics, "topics") };
  }

  static fromMap(map: unknown): Site {
    const { topics } = readObject(map);
    const site = new Site();
    if (topics !== undefined) {
      site.topics = converting((item) => csv.from(item), readString(topics, "topics"), "topics");
    }
    return site;
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
type Key = string | number;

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
//</editor-fold>
