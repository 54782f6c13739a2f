import type { Field, Located, Parameter, ResolvedType } from "../../../src/kit/index.js";
import { includesKind, isOpen } from "../types/types.js";

/** One value that goes into making an object: a parameter, a key of an options object, or a field. */
export interface Input<Options> {
  readonly name: string;
  /** The type that a caller may pass. */
  readonly type: string;
  readonly resolvedType: ResolvedType;
  /** Whether `undefined` is a valid value, and so cannot stand for "not given". */
  readonly admitsUndefined: boolean;
  /** Whether the object can be created without this input. */
  readonly optional: boolean;
  readonly rest?: boolean;
  /** Whether omitting the input results in a value other than `undefined`. */
  readonly hasDefault: boolean;
  /** The code of the default value, if it is known. */
  readonly initializer: string | undefined;
  /** The argument to pass when the input is omitted, if `undefined` would be taken as a value. */
  readonly absent?: string | undefined;
  /** Whether a tag or the filter leaves the input out, although the constructor has a parameter for it. */
  readonly skipped: boolean;
  /** Whether the input is declared in a base class or another file, so that its initialiser may not be valid here. */
  readonly foreign: boolean;
  readonly doc: string;
  readonly at: Located;
  readonly options: Options;
  /** Set if the input is a whole parameter. */
  readonly parameter?: Parameter | undefined;
  /** The input's name in a `Flow`, such as `"0.port"`. Undefined if generated code assigns the input. */
  readonly path?: string | undefined;
  /** Whether this is a base object, into which the other inputs are merged as keys. */
  readonly isBaseObject?: boolean;
  /** Whether `write` calls a setter that the user wrote. */
  readonly throughSetter?: boolean | undefined;
  /** The field that stores the input. */
  readonly field?: Field<Options> | undefined;
  /** Writes code that reads the input back from a finished object. The constructor may have changed the value. */
  readonly read?: ((object: string) => string) | undefined;
  /** Writes the statement that sets the input on a finished object. */
  readonly write?: ((object: string, value: string) => string) | undefined;
}

/** The code for an input's value. */
export interface Value {
  readonly code: string;
  /** The condition under which there is a value. Undefined if there always is one. */
  readonly given?: string | undefined;
  /** A shorter form of `given ? code : undefined`, if there is one. */
  readonly orUndefined?: string | undefined;
}

/** Returns an input's value, or undefined to leave the input out. */
export type ValueOf<Options> = (input: Input<Options>) => Value | undefined;

export function admitsUndefined({ optional, writeType, definedType, resolvedType }: Field): boolean {
  return writeType !== definedType || isOpen(resolvedType) || (!optional && includesKind(resolvedType, "undefined"));
}

/** Describes a field or key as an input. The caller adds `read` and `write`. */
export function inputFrom<Options>(field: Field, options: Options): Input<Options> {
  const { publicName, writeType, resolvedType, optional, initialized, initializer, inherited, doc, ambient } = field;
  const hasDefault = initialized && !(optional && ambient);
  return {
    name: publicName,
    type: writeType,
    resolvedType,
    admitsUndefined: admitsUndefined(field),
    optional: optional || hasDefault,
    hasDefault,
    initializer,
    skipped: false,
    foreign: inherited,
    doc,
    at: field,
    options,
  };
}

/**
 * The initialiser of a field that accepts `undefined`. Passing `undefined` cannot select it, so it is passed itself.
 */
export function explicitDefault(field: Field): string | undefined {
  return admitsUndefined(field) && field.initializer !== "undefined" ? field.initializer : undefined;
}
