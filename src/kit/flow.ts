import type { Field } from "./model.js";

/**
 * What some code does to an object's fields, as far as its source shows. An input is a value passed to that code. It is
 * named by its parameter's position: `"0"`, or `"0.port"` for one key of the parameter.
 */
export interface Flow {
  /** Where the field's value comes from. Returns undefined if the code does not set the field. */
  originOf(field: Field): Origin | undefined;
  /** Where the returned value comes from. */
  readonly result: Origin | undefined;
  /** The values that the code may reject by throwing, or passes to code whose source is not available. */
  readonly checked: Sources;
  /** The `checked` values that must pass more than a test for being present, an integer or large enough. */
  readonly limited: Sources;
  /** The inputs that the code changes in place: either the object itself, or something inside it. */
  readonly mutated: ReadonlyMap<string, "itself" | "inside">;
  /** The inputs that are passed to code which was not analysed, and which could change them. */
  readonly exposed: ReadonlySet<string>;
  /** The fields that the code may define as non-writable properties. */
  readonly defined: readonly Field[];
  /** For a method: whether it changes the field's object in place, or something inside that object. */
  mutationOf(field: Field): "itself" | "inside" | undefined;
  /** The inputs that are passed to a constructor or method with no source, as in a `.d.ts` file. */
  readonly unseen: readonly string[];
  /** How the code makes the object immutable: `frozen` by `Object.freeze`, `readonly` by `Object.defineProperty`. */
  readonly lock: "none" | "readonly" | "frozen";
  /** Whether `lock` applies only if `new.target` is the class itself. */
  readonly locksExactClass: boolean;
  /** Whether an object would be broken if it were created without running its constructor. */
  readonly needsConstructor: "yes" | "perhaps" | "no";
  /** The names of the methods that the code binds to the object, as in `this.run = this.run.bind(this)`. */
  readonly boundMethods: readonly string[];
  /** Whether a copy should run only this class's constructor, for subclasses that have no copy method. */
  readonly skipsSubclasses: boolean;
}

/** The fields and inputs that a value is computed from. */
export interface Sources {
  readonly fields: readonly Field[];
  /** The inputs that the value uses directly, and not through `fields`. */
  readonly inputs: readonly string[];
}

/** Where one value comes from. */
export interface Origin extends Sources {
  /** What was done to `input` or `field`. A `normalized` value is still the same thing, trimmed or sorted perhaps. */
  readonly treatment: "stored" | "copied" | "normalized" | "computed";
  /** The input that the value is taken from. Undefined if the value is `computed`. */
  readonly input: string | undefined;
  /** For a method: the field that the value is taken from. Undefined if the value is `computed`. */
  readonly field: Field | undefined;
  /** The code of the default for a missing value: `80` in `port ?? 80`. */
  readonly fallback: string | undefined;
  /** Which values are replaced by a default, if any are. */
  readonly replaces: "undefined" | "nullish" | "falsy" | undefined;
  /** If a setter stores the value: the input that was passed to that setter unchanged. */
  readonly viaSetter: string | undefined;
  /** The name of the method that sets the value, if the constructor calls that method with no arguments. */
  readonly setBy: string | undefined;
  /** The literal that a subclass gives to a field of its base class. */
  readonly fixed: string | number | boolean | undefined;
  /** The value itself, if it is a literal. */
  readonly literal: string | number | boolean | undefined;
  /** If the value has a computed default, as in `total ?? sum(prices)`: where that default comes from. */
  readonly unlessGiven: Origin | undefined;
  /** Whether the value is, or contains, a function that is bound to the object. */
  readonly bound: boolean;
  /** Whether the value itself is a bound function, whatever its declared type. */
  readonly isBoundFunction: boolean;
  /** Whether the value is the result of `Object.freeze`. */
  readonly frozen: boolean;
  /**
   * Returns an expression that recomputes the value from the other fields of `object`, or undefined if this region
   * cannot write one. `given` supplies the code for one input.
   */
  formula(object: string, given?: { readonly input: string; readonly code: string }): string | undefined;
}
