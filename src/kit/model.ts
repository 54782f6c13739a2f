import type { Node } from "ts-morph";
import type { Location } from "../report/diagnostic.js";
import type { Flow } from "./flow.js";
import type { ResolvedType } from "./resolved-type.js";

/** Who may use a member. */
export type Access = "public" | "protected" | "private";

/** Something that an error can point at. */
export interface Located {
  /** For a declaration in another file, this is the location of the region's target. */
  readonly location: Location;
}

/** Something with a name in the source. */
export interface Declared extends Located {
  /** As declared, without quotes: `#count`, `_name`, `content-type`, `[Symbol.iterator]`. */
  readonly name: string;
  /** The doc comment without its `@geci` tags, ending in a line break. It is "" if there is none. */
  readonly doc: string;
  /** The ts-morph node, for reading only. It shows the file as the user wrote it, with every region empty. */
  readonly node: Node | undefined;
}

/** A JSDoc tag, such as `@minimum 18`. */
export interface DocTag extends Located {
  readonly name: string;
  /** The text after the tag's name, up to the next tag. */
  readonly text: string;
  /** The rest of the line after the tag's name, including any later tags. */
  readonly restOfLine: string;
  /** Identifies the tag in all regions of a file. Do not write it into generated code. */
  readonly id: string;
  /** Whether the tag is in an installed package. */
  readonly inPackage: boolean;
  /** Resolves a name in the tag's scope. `reached` holds the arguments for `importValue`, if it can be imported. */
  valueNamed(name: string): { type: ResolvedType; reached?: [name: string, from?: string] } | undefined;
}

/** A decorator on a member or a parameter. */
export interface Decorator {
  readonly name: string;
  /** As written, with its `@` and arguments. */
  readonly text: string;
  /** Returns the decorator's code for this file. Returns undefined if it uses a name that is not exported. */
  copy(importValue: (name: string, from?: string) => string): string | undefined;
}

/** What fields and methods share. */
export interface Member extends Declared {
  /** The name as it is written in a declaration, quoted where it must be. */
  readonly key: string;
  /** The name without a leading `#` or `_`. */
  readonly publicName: string;
  /** A `#name` is private. */
  readonly access: Access;
  readonly static: boolean;
  readonly abstract: boolean;
  readonly optional: boolean;
  readonly inherited: boolean;
  /** The distance to the declaring type: 0 for the type itself, and more for each further base. */
  readonly depth: number;
  /** Whether code in this region may access the member. */
  readonly reachable: boolean;
  /** The generator whose region contains the member. A generator never sees its own region's output. */
  readonly generatedBy: string | undefined;
  /** Whether the member is declared without its source, as in a package's `.d.ts`. */
  readonly ambient: boolean;
  readonly declaringClass: string;
  readonly docTags: readonly DocTag[];
  /** The tags in comments that are not the member's JSDoc: ordinary comments above it, and any at the end of its line. */
  readonly commentTags: readonly DocTag[];
  readonly decorators: readonly Decorator[];
  /** If the member's key is a symbol, the type of that symbol. Pass it to `importValue` to name the symbol. */
  readonly keyType: ResolvedType | undefined;
  /** Writes an access to the member: `on("this")` is `this.name` or `this["content-type"]`. */
  on(object: string): string;
}

/** What fields and parameters share. */
export interface Typed<Options> {
  /** The type as written, or else as inferred. It is valid in this file, and omits the `undefined` of a `?`. */
  readonly type: string;
  /** The type of a value that is read: `type`, plus `undefined` if the declaration has a `?`. */
  readonly readType: string;
  /** The type as the checker sees it, with the class in place of `this`. Reading it starts the type checker. */
  readonly resolvedType: ResolvedType;
  /**
   * Like `resolvedType`, but it and the types inside it keep the `aliases` that the checker forgets, such as `Email`
   * for `string`. If the type is written with no alias, this is the same object as `resolvedType`.
   */
  readonly writtenType: ResolvedType;
  /** The initial or default value, as written. */
  readonly initializer: string | undefined;
  readonly decorators: readonly Decorator[];
  /** Whether a tag for this generator is on the declaration, on its getter, or inherited. */
  readonly tagged: boolean;
  /** The generator's options, overridden by those in the declaration's tags. */
  readonly options: Options & { readonly skip: boolean };
}

