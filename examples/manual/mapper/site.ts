export const csv = { to: (words: string[]) => words.join(","), from: (text: string) => text.split(",") };

/** @geci mapper */
export class Site {
  /** @geci mapper convert="csv" */
  topics: string[] = [];

  //<editor-fold id="mapper">
  toMap(): Record<string, unknown> {
    return { topics: csv.to(this.topics) };
  }

  static fromMap(map: unknown): Site {
    const { topics } = readObject(map);
    const site = new Site();
    if (topics !== undefined) site.topics = csv.from(readString(topics, "topics"));
    return site;
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
type Key = string | number;

function fail(expected: string, ...steps: (Key | undefined)[]): never {
  const keys = steps.filter((key) => key !== undefined);
  const parts = keys.map((key) => (typeof key === "number" ? `[${String(key)}]` : `.${key}`));
  const path = parts.join("").replace(/^\./, "");
  const message = `Invalid ${path ? `"${path}"` : "value"}: expected ${expected}`;
  throw Object.assign(new TypeError(message), { path, keys, expected });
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
//</editor-fold>
