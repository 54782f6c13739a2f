// What is known about a value during symbolic evaluation.
import type { ts } from "#compiler";
import type { Origin } from "../../kit/flow.js";

type Treatment = Exclude<Origin["treatment"], "computed">;

export interface Arguments {
  readonly values: readonly Value[];
  /** A spread of unknown length that follows `values`. */
  readonly rest?: Value | undefined;
}

/** A test of whether a value is present. */
export interface Presence {
  /** The tested value. Undefined for `arguments.length`, which may test any parameter. */
  readonly of: Value | undefined;
  readonly replaces: Origin["replaces"];
}

export interface Value {
  /** The values that this one is computed from, including conditions. */
  readonly parts: Value[];
  /** Set for an unchanged input: its name. A field's value before a method ran is named `this.` and the field's key. */
  readonly input?: string;
  /** Set if this is another value that was stored, copied or normalised, perhaps with a default. */
  readonly from?: {
    readonly value: Value;
    readonly treatment: Treatment;
    readonly fallback?: ts.Expression | undefined;
    /** The value of the default. */
    readonly otherwise?: Value | undefined;
    readonly replaces?: Origin["replaces"];
  };
  /** The objects that this value may be identical to. */
  readonly aliases?: readonly Value[];
  /** The objects that may contain this value. */
  readonly within?: readonly Value[];
  /** The key of the field that this value was read from. */
  readonly read?: string;
  readonly presence?: Presence;
  /** The outcome of a condition, if it is certain. */
  readonly truth?: boolean;
  /** The expression, if the value is a literal or a name from outside the analysed code. */
  readonly literal?: ts.Expression;
  /** An object literal's entries, in order. An entry with no key is a spread. */
  readonly entries?: readonly { readonly key?: string; readonly value: Value }[];
  readonly elements?: Arguments;
  readonly callable?: ts.FunctionLikeDeclaration;
  /** Whether this is a function that is bound to the object. */
  readonly bound?: boolean;
  /** Whether the value depends on `new.target`. */
  readonly usesNewTarget?: boolean;
  readonly isFrozen?: boolean;
  /** Whether this is a `new Set(...)`, which drops duplicates. */
  readonly isNewSet?: boolean;
  isMutated?: boolean;
}

export const SELF: Value = Object.freeze({ parts: [] });
export const UNDEFINED: Value = Object.freeze({ parts: [], truth: false });

export const EARLIER = "this.";

export const isEarlier = (input: string | undefined): boolean => input?.startsWith(EARLIER) === true;

export const computed = (...parts: Value[]): Value => ({ parts });

export const pieceOf = (...wholes: Value[]): Value => ({ parts: [...wholes], within: wholes });

export const treated = (value: Value, treatment: Treatment, ...more: Value[]): Value => ({
  parts: [value, ...more],
  from: { value, treatment },
});

export const aliasOf = (value: Value): Value => ({ ...treated(value, "stored"), aliases: [value] });

/** If the value was read from a field, returns the value that was stored there. */
export const actual = (value: Value): Value =>
  value.read !== undefined && value.from ? actual(value.from.value) : value;

/** An array with the items of `value`. `[...new Set(tags)]` is no mere copy of `tags`. */
export const arrayFrom = (value: Value): Value => treated(value, actual(value).isNewSet ? "normalized" : "copied");

/** These values and all that they are computed from. The search does not go past a value for which `stopsAt` holds. */
export function madeFrom(roots: readonly Value[], stopsAt = (value: Value): boolean => value === SELF): Set<Value> {
  const found = new Set(roots);
  for (const value of found) if (!stopsAt(value)) for (const part of value.parts) found.add(part);
  return found;
}

export const inputsAmong = (values: readonly Value[]): string[] =>
  values.map(({ input }) => input).filter((input) => input !== undefined);

export const inputsOf = (...values: Value[]): string[] => inputsAmong([...madeFrom(values)]);

/** Whether two inputs are the same, or one is a key of the other. */
export const overlaps = (a: string, b: string): boolean => a === b || a.startsWith(`${b}.`) || b.startsWith(`${a}.`);

interface InputSource {
  readonly input: string;
  readonly treatment: Treatment;
  readonly fallback?: ts.Expression | undefined;
  readonly otherwise?: Value | undefined;
  readonly replaces?: Origin["replaces"];
}

const TREATMENTS: readonly Treatment[] = ["stored", "copied", "normalized"];
const MISSING: readonly Origin["replaces"][] = [undefined, "undefined", "nullish", "falsy"];

const worse = <Rank>(ranks: readonly Rank[], a: Rank, b: Rank): Rank => (ranks.indexOf(a) > ranks.indexOf(b) ? a : b);

/** The input that a value is taken from, and the strongest treatment that it had on the way. */
export function inputSourceOf({ input, from, isMutated }: Value): InputSource | undefined {
  const inner = from && inputSourceOf(from.value);
  const inputSource: InputSource | undefined =
    from && inner
      ? {
          input: inner.input,
          treatment: worse(TREATMENTS, from.treatment, inner.treatment),
          fallback: inner.fallback ?? from.fallback,
          otherwise: inner.otherwise ?? from.otherwise,
          replaces: worse(MISSING, from.replaces, inner.replaces),
        }
      : input === undefined
        ? undefined
        : { input, treatment: "stored" };
  return inputSource && isMutated ? { ...inputSource, treatment: "normalized" } : inputSource;
}

/** Merges the two values that a condition chooses between. `sourceOf` returns the code of a default. */
export function either(
  a: Value,
  b: Value,
  condition: Value,
  sourceOf: (value: Value) => ts.Expression | undefined,
): Value {
  if (a === b) return a;
  const merged = { parts: [a, b, condition], aliases: [a, b] };
  const tested = condition.presence?.of && inputSourceOf(condition.presence.of)?.input;
  const isKeyOfTested = (input: string): boolean => tested !== undefined && input.startsWith(`${tested}.`);
  const isTested = (input: string): boolean =>
    condition.presence !== undefined && (!condition.presence.of || tested === input || isKeyOfTested(input));
  const choices = [
    { value: a, other: b },
    { value: b, other: a },
  ].flatMap(({ value, other }) => {
    const inputSource = inputSourceOf(value);
    return inputSource ? [{ value, other, ...inputSource }] : [];
  });
  const [first, second] = choices;
  if (first && first.input === second?.input)
    return { ...merged, from: { value: a, treatment: worse(TREATMENTS, first.treatment, second.treatment) } };
  const independent = choices.filter(({ input, other }) => !inputsOf(other).some((used) => overlaps(used, input)));
  const given = independent.find(({ input }) => isTested(input));
  if (given) {
    const { value, other } = given;
    const fallback = other === UNDEFINED ? undefined : sourceOf(other);
    // `if (options)` does not replace a falsy `options.port`, only a missing one.
    const replaces = isKeyOfTested(given.input)
      ? condition.presence?.replaces && "undefined"
      : condition.presence?.replaces;
    return { ...merged, from: { value, treatment: "stored", fallback, otherwise: other, replaces } };
  }
  // As in `if (value !== this.#name) this.#name = value`.
  const [assigned] = independent.filter(({ input, other }) => !isEarlier(input) && isEarlier(other.input));
  if (assigned) return { ...merged, from: { value: assigned.value, treatment: "stored" } };
  // As in `n < 0 ? 0 : n`.
  const [bounded] = independent.filter(({ other }) => inputsOf(other).length === 0);
  return bounded ? { ...merged, from: { value: bounded.value, treatment: "normalized" } } : merged;
}