/** A property, a constructor parameter property, an `accessor` field, or a `get`/`set` pair. */
export interface Field<Options = unknown> extends Member, Typed<Options> {
  readonly kind: "field";
  readonly readonly: boolean;
  /** The type that may be assigned to the field under the project's tsconfig. */
  readonly writeType: string;
  /** The same as `resolvedType`, unless the field is a getter and a setter that takes another type. */
  readonly resolvedWriteType: ResolvedType;
  /** `type` without `undefined`. */
  readonly definedType: string;
  /** Whether an initialiser or a constructor gives the field a value. An ambient field is assumed to have one. */
  readonly initialized: boolean;
  /** Whether the field is a parameter property of the constructor. */
  readonly inConstructor: boolean;
  /** Whether the field's initial value is computed from a constructor parameter or from `this`. */
  readonly derived: boolean;
  /** Whether the field is declared with a `!`. */
  readonly definite: boolean;
  /** Whether the field is initialised with a function, and so acts as a method. */
  readonly holdsFunction: boolean;
  /** Whether the field is a cache, and not part of the object's value: tagged `@geci transient`, or `lazy`. */
  readonly transient: boolean;
  /** Whether a framework recomputes the field whenever its sources change, as Svelte does for `$derived`. */
  readonly keepsItself: boolean;
  /** `tagged` and `options` without what a getter's tag or a base class adds. */
  readonly own: Pick<Typed<Options>, "tagged" | "options">;
}

/** A parameter of a function, method or constructor. */
export interface Parameter<Options = unknown> extends Declared, Typed<Options> {
  /** Whether the parameter has a `?` or a default value. */
  readonly optional: boolean;
  readonly rest: boolean;
  /** Whether the parameter is a pattern such as `{ a, b }`, and so has no name. */
  readonly destructured: boolean;
  /** Where a constructor stores this parameter, or one key of it, as far as its source shows. */
  storage(key?: string): Storage;
}

/** Where a constructor stores a parameter. */
export interface Storage {
  /** The name of the field that receives the parameter, in this class or a base class. */
  readonly field?: string;
  /** Whether the field gets a value computed from the parameter, so that the argument cannot be read back. */
  readonly converted?: boolean;
  /** The code of the default for a missing argument: `80` in `port ?? 80` or `{ port = 80 }`. */
  readonly fallback?: string;
}

/** A type parameter of a declaration. */
export interface TypeParameter {
  readonly name: string;
  /** The whole declaration, with its constraint and default. */
  readonly text: string;
}

/** One overload of a function, method or constructor. */
export interface Signature<Options = unknown> extends Located {
  readonly doc: string;
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Parameter<Options>[];
  readonly returnType: string;
  readonly resolvedReturnType: ResolvedType;
  /** Whether the declared return type is `this`. */
  readonly returnsThis: boolean;
  /** The return type before `this` and the class's type parameters are filled in. */
  readonly declaredReturnType: ResolvedType;
  /** Whether there is a `this` parameter, as in `flat<A>(this: A)`. It is not listed in `parameters`. */
  readonly hasThisParameter: boolean;
  /** Whether this overload has a tag for this generator. */
  readonly tagged: boolean;
}

/** One overload of a constructor. */
export interface Constructor<Options = unknown> extends Signature<Options> {
  readonly access: Access;
  readonly inherited: boolean;
  readonly generatedBy: string | undefined;
  /** The id of the region that contains the constructor, if it is generated. */
  readonly regionId: string | undefined;
}

/** A method, with all its overloads. */
export interface Method<Options = unknown> extends Member {
  readonly kind: "method";
  /** The generator's options, overridden by those in a tag on this method. */
  readonly options: Options & { readonly skip: boolean };
  /** Whether the method has the `async` keyword. */
  readonly async: boolean;
  /** One signature for each overload. */
  readonly signatures: readonly Signature<Options>[];
}

