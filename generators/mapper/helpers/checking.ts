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
      const [call, failing] = [underWay("geci check"), fail as { most?: number | undefined }];
      const outer = [call.notes, failing.most] as const;
      [call.notes, failing.most] = [new Map(), Infinity];
      try {
        if (!nestsPast(value, 200)) check(value);
        return { issues: issuesIn(error) };
      } catch (problems) {
        return { issues: issuesIn(problems) };
      } finally {
        [call.notes, failing.most] = outer;
      }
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

function noKey(): never {
  return fail("no such key");
}

function noValue(): never {
  return fail("no value");
}`;
