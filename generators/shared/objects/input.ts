import type { Field, Located, Parameter, ResolvedType } from "../../../src/kit/index.js";
import { includesKind, isOpen } from "../types/types.js";

/** One value that goes into making an object: a parameter, a key of an options object, or a field. */
export interface Input<Options> {
  readonly name: string;
  /** What may be given. */
  readonly type: string;
  readonly resolvedType: ResolvedType;
  /** Whether `undefined` is a value of it, and so cannot stand for "not given". */
  readonly admitsUndefined: boolean;
  /** Whether the object can be made without it. */
  readonly optional: boolean;
  readonly rest?: boolean;
  /** Whether leaving it out gives some value other than `undefined`. */
  readonly hasDefault: boolean;
  /** That value's code, where it is known. */
  readonly initializer: string | undefined;
  /** What to pass for it when it is not given, where `undefined` would be taken as a value. */
  readonly absent?: string | undefined;
  /** A tag or the filter leaves it out, but the constructor has a place for it. */
  readonly skipped: boolean;
  /** Whether it is declared in a base class or another file, where its initialiser's names mean other things. */
  readonly foreign: boolean;
  readonly doc: string;
  readonly at: Located;
  readonly options: Options;
  /** The parameter that it is, if it is a whole one. */
  readonly parameter?: Parameter | undefined;
  /** Its name in the flow of the code that takes it. One that generated code assigns has none. */
  readonly path?: string | undefined;
  /** Whether it is an object that the other inputs, its keys, are laid over. */
  readonly underlies?: boolean;
  /** Whether `write` calls a setter that the user wrote. */
  readonly throughSetter?: boolean | undefined;
  /** The field that keeps it. */
  readonly field?: Field<Options> | undefined;
  /** Reads it back from a finished object, changed perhaps by what took it. */
  readonly read?: ((object: string) => string) | undefined;
  /** The statement that sets it on a finished object. */
  readonly write?: ((object: string, value: string) => string) | undefined;
}

/** The code for an input's value. */
export interface Value {
  readonly code: string;
  /** The condition under which there is a value, unless there always is. */
  readonly given?: string | undefined;
  /** Code that gives `undefined` where there is none, if that is shorter than asking. */
  readonly orUndefined?: string | undefined;
}

/** Gives nothing for an input that is left out. */
export type ValueOf<Options> = (input: Input<Options>) => Value | undefined;

export function admitsUndefined({ optional, writeType, definedType, resolvedType }: Field): boolean {
  return writeType !== definedType || isOpen(resolvedType) || (!optional && includesKind(resolvedType, "undefined"));
}

/** A field or key as an input, with no way yet to read or write it. */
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

/** The default of a field for which `undefined` is another value, so that passing `undefined` cannot ask for it. */
export function explicitDefault(field: Field): string | undefined {
  return admitsUndefined(field) && field.initializer !== "undefined" ? field.initializer : undefined;
}
