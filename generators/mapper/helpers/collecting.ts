// The helpers of the `schema` generator. They record each problem under its key, and continue with the next value.

export const MAX_ISSUES = 100;

export const COLLECTING: string = String.raw`
interface Schema<Input, Output> {
  /** Throws a TypeError whose message and issues hold every problem. */
  readonly parse: (value: unknown) => Output;
  /** For another schema's code. */
  readonly read: Read<Output>;
  readonly "~standard": Standard<Input, Output>;
}

type InputOf<Given> = Given extends Schema<infer Input, unknown> ? Input : never;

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

interface Fields {
  readonly source: Record<string, unknown>;
  readonly found: Issue[];
}

function fieldsOf(value: unknown): Fields {
  return { source: readObject(value), found: [] };
}

function attempt<Made>(found: Issue[], read: Read<Made>, value: unknown, key?: Key): Made {
  try {
    return read(value);
  } catch (error) {
    if (unlessOverflow(error) !== error) throw error;
    for (const { message, path } of issuesIn(error)) found.push({ message, path: key === undefined ? path : [key, ...path] });
    const { most = ${MAX_ISSUES} } = fail as { most?: number };
    if (found.length >= most) throwIfAny(found.slice(0, most));
    return undefined as Made;
  }
}

// A stack costs more than all the reading, and a failure that never reaches the caller needs none.
function withoutStack(): TypeError {
  return Object.create(TypeError.prototype) as TypeError;
}

function throwIfAny(found: Issue[]): void {
  if (found.length > 0) throw Object.assign(withoutStack(), { found, keys: found[0]?.path });
}

function take<Made>({ source, found }: Fields, key: string, read: Read<Made>): Made {
  return attempt(found, read, source[key], key);
}

function takeIf<Made>({ source, found }: Fields, key: string, read: Read<Made>): Made | undefined {
  const value = source[key];
  return value === undefined ? undefined : attempt(found, read, value, key);
}

function takeOr<Made>({ source, found }: Fields, key: string, read: Read<Made>, fallback: unknown): Made {
  const { [key]: value = fallback } = source;
  return attempt(found, read, value, key);
}

// An earlier index signature has the first say on a key.
function takeOthers<Known extends object>(from: Fields, known: Known, taken: readonly string[], ...signatures: [read: Read<unknown>, fits?: (key: string) => boolean][]): Known & Record<string, never> {
  for (const name in from.source) {
    if (taken.includes(name) || Object.getOwnPropertyDescriptor(known, name)) continue;
    const [read] = signatures.find(([, fits]) => fits?.(name) ?? true) ?? [];
    if (read) put(known, name, take(from, name, read));
  }
  return known as Known & Record<string, never>;
}

function complete<Made>({ found }: Fields, made: Made): Made {
  throwIfAny(found);
  return made;
}

type Sparse<Made> = { [Name in keyof Made]: Made[Name] | undefined };

// Leaves out the keys that have no value.
function compact<Made>({ found }: Fields, values: Sparse<Made>): Made {
  throwIfAny(found);
  if (!Object.values(values).includes(undefined)) return values as Made;
  const made = {};
  for (const name of Object.keys(values)) {
    const value = values[name as keyof Made];
    if (value !== undefined) put(made, name, value);
  }
  return made as Made;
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

function arrayOf<Item>(read: Read<Item>): Read<Item[]> {
  return (value) => everyItem(value, read);
}

function everyValue<Item>(value: unknown, read: Read<Item>): Record<string, Item> {
  const from = fieldsOf(value);
  const record: Record<string, Item> = {};
  for (const name in from.source) put(record, name, take(from, name, read));
  return complete(from, record);
}

function everyPlace(items: unknown[], least: number, fixed: Read<unknown>[], rest: Read<unknown>, tail: Read<unknown>[] = []): unknown {
  const length = Math.max(items.length, least);
  const found: Issue[] = [];
  const readerAt = (index: number): Read<unknown> => (index < fixed.length ? (fixed[index] ?? rest) : (tail[index - length + tail.length] ?? rest));
  const made = Array.from({ length }, (_, index) => attempt(found, readerAt(index), items[index], index));
  throwIfAny(found);
  return made;
}

function alsoChecking<Made>(value: unknown, check: Read<unknown>, read: Read<Made>): Made {
  const found: Issue[] = [];
  attempt(found, check, value);
  const made = attempt(found, read, value);
  throwIfAny(found);
  return made;
}

function collectOthers(value: unknown, readers: KeyReaders, ...own: string[]): void {
  const from = fieldsOf(value);
  for (const [name, declared] of Object.entries(readers)) {
    if (!own.includes(name) && Object.getOwnPropertyDescriptor(from.source, name)) takeIf(from, name, (given) => readEither(given, ...declared));
  }
  throwIfAny(from.found);
}`;
