import type { Node } from "ts-morph";
import type { Location } from "../report/diagnostic.js";
import type { Flow } from "./flow.js";
import type { ResolvedType } from "./resolved-type.js";

/** Who may use a member. */
export type Access = "public" | "protected" | "private";

/** Something that an error can point at. */
export interface Located {
  /** For a declaration in another file, the location of the target. */
  readonly location: Location;
}

/** Something with a name in the source. */
export interface Declared extends Located {
  /** As declared, without quotes: `#count`, `_name`, `content-type`, `[Symbol.iterator]`. */
  readonly name: string;
  /** The doc comment less its `@geci` tags, ending in a line break; or "". */
  readonly doc: string;
  /** The ts-morph node, for reading only. It shows the file as the user wrote it, with every region empty. */
  readonly node: Node | undefined;
}

/** A JSDoc tag, such as `@minimum 18`. */
export interface DocTag extends Located {
  readonly name: string;
  /** What follows the name, up to the next tag. */
  readonly text: string;
  /** What follows the name on its line, later tags included. */
  readonly restOfLine: string;
  /** The same for one tag in all regions of a file. It must not show in code. */
  readonly id: string;
  /** Whether it stands in an installed package. */
  readonly inPackage: boolean;
  /** What a name means where the tag stands, and how `importValue` reaches it from here, if it can. */
  valueNamed(name: string): { type: ResolvedType; reached?: [name: string, from?: string] } | undefined;
}

/** A decorator on a member or a parameter. */
export interface Decorator {
  readonly name: string;
  /** As written, with its `@` and arguments. */
  readonly text: string;
  /** Its text, valid in this file, given the context's `importValue`. Undefined if it uses a name that is not exported. */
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
  /** How far up it is declared: 0 in the type itself, more in each further base. */
  readonly depth: number;
  /** Whether code in this region may use it. */
  readonly reachable: boolean;
  /** The generator whose region it stands in. A generator never sees its own region's output. */
  readonly generatedBy: string | undefined;
  /** Whether only its declaration is known, as in a package's `.d.ts`. */
  readonly ambient: boolean;
  readonly declaringClass: string;
  readonly docTags: readonly DocTag[];
  readonly decorators: readonly Decorator[];
  /** For a member whose key is a symbol: that symbol's type, which `importValue` takes. */
  readonly keyType: ResolvedType | undefined;
  /** The expression that reaches it on an object: `on("this")` is `this.name` or `this["content-type"]`. */
  on(object: string): string;
}

/** What fields and parameters share. */
export interface Typed<Options> {
  /** As the user wrote it; or else printed whole, and valid in this file. It leaves out the `undefined` of a `?`. */
  readonly type: string;
  /** What reading it gives: `type`, with `undefined` if it has a `?`. */
  readonly readType: string;
  /** Asking for this starts the type checker. */
  readonly resolvedType: ResolvedType;
  /**
   * `resolvedType`, with the `aliases` that the checker forgets, such as `Email` for `string`: on itself and on the types
   * inside it. Where it is written with none, the two are one object.
   */
  readonly writtenType: ResolvedType;
  /** The initial or default value, as written. */
  readonly initializer: string | undefined;
  readonly decorators: readonly Decorator[];
  /** Whether it has a tag for this generator: its own, its getter's, or one that it inherits. */
  readonly tagged: boolean;
  /** The generator's options, with those tags ranked first. */
  readonly options: Options & { readonly skip: boolean };
}

/** A property, a constructor parameter property, an `accessor` field, or a `get`/`set` pair. */
export interface Field<Options = unknown> extends Member, Typed<Options> {
  readonly kind: "field";
  readonly readonly: boolean;
  /** What may be assigned to it under the project's tsconfig. */
  readonly writeType: string;
  /** `type` without `undefined`. */
  readonly definedType: string;
  /** Whether its class gives it a value: by an initialiser or in a constructor. An ambient field is taken to have one. */
  readonly initialized: boolean;
  /** Whether it is declared as a parameter of the constructor. */
  readonly inConstructor: boolean;
  /** Whether its first value is computed from a constructor parameter or from `this`. */
  readonly derived: boolean;
  /** Whether it is declared with a `!`. */
  readonly definite: boolean;
  /** Whether it is initialised with a function, and so is a method in all but form. */
  readonly holdsFunction: boolean;
  /** Whether it is a cache and no part of the object's value: tagged `@geci transient`, or `lazy`. */
  readonly transient: boolean;
  /** Whether a framework works it out again whenever its sources change, as Svelte does for `$derived`. */
  readonly keepsItself: boolean;
  /** `tagged` and `options` without what a getter's tag or a base class adds. */
  readonly own: Pick<Typed<Options>, "tagged" | "options">;
}

/** A parameter of a function, method or constructor. */
export interface Parameter<Options = unknown> extends Declared, Typed<Options> {
  /** Whether it has a `?` or a default value. */
  readonly optional: boolean;
  readonly rest: boolean;
  /** Whether it is a pattern such as `{ a, b }`, and so has no name of its own. */
  readonly destructured: boolean;
  /** What a constructor does with this parameter, or with one key of it, as far as its code shows. */
  storage(key?: string): Storage;
}

