// What is known of a value while code is followed without being run.
import type { ts } from "#compiler";
import type { Origin } from "../../kit/flow.js";

type Treatment = Exclude<Origin["treatment"], "computed">;

export interface Arguments {
  readonly values: readonly Value[];
  /** A list of unknown length that follows them. */
  readonly rest?: Value | undefined;
}

/** A test of whether a value is there. */
export interface Presence {
  /** Nothing for `arguments.length`, which may be about any. */
  readonly of: Value | undefined;
  readonly replaces: Origin["replaces"];
}

export interface Value {
  /** What it is made from, conditions included. */
  readonly parts: Value[];
  /** For an input as it was given: its name. A field's earlier value is `this.` and its key. */
  readonly input?: string;
  /** The value that it stands for. */
  readonly from?: {
    readonly value: Value;
    readonly treatment: Treatment;
    readonly fallback?: ts.Expression | undefined;
    /** The value of that code. */
    readonly otherwise?: Value | undefined;
    readonly replaces?: Origin["replaces"];
  };
  /** The objects that it may be. */
  readonly aliases?: readonly Value[];
  /** The objects that it may be a piece of. */
  readonly within?: readonly Value[];
  /** The key of the field that it was read from. */
  readonly read?: string;
  readonly presence?: Presence;
  /** For a condition whose outcome is certain. */
  readonly truth?: boolean;
  /** For what comes from outside the code, or is a literal. */
  readonly literal?: ts.Expression;
  /** For an object literal, in order. One with no key is spread. */
  readonly entries?: readonly { readonly key?: string; readonly value: Value }[];
  readonly elements?: Arguments;
  readonly callable?: ts.FunctionLikeDeclaration;
  /** Whether it is a function that is bound to the object. */
  readonly bound?: boolean;
  /** Whether `new.target` decides it. */
  readonly isAboutTarget?: boolean;
  readonly isFrozen?: boolean;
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

/** Looks through the reads of a field. */
export const actual = (value: Value): Value =>
  value.read !== undefined && value.from ? actual(value.from.value) : value;

/** Every value that these are made from, themselves included, short of those that `stopsAt`. */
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

interface Standing {
  readonly input: string;
  readonly treatment: Treatment;
  readonly fallback?: ts.Expression | undefined;
  readonly otherwise?: Value | undefined;
  readonly replaces?: Origin["replaces"];
}

const TREATMENTS: readonly Treatment[] = ["stored", "copied", "normalized"];
const MISSING: readonly Origin["replaces"][] = [undefined, "undefined", "nullish", "falsy"];

const worse = <Rank>(ranks: readonly Rank[], a: Rank, b: Rank): Rank => (ranks.indexOf(a) > ranks.indexOf(b) ? a : b);

/** The input that a value stands for, and the most that was done to it on the way. */
export function standingOf({ input, from, isMutated }: Value): Standing | undefined {
  const inner = from && standingOf(from.value);
  const standing: Standing | undefined =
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
  return standing && isMutated ? { ...standing, treatment: "normalized" } : standing;
}

/** One of two values, as a condition decides. `sourceOf` gives the code of a default. */
export function either(
  a: Value,
  b: Value,
  condition: Value,
  sourceOf: (value: Value) => ts.Expression | undefined,
): Value {
  if (a === b) return a;
  const merged = { parts: [a, b, condition], aliases: [a, b] };
  const tested = condition.presence?.of && standingOf(condition.presence.of)?.input;
  const isTested = (input: string): boolean =>
    condition.presence !== undefined && (!condition.presence.of || (tested !== undefined && overlaps(tested, input)));
  const choices = [
    { value: a, other: b },
    { value: b, other: a },
  ].flatMap(({ value, other }) => {
    const standing = standingOf(value);
    return standing ? [{ value, other, ...standing }] : [];
  });
  const [first, second] = choices;
  if (first && first.input === second?.input)
    return { ...merged, from: { value: a, treatment: worse(TREATMENTS, first.treatment, second.treatment) } };
  const independent = choices.filter(({ input, other }) => !inputsOf(other).some((used) => overlaps(used, input)));
  const given = independent.find(({ input }) => isTested(input));
  if (given) {
    const { value, other } = given;
    const fallback = other === UNDEFINED ? undefined : sourceOf(other);
    return {
      ...merged,
      from: { value, treatment: "stored", fallback, otherwise: other, replaces: condition.presence?.replaces },
    };
  }
  // As in `if (value !== this.#name) this.#name = value`.
  const [assigned] = independent.filter(({ input, other }) => !isEarlier(input) && isEarlier(other.input));
  if (assigned) return { ...merged, from: { value: assigned.value, treatment: "stored" } };
  // As in `n < 0 ? 0 : n`.
  const [bounded] = independent.filter(({ other }) => inputsOf(other).length === 0);
  return bounded ? { ...merged, from: { value: bounded.value, treatment: "normalized" } } : merged;
}