/** A type's members. Inherited ones come first, with type arguments filled in, then the rest in source order. */
export interface Members<Options = unknown> {
  /** Every field, whatever the filter says. */
  readonly fields: readonly Field<Options>[];
  /** The `get`/`set` pairs. One without a setter is `readonly`. */
  readonly accessors: readonly Field<Options>[];
  readonly methods: readonly Method<Options>[];
}

/** The declaration that a region generates code for. */
export interface Target<Options = unknown> extends Declared, Members<Options> {
  readonly kind: "class" | "interface" | "type" | "enum" | "function" | "method";
  /** The name that refers to the target in code. Undefined for an anonymous class. */
  readonly reference: string | undefined;
  readonly typeParameters: readonly TypeParameter[];
  /** The target's name with its type parameters, as in `Cup<T>`. */
  readonly type: string;
  readonly resolvedType: ResolvedType;
  /** Like `resolvedType`, but keeps the aliases that the checker forgets. See `Typed.writtenType`. */
  readonly writtenType: ResolvedType;
  /** The target's type with each type parameter's default filled in. Undefined if a parameter has no default. */
  readonly defaultType: ResolvedType | undefined;
  readonly exported: boolean;
  readonly abstract: boolean;
  readonly docTags: readonly DocTag[];
  /** The members of an enum. */
  readonly values: readonly EnumValue[];
  /** The declaration's keywords, such as `export` and `static`. */
  readonly modifiers: readonly string[];
  /** Whether the target is declared directly in a module or a namespace. */
  readonly isStatement: boolean;
  /** Whether the region's `for` names an import. */
  readonly imported: boolean;
  /** The hand-written methods. Unlike reading `methods`, reading this never makes the generator run again. */
  readonly writtenMethods: readonly Method<Options>[];
  /** The methods with these names. The generator runs again only if another region generates one of them. */
  readonly methodsNamed: (...names: string[]) => Method<Options>[];
  /** One constructor for each overload. A class that declares none has those of its base class, if any. */
  readonly constructors: readonly Constructor<Options>[];
  /** The class that the target extends. */
  readonly base: ResolvedType | undefined;
  /** The overloads of `super(...)`, with type arguments filled in. Undefined for a class with no base. */
  readonly baseConstructors: readonly Constructor<Options>[] | undefined;
  /** The types in a class's `implements` clause. */
  readonly interfaces: readonly ResolvedType[];
  /** The decorators on a class. */
  readonly decorators: readonly Decorator[];
  /** Whether a class in the project extends the target. */
  readonly subclassed: boolean;
  /** Whether a class in the project implements the target, and so must have each of its members too. */
  readonly implemented: boolean;
  /** If the target is a method: its class, and the method as a member of that class. */
  readonly owner: { readonly target: Target<Options>; readonly method: Method<Options> } | undefined;
  /** The overloads of a function or method. */
  readonly signatures: readonly Signature<Options>[];
  /**
   * Analyses what a constructor, static factory, method or accessor of this class does to the fields. With no argument,
   * analyses what `new` does apart from this class's own constructor. Calling this starts the type checker.
   */
  flowOf(member?: Signature | { readonly get: Field } | { readonly set: Field }): Flow;
}

/** A member of an enum. */
export interface EnumValue {
  readonly name: string;
  readonly value: string | number;
}

/** An exported declaration that `declarations` found. To name it in code, use `importValue` or `importType`. */
export interface Found extends Omit<Target<Readonly<Record<string, unknown>>>, "kind"> {
  readonly kind: "class" | "interface" | "type" | "enum" | "function" | "variable";
  /** The path of the declaration's file, relative to the root. */
  readonly path: string;
  /** The options in its tags for the generator that the query's `tagged` names, with that generator's defaults. */
  readonly options: Readonly<Record<string, unknown>>;
}

export type * from "./resolved-type.js";
