import type { Field } from "./model.js";

/**
 * What some code does to an object's fields, as far as its source shows. An input is named by its parameter's
 * position: `"0"`, or `"0.port"` for one key of it.
 */
export interface Flow {
  /** Nothing for a field that the code does not set. */
  originOf(field: Field): Origin | undefined;
  /** What it returns. */
  readonly result: Origin | undefined;
  /** What it may refuse, or hands to code that cannot be seen. */
  readonly checked: Sources;
  /** The part of that for which it asks more than that it is there, whole, or large enough. */
  readonly limited: Sources;
  /** The inputs that it changes in place: the object itself, or something inside it. */
  readonly mutated: ReadonlyMap<string, "itself" | "inside">;
  /** The inputs that it hands to code which was not followed, and which could change them. */
  readonly exposed: ReadonlySet<string>;
  /** The fields that it may define as properties that cannot be assigned to. */
  readonly defined: readonly Field[];
  /** In a method: the same for what a field held. */
  mutationOf(field: Field): "itself" | "inside" | undefined;
  /** The inputs that go to a constructor or method which is only declared. */
  readonly unseen: readonly string[];
  /** `frozen` by `Object.freeze`; `readonly` by `Object.defineProperty`, which can be undone. */
  readonly lock: "none" | "readonly" | "frozen";
  /** Whether it locks only where `new.target` is the class itself. */
  readonly locksExactClass: boolean;
  /** Whether an object made without its constructor would be broken, or only might be. */
  readonly needsConstructor: "yes" | "perhaps" | "no";
  /** The methods that it replaces with ones bound to the object. */
  readonly boundMethods: readonly string[];
  /** Whether a copy should pass over the constructors of the subclasses that do not copy themselves. */
  readonly skipsSubclasses: boolean;
}

/** What a value is made from. */
export interface Sources {
  readonly fields: readonly Field[];
  /** The inputs that it uses other than by way of those fields. */
  readonly inputs: readonly string[];
}

/** Where one value comes from. */
export interface Origin extends Sources {
  /** What was done to `input` or `field`. A `normalized` value is still the same thing, trimmed or sorted perhaps. */
  readonly treatment: "stored" | "copied" | "normalized" | "computed";
  /** The input that it is, unless it is computed. */
  readonly input: string | undefined;
  /** In a method: the field whose earlier value it is, unless it is computed. */
  readonly field: Field | undefined;
  /** What takes the place of a missing value, as in `port ?? 80`. */
  readonly fallback: string | undefined;
  /** Which values count as missing, if any do. */
  readonly replaces: "undefined" | "nullish" | "falsy" | undefined;
  /** The input that a setter was given as it is, where a setter stores this. */
  readonly viaSetter: string | undefined;
  /** The method that set it, where the constructor calls one with no arguments. */
  readonly setBy: string | undefined;
  /** The literal that a subclass gives to a field of its base class. */
  readonly fixed: string | number | boolean | undefined;
  /** The literal that it is. */
  readonly literal: string | number | boolean | undefined;
  /** Where the code works it out unless it is given, as in `total ?? sum(prices)`: where that value comes from. */
  readonly unlessGiven: Origin | undefined;
  /** Whether it holds a function that is bound to the object. */
  readonly bound: boolean;
  /** Whether it is such a function itself, whatever its type says. */
  readonly isBoundFunction: boolean;
  /** Whether it is what `Object.freeze` gave. */
  readonly frozen: boolean;
  /**
   * Code that works it out again from an object's other fields, where that can be written in this region. `given` is
   * the code for one input.
   */
  formula(object: string, given?: { readonly input: string; readonly code: string }): string | undefined;
}
