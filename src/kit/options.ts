import type { Field, Method } from "./model.js";

/**
 * A list of strings is a choice between them. An `expression` is checked to parse, a `list` is split at commas, and a
 * `filter` arrives as a predicate of a field; a `memberFilter`, of a field or a method.
 */
type OptionType =
  "string" | "boolean" | "number" | "list" | "expression" | "filter" | "memberFilter" | readonly string[];

/** One option. Its TypeScript type, its validation and its line in `ts-geci list` all come from this. */
export interface OptionDeclaration {
  readonly type: OptionType;
  readonly default?: string | number | boolean | readonly string[];
  /** One sentence, for `ts-geci list`. */
  readonly doc?: string;
  /** Where it may be set, if not in both places. */
  readonly on?: "field" | "target";
  /** Whether a subclass takes it over from its base class's tag or marker, unless it sets it itself. */
  readonly inherited?: boolean;
  /** Whether a field whose tag sets it is a cache, and so `transient` for every generator. */
  readonly transient?: boolean;
  /** Whether code may give a function of the field instead. Read such an option from `field.options`. */
  readonly computed?: boolean;
  /** Whether code may give a function from text to text instead, which `generate` receives as it is. */
  readonly orFunction?: boolean;
}

/** A bare default is short for a declaration of that type. */
export type OptionDeclarations = Readonly<
  Record<string, string | number | boolean | readonly string[] | OptionDeclaration>
>;

/** A filter, as code gives it and as `generate` receives it. */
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

/** Every generator has these. */
export const COMMON_OPTIONS: Readonly<Record<"filter" | "skip", OptionDeclaration>> = {
  filter: {
    type: "filter",
    on: "target",
    doc: "Which fields to use. Without it: all but static and function-valued ones.",
  },
  skip: { type: "boolean", default: false, on: "field", doc: "Leaves this field out." },
};

/** The long form of each declaration, the common options last. */
export function declaredOptions(declarations: OptionDeclarations = {}): ReadonlyMap<string, OptionDeclaration> {
  const own = Object.entries(declarations).map(([name, declared]): [string, OptionDeclaration] => {
    if (typeof declared === "object")
      return [name, "type" in declared ? declared : { type: "list", default: declared }];
    return [name, { type: typeof declared as "string" | "number" | "boolean", default: declared }];
  });
  return new Map([...own, ...Object.entries(COMMON_OPTIONS)]);
}
