// The helpers that the mapper's `schema` option uses to find every problem in an input.

export const CHECKING: string = String.raw`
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
      const call = underWay("geci check");
      const outer = call.notes;
      call.notes = new Map();
      const issues = issuesOf((given) => nestsPast(given, 200) || check(given), value);
      call.notes = outer;
      return { issues: issues.length > 0 ? issues : issuesIn(error) };
    }
  }
  return { version: 1, vendor: "geci", validate };
}

function checkOnce(check: unknown, value: unknown, run: () => unknown): unknown {
  const all = underWay("geci check").notes as Map<unknown, Map<unknown, { error?: unknown }>>;
  const known = all.get(check) ?? new Map<unknown, { error?: unknown }>();
  all.set(check, known);
  try {
    if (!known.has(value)) run();
  } catch (error) {
    known.set(value, { error });
  }
  const outcome = known.get(value) ?? {};
  known.set(value, outcome);
  if ("error" in outcome) throw outcome.error;
  return true;
}

function nestsPast(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((item) => nestsPast(item, depth - 1));
}

function issuesIn(error: unknown): Issue[] {
  const { found, expected, keys, ownMessage } = Object(error) as Record<string, unknown>;
  if (typeof ownMessage === "string") return [{ message: ownMessage, path: keys as Key[] }];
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

function checkKeys(value: unknown, checks: Record<string, Read<unknown>>, ...others: [check: Read<unknown>, fits?: (key: string) => boolean][]): true {
  const object = ownKeys(value);
  const known = new Map(Object.entries(checks));
  const names = [...new Set([...known.keys(), ...Object.keys(object)])];
  const checkOf = (name: string): Read<unknown> => known.get(name) ?? others.find(([, fits]) => fits?.(name) ?? true)?.[0] ?? asItIs;
  return checkAll(names.map((name) => [checkOf(name), object[name], name] as const));
}

function eachItem(rest: Read<unknown>, fixed: Read<unknown>[] = [], tail: Read<unknown>[] = []): Read<unknown> {
  return (value) => {
    const items = readTuple(value);
    const length = Math.max(items.length, fixed.length + tail.length);
    const checkAt = (index: number): Read<unknown> => (index < fixed.length ? (fixed[index] ?? rest) : (tail[index - length + tail.length] ?? rest));
    return checkAll(Array.from({ length }, (_, index) => [checkAt(index), items[index], index] as const));
  };
}

function eachValue(check: Read<unknown>): Read<unknown> {
  return (value) => checkKeys(value, {}, [check]);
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
