import type { Field, Method } from "./model.js";

/**
 * A list of strings is a choice between them. An `expression` must parse, and a `list` is split at commas and spaces. A
 * `filter` arrives as a predicate on fields, and a `memberFilter` as a predicate on fields and methods.
 */
type OptionType =
  "string" | "boolean" | "number" | "list" | "expression" | "filter" | "memberFilter" | readonly string[];

/**
 * Declares one option. Its TypeScript type, its validation and its line in `ts-geci list` all come from this
 * declaration.
 */
export interface OptionDeclaration {
  readonly type: OptionType;
  readonly default?: string | number | boolean | readonly string[];
  /** One sentence, for `ts-geci list`. */
  readonly doc?: string;
  /** Restricts where the option may be set. By default it may be set on both a field and the target. */
  readonly on?: "field" | "target";
  /** Whether a subclass inherits the option from its base class's tag or marker, unless the subclass sets it. */
  readonly inherited?: boolean;
  /** Whether a field whose tag sets this option is a cache, and so is `transient` for every generator. */
  readonly transient?: boolean;
  /** Whether code may pass a function of the field instead of a value. Read such an option from `field.options`. */
  readonly computed?: boolean;
  /**
   * Whether code may pass a function from text to text instead of a value. `generate` receives that function unchanged.
   */
  readonly orFunction?: boolean;
}

/** A generator's options by name. A bare value is short for a declaration with that default and its type. */
export type OptionDeclarations = Readonly<
  Record<string, string | number | boolean | readonly string[] | OptionDeclaration>
>;

/** A filter, as code passes it and as `generate` receives it. */
export type FieldPredicate = (field: Field) => boolean;

interface ValueByType {
  string: string;
  expression: string;
  boolean: boolean;
  number: number;
  list: readonly string[];
  filter: FieldPredicate;
  memberFilter: (member: Field | Method) => boolean;
}

type ValueOf<Declaration> = Declaration extends { readonly type: infer Type }
  ? Type extends keyof ValueByType
    ? ValueByType[Type]
    : Type extends readonly (infer Choice)[]
      ? Choice
      : never
  : Declaration extends string
    ? string
    : Declaration extends number
      ? number
      : Declaration extends boolean
        ? boolean
        : readonly string[];

type Unset<Declaration> = Declaration extends { readonly type: unknown; readonly default?: undefined }
  ? undefined
  : never;

type OrFunction<Declaration> = Declaration extends { readonly orFunction: true } ? (text: string) => string : never;

/** The options as `generate` receives them. */
export type OptionValues<Declarations> = {
  readonly [Name in keyof Declarations]:
    ValueOf<Declarations[Name]> | OrFunction<Declarations[Name]> | Unset<Declarations[Name]>;
};

/** The options as code passes them. */
export type OptionInputs<Declarations> = {
  readonly [Name in keyof Declarations]?:
    | ValueOf<Declarations[Name]>
    | OrFunction<Declarations[Name]>
    | (Declarations[Name] extends { readonly type: "filter" | "memberFilter" } ? string : never)
    | (Declarations[Name] extends { readonly computed: true } ? (field: Field) => string | undefined : never)
    | undefined;
} & { readonly filter?: string | FieldPredicate | undefined };

/** The options that every generator has. */
export const COMMON_OPTIONS: Readonly<Record<"filter" | "skip", OptionDeclaration>> = {
  filter: {
    type: "filter",
    on: "target",
    doc: "Which fields to use. By default, all except static fields and those that hold functions.",
  },
  skip: { type: "boolean", default: false, on: "field", doc: "Leaves this field out." },
};

/** Expands each declaration to its long form, and appends the common options. */
export function declaredOptions(declarations: OptionDeclarations = {}): ReadonlyMap<string, OptionDeclaration> {
  const own = Object.entries(declarations).map(([name, declared]): [string, OptionDeclaration] => {
    if (typeof declared === "object")
      return [name, "type" in declared ? declared : { type: "list", default: declared }];
    return [name, { type: typeof declared as "string" | "number" | "boolean", default: declared }];
  });
  return new Map([...own, ...Object.entries(COMMON_OPTIONS)]);
}
