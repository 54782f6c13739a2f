// Types as the checker sees them.
import type { Node } from "ts-morph";
import type { DocTag, Members, Signature } from "./model.js";

/** The category of a `ResolvedType`. */
export type TypeKind =
  | (
      | "any"
      | "unknown"
      | "never"
      | "void"
      | "undefined"
      | "null"
      | "string"
      | "number"
      | "boolean"
      | "bigint"
      | "symbol"
    )
  | ("union" | "intersection" | "array" | "tuple" | "function" | "object" | "typeParameter" | "other");

/** One element of a tuple type. */
export interface TupleElement {
  readonly type: ResolvedType;
  readonly optional: boolean;
  /** Whether this is a rest element, as in `...string[]`. `type` is then the type of one element. */
  readonly rest: boolean;
}

export interface IndexSignature {
  readonly key: ResolvedType;
  readonly value: ResolvedType;
  /** `value`, with the aliases that it is written with. See `Typed.writtenType`. */
  readonly writtenValue: ResolvedType;
}

/** A type alias that a type is written with. */
export interface Alias {
  readonly name: string;
  readonly docTags: readonly DocTag[];
  /** Identifies the alias in all regions of a file. Do not write it into generated code. */
  readonly id: number;
}

/** A type as the checker sees it. Within one region, one type is always the same object. */
export interface ResolvedType extends Members {
  /** A literal or an enum member has the kind of its value. */
  readonly kind: TypeKind;
  /** Identifies the type in all regions of a file, as a `fileHelper` key needs. Do not write it into code. */
  readonly id: number;
  /** The type as code that is valid in this file. It is never truncated. */
  readonly text: string;
  /** The name of the type's class, interface, enum or alias. */
  readonly name: string | undefined;
  /** Whether the type comes from the standard library or the DOM, as `Date` and `Map` do. */
  readonly builtIn: boolean;
  /** The installed package that declares the type, such as `@types/node`. */
  readonly packageName: string | undefined;
  /** False for a named type that its file does not export. */
  readonly exported: boolean;
  /** The ts-morph node of the type's declaration, for reading only. */
  readonly node: Node | undefined;
  /** The JSDoc tags on the type's declaration. */
  readonly docTags: readonly DocTag[];
  /** The declaration's doc comment, in the same format as `Declared.doc`. */
  readonly doc: string;
  /** The value of a literal or an enum member. */
  readonly value: string | number | bigint | boolean | undefined;
  /** The type arguments. For an array this is its element type, and for a tuple its element types. */
  readonly arguments: readonly ResolvedType[];
  /** The type arguments of the type's alias: `User` in `Readonly<User>`, and `string` in `Uppercase<string>`. */
  readonly aliasArguments: readonly ResolvedType[];
  /** For a `writtenType`: the aliases that it is written with, the outermost first. */
  readonly aliases: readonly Alias[];
  /** For a `writtenType`: the same type without its aliases. For any other type: the type itself. */
  readonly plain: ResolvedType;
  /** The elements of a tuple. */
  readonly elements: readonly TupleElement[];
  /** The texts and placeholders of a template literal type, in order. */
  readonly templateParts: readonly (string | ResolvedType)[];
  /** The classes and interfaces that the type extends. */
  readonly bases: readonly ResolvedType[];
  /** Whether the type mentions a type parameter, and so can be written only where that parameter is in scope. */
  readonly generic: boolean;
  /** The parts of a union or intersection. */
  readonly parts: readonly ResolvedType[];
  /**
   * Like `parts`, but a named union inside a union is not flattened, and an alias or enum keeps its written order. A
   * `writtenType` that the checker reduces to `string` or `number`, such as `Email | ""`, keeps its written members.
   */
  readonly writtenParts: readonly ResolvedType[];
  /** This type without `null` and `undefined`. */
  readonly nonNull: ResolvedType;
  /** Whether a value may be `null` or `undefined`. Always true without `strictNullChecks`. */
  readonly nullable: boolean;
  /** Whether the type has a member of this name. Unlike the member lists, this counts the region's own output. */
  has(name: string, where?: { readonly static?: boolean }): boolean;
  /** Whether this is the instance type of a class. */
  readonly isClass: boolean;
  /** Whether this is the type `this`, as in a signature's `declaredReturnType`. */
  readonly isThis: boolean;
  /** Whether this is an enum, or a member of one. */
  readonly isEnum: boolean;
  /** For a member of an enum, its name. */
  readonly enumMember: string | undefined;
  readonly indexSignatures: readonly IndexSignature[];
  /** The value type of the first index signature, if there is one. */
  readonly indexed: ResolvedType | undefined;
  /** The key type of the first index signature, if there is one. */
  readonly indexKey: ResolvedType | undefined;
  /** The call signatures of a function type. */
  readonly signatures: readonly Signature[];
  /** Whether another type, or one primitive value, may be assigned to this one. */
  accepts(other: ResolvedType | string | number | boolean | bigint): boolean;
}
