// Types as the checker sees them.
import type { Node } from "ts-morph";
import type { DocTag, Members, Signature } from "./model.js";

/** What sort of type a `ResolvedType` is. */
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
  /** Whether it stands for any number of elements, each of this type. */
  readonly rest: boolean;
}

export interface IndexSignature {
  readonly key: ResolvedType;
  readonly value: ResolvedType;
  /** `value` as a `writtenType`. */
  readonly writtenValue: ResolvedType;
}

/** A type alias that a type is written with. */
export interface Alias {
  readonly name: string;
  readonly docTags: readonly DocTag[];
  /** The same for one declaration in all regions of a file. It must not show in code. */
  readonly id: number;
}

/** A type as the checker sees it. Within one region, one type is always the same object. */
export interface ResolvedType extends Members {
  /** A literal or an enum member has the kind of its value. */
  readonly kind: TypeKind;
  /** The same in all regions of a file, so it serves in the key of a `fileHelper`. It must not show in code. */
  readonly id: number;
  /** Printed whole, and valid in this file. */
  readonly text: string;
  /** The name of its class, interface, enum or alias. */
  readonly name: string | undefined;
  /** Whether the language or the browser declares it, as with `Date` and `Map`. */
  readonly builtIn: boolean;
  /** The installed package that declares it, such as `@types/node`. */
  readonly packageName: string | undefined;
  /** False for a named type that its file keeps to itself. */
  readonly exported: boolean;
  /** The ts-morph node of what declares that name, for reading only. */
  readonly node: Node | undefined;
  /** The JSDoc tags on that declaration. */
  readonly docTags: readonly DocTag[];
  /** Its doc comment, as a target's `doc`. */
  readonly doc: string;
  /** The value of a literal or an enum member. */
  readonly value: string | number | bigint | boolean | undefined;
  /** The type arguments; an array's element; a tuple's elements. */
  readonly arguments: readonly ResolvedType[];
  /** The type arguments of its alias: `User` in `Readonly<User>`, and `string` in `Uppercase<string>`. */
  readonly aliasArguments: readonly ResolvedType[];
  /** For a `writtenType`: the aliases that it is written with, the outermost first. */
  readonly aliases: readonly Alias[];
  /** For a `writtenType`: the same type as the checker has it. For any other, itself. */
  readonly plain: ResolvedType;
  /** The elements of a tuple. */
  readonly elements: readonly TupleElement[];
  /** The texts and placeholders of a template literal type, in order. */
  readonly templateParts: readonly (string | ResolvedType)[];
  /** The classes and interfaces that it extends. */
  readonly bases: readonly ResolvedType[];
  /** Whether it mentions a type parameter, and so can be written only where that is declared. */
  readonly generic: boolean;
  /** The parts of a union or intersection. */
  readonly parts: readonly ResolvedType[];
  /**
   * `parts`, but a named union inside a union stays whole. For an alias or an enum, in the order written. For a `writtenType`
   * that the checker reduces to `string` or `number`, such as `Email | ""`, its members as written.
   */
  readonly writtenParts: readonly ResolvedType[];
  /** This type without `null` and `undefined`. */
  readonly nonNull: ResolvedType;
  /** Whether it may be `null` or `undefined`, as every type may without `strictNullChecks`. */
  readonly nullable: boolean;
  /** Whether it has a member of this name. This alone also counts the region's own output. */
  has(name: string, where?: { readonly static?: boolean }): boolean;
  /** Whether it is the instance type of a class. */
  readonly isClass: boolean;
  /** Whether it is the type `this`. */
  readonly isThis: boolean;
  /** Whether it is an enum, or a member of one. */
  readonly isEnum: boolean;
  /** For a member of an enum, its name. */
  readonly enumMember: string | undefined;
  readonly indexSignatures: readonly IndexSignature[];
  /** The type of its values, if it has an index signature. Of several, the first. */
  readonly indexed: ResolvedType | undefined;
  /** The type of the keys of that signature. */
  readonly indexKey: ResolvedType | undefined;
  /** The ways to call it, if it is a function. */
  readonly signatures: readonly Signature[];
  /** Whether another type, or one primitive value, may be assigned to this one. */
  accepts(other: ResolvedType | string | number | boolean | bigint): boolean;
}
