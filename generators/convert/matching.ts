// How targets are matched to sources. The `convert` generator and the mapper's `to` and `from` each implement this.
import type { Field, ResolvedType } from "../../src/kit/index.js";
import type { Input } from "../shared/objects/input.js";
import type { Factory } from "./products.js";
import type { NamedSource, Source } from "./sources.js";

/** Where in the result a value goes. */
export interface Place {
  readonly path: readonly string[];
  /** The fields along the path, in the target and in the source. */
  readonly targets: readonly (Field | undefined)[];
  readonly sources: readonly (Field | undefined)[];
  /** The source objects that are being read, the innermost last. */
  readonly around: readonly { readonly path: readonly string[]; readonly namedSources: readonly NamedSource[] }[];
}

export const TOP: Place = { path: [], targets: [], sources: [], around: [] };

/** A function of the user's that converts a value. */
export interface Callee {
  readonly call: (value: string) => string;
  /** The function's name, if it can be passed as a callback. */
  readonly name?: string | undefined;
  /** Whether it is a `{ to, from }` converter, whose errors must be given the value's path. */
  readonly isConverter?: boolean;
}

export interface Matching extends Factory {
  readonly zone: "local" | "utc" | "required";
  /** Whether a flat name such as `address_street` may match a nested property. */
  readonly flattens: boolean;
  /** Whether a method of `this` has been chosen for a value. */
  readonly needsThis: boolean;
  /** Whether an option names this target or one inside it. */
  isNamedInOptions(place: Place): boolean;
  isIgnored(place: Place): boolean;
  /** Finds a target's source. Returns undefined if there is none, and `null` after reporting an error. */
  find(namedSources: readonly NamedSource[], input: Input<unknown>, place: Place): Source | undefined | null;
  /** Whether `find` would find a source. Reports nothing. */
  has(namedSources: readonly NamedSource[], input: Input<unknown>): boolean;
  /** A converter for this one field. It is also passed `null` or `undefined` if `takes` includes them. */
  fieldCallee?(source: Source, place: Place): (Callee & { readonly takes: ResolvedType }) | undefined;
  calleeFor(from: ResolvedType, to: ResolvedType, place: Place): Callee | undefined;
  lacks(place: Place, input: Input<unknown>, from: string, to: string): void;
  cannotSet(place: Place, field: Field, to: string): void;
  /**
   * Reports an impossible conversion. `types` is given if the cause is a `null` or `undefined` that cannot be stored.
   */
  refuse(place: Place, reason: string, types?: readonly [ResolvedType, ResolvedType]): void;
}