/** Where a constructor keeps a parameter. */
export interface Storage {
  /** The name of the field that it goes into, here or in a base class. */
  readonly field?: string;
  /** Whether the field gets something computed from it, so that it cannot be read back. */
  readonly converted?: boolean;
  /** What takes its place when it is left out, as in `port ?? 80` or `{ port = 80 }`. */
  readonly fallback?: string;
}

/** A type parameter of a declaration. */
export interface TypeParameter {
  readonly name: string;
  /** Its declaration, with constraint and default. */
  readonly text: string;
}

/** One overload of a function, method or constructor. */
export interface Signature<Options = unknown> extends Located {
  readonly doc: string;
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Parameter<Options>[];
  readonly returnType: string;
  readonly resolvedReturnType: ResolvedType;
  /** Whether its declaration returns the type `this`. */
  readonly returnsThis: boolean;
  /** What its declaration returns, before `this` and the type parameters of its class are filled in. */
  readonly declaredReturnType: ResolvedType;
  /** Whether it says what it may be called on, as in `flat<A>(this: A)`. That is not among `parameters`. */
  readonly hasThisParameter: boolean;
  /** Whether this overload has a tag for this generator. */
  readonly tagged: boolean;
}

/** One overload of a constructor. */
export interface Constructor<Options = unknown> extends Signature<Options> {
  readonly access: Access;
  readonly inherited: boolean;
  readonly generatedBy: string | undefined;
  /** The id of the region that it stands in. */
  readonly regionId: string | undefined;
}

/** A method, with all its overloads. */
export interface Method<Options = unknown> extends Member {
  readonly kind: "method";
  /** The generator's options, with those of a tag on this method ranked first. */
  readonly options: Options & { readonly skip: boolean };
  /** Whether it is declared `async`. */
  readonly async: boolean;
  /** One for each overload. */
  readonly signatures: readonly Signature<Options>[];
}

/** Inherited members come first, with their type arguments filled in; then the rest in source order. */
export interface Members<Options = unknown> {
  /** Every field, whatever the filter says. */
  readonly fields: readonly Field<Options>[];
  /** The `get`/`set` pairs. One without a setter is `readonly`. */
  readonly accessors: readonly Field<Options>[];
  readonly methods: readonly Method<Options>[];
}

/** The declaration that a region is about. */
export interface Target<Options = unknown> extends Declared, Members<Options> {
  readonly kind: "class" | "interface" | "type" | "enum" | "function" | "method";
  /** The name that refers to it in code. An anonymous class has none. */
  readonly reference: string | undefined;
  readonly typeParameters: readonly TypeParameter[];
  /** Its name with its type parameters, as in `Cup<T>`. */
  readonly type: string;
  readonly resolvedType: ResolvedType;
  /** As a field's `writtenType`. */
  readonly writtenType: ResolvedType;
  /** Its type with the default of each type parameter filled in. Undefined if one has none. */
  readonly defaultType: ResolvedType | undefined;
  readonly exported: boolean;
  readonly abstract: boolean;
  readonly docTags: readonly DocTag[];
  /** The members of an enum. */
  readonly values: readonly EnumValue[];
  /** The keywords that it is declared with, such as `export` and `static`. */
  readonly modifiers: readonly string[];
  /** Whether it is declared directly in a module or a namespace. */
  readonly isStatement: boolean;
  /** Whether the region's `for` names an import. */
  readonly imported: boolean;
  /** The methods that no region generates. Unlike `methods`, asking for these costs no second round. */
  readonly writtenMethods: readonly Method<Options>[];
  /** Those of `methods` that have one of these names. It costs a second round only where another region writes one. */
  readonly methodsNamed: (...names: string[]) => Method<Options>[];
  /** One for each overload; a class that declares none has its base class's, or none. */
  readonly constructors: readonly Constructor<Options>[];
  /** The class that it extends. */
  readonly base: ResolvedType | undefined;
  /** What `super(...)` takes, with type arguments filled in. Undefined for a class with no base. */
  readonly baseConstructors: readonly Constructor<Options>[] | undefined;
  /** The types that a class says it `implements`. */
  readonly interfaces: readonly ResolvedType[];
  /** Those of a class. */
  readonly decorators: readonly Decorator[];
  /** Whether a class in the project extends it. */
  readonly subclassed: boolean;
  /** Whether a class in the project implements it, and so must have each of its members too. */
  readonly implemented: boolean;
  /** For a method: its class, and itself as a member of that. */
  readonly owner: { readonly target: Target<Options>; readonly method: Method<Options> } | undefined;
  /** The overloads of a function or method. */
  readonly signatures: readonly Signature<Options>[];
  /**
   * For a class: what one of its constructors, static factories, methods or accessors does to the fields. With no
   * argument: what `new` does without this class's own constructor. Asking for this starts the type checker.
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
  /** Its file, from the root. */
  readonly path: string;
  /** What its tags say to the generator that `tagged` names, over that one's defaults. */
  readonly options: Readonly<Record<string, unknown>>;
}

export type * from "./resolved-type.js";
