// What differs between a signature's conversion and the mapper's `to` and `from`.
import type { Field, ResolvedType } from "../../src/kit/index.js";
import type { Input } from "../shared/objects/input.js";
import type { Factory } from "./products.js";
import type { Offer, Source } from "./sources.js";

/** Where in the result a value goes. */
export interface Place {
  readonly path: readonly string[];
  /** The fields on the way there, on both sides. */
  readonly targets: readonly (Field | undefined)[];
  readonly sources: readonly (Field | undefined)[];
  /** The objects that are being read, the innermost last. */
  readonly around: readonly { readonly path: readonly string[]; readonly offers: readonly Offer[] }[];
}

export const TOP: Place = { path: [], targets: [], sources: [], around: [] };

/** A function of the user's that converts a value. */
export interface Callee {
  readonly call: (value: string) => string;
  /** Its name, where it can be passed as it is. */
  readonly name?: string | undefined;
  /** A converter's failures gain their path. */
  readonly isConverter?: boolean;
}

export interface Matching extends Factory {
  readonly zone: "local" | "utc" | "required";
  /** Whether a flat name may stand for a path. */
  readonly flattens: boolean;
  /** Whether a method of `this` has been chosen for a value. */
  readonly needsThis: boolean;
  /** Whether an option speaks of this target or of one inside it. */
  isNamedInOptions(place: Place): boolean;
  isIgnored(place: Place): boolean;
  /** `null` after an error. */
  find(offers: readonly Offer[], input: Input<unknown>, place: Place): Source | undefined | null;
  /** Whether `find` has something, with no complaint. */
  has(offers: readonly Offer[], input: Input<unknown>): boolean;
  /** For this field alone. It gets the empty values that `takes` has. */
  fieldCallee?(source: Source, place: Place): (Callee & { readonly takes: ResolvedType }) | undefined;
  calleeFor(from: ResolvedType, to: ResolvedType, place: Place): Callee | undefined;
  lacks(place: Place, input: Input<unknown>, from: string, to: string): void;
  cannotSet(place: Place, field: Field, to: string): void;
  /** `types` are those of an empty value that has nowhere to go. */
  refuse(place: Place, reason: string, types?: readonly [ResolvedType, ResolvedType]): void;
}
