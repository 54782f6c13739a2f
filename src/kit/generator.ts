import type { ts } from "ts-morph";
import { noteOrigin } from "../support/origin.js";
import type { Field, Found, Located, ResolvedType, Target } from "./model.js";
import type { OptionDeclarations, OptionInputs, OptionValues } from "./options.js";

/** A generated member, with the details for an error about it, such as a name clash. */
export interface GeneratedMember {
  readonly code: string;
  /** What the member was generated for, such as a field. An error about the member points there. */
  readonly at?: Located | undefined;
  /** Tells the user how to rename the member. */
  readonly remedy?: string | undefined;
}

/** One declaration from another generator's code. `generate` may return it unchanged. */
export interface NamedMember extends GeneratedMember {
  readonly name: string;
  /** In a module, a function or a variable is a `value`. */
  readonly kind: "field" | "method" | "get" | "set" | "value" | "type" | "class" | "interface";
  readonly static: boolean;
}

/** The argument of a definition's `load`. */
export interface LoadRequest<Options = unknown> {
  readonly root: string;
  /** The files that `inputs` matches, relative to the root and sorted. */
  readonly files: readonly string[];
  /** The options that the generator was registered with, including its defaults. */
  readonly options: Options;
}

/** Text, or a list of members. `false` and `undefined` in a list are skipped. */
export type Code = string | readonly (string | GeneratedMember | false | undefined)[];

/** An error or a warning, as a generator reports it. */
export interface Complaint {
  readonly message: string;
  readonly remedy: string;
  /** A stable, searchable error code. The default is the generator's name. */
  readonly code?: string | undefined;
  /** Where the error points. The default is the region's marker or tag. */
  readonly at?: Located | undefined;
  /** Without `at`, the error points at the option of this name, if the marker or the target's tag sets it. */
  readonly option?: string | undefined;
  /** With `option`, how many characters into the option's value the error points. */
  readonly offset?: number | undefined;
}

/** A comment that the user wrote. */
export interface Comment {
  /** The comment as written, including its delimiters. */
  readonly text: string;
  /** The location of a character of `text`, to use in an error. */
  at(offset: number): Located;
}

/** The region that a generator is filling. */
export interface Region {
  readonly id: string;
  /** The file's path from the root. It is "" for a generator with `scope: "project"`. */
  readonly path: string;
  /** Whether the region takes class members, statements, the items of a list, Markdown or other text. */
  readonly placement: "class" | "module" | "array" | "object" | "interface" | "enum" | "union" | "markdown" | "text";
  /** Whether a top-level function, such as a `fileHelper`, sees the same declarations as the region does. */
  readonly topLevel: boolean;
  /** Whether a statement beside the target may be exported: false inside a function, or in a file that is no module. */
  readonly canExport: boolean;
  /** The names of the functions that the user declares in the module or block around the region. */
  readonly functions: readonly string[];
  /** The block comment, or the run of line comments, directly above the region's start marker. */
  readonly commentAbove: Comment | undefined;
}

/** Describes a region that a generator has for another type. */
export interface Marking<Options = unknown> {
  /** The name of that region's target. */
  readonly name: string;
  readonly options: Options;
  /** Whether the declaration has type parameters. */
  readonly generic: boolean;
  /** A callback that imports and names the function `name` beside the target. Undefined if this file cannot call it. */
  functionNamed(name: string): (() => string) | undefined;
}

/** A value that a module exports. */
export interface ExportedValue {
  readonly name: string;
  readonly type: ResolvedType;
  /** Imports the value, and returns the code that names it. */
  code(): string;
}

/** What `declarations` looks for. A declaration must match every key that is given. */
export interface DeclarationQuery {
  /** Matches declarations that have a tag for the generator of this name. */
  readonly tagged?: string;
  readonly kind?: Found["kind"];
  /** Folders or globs relative to the root, as in `source`. */
  readonly in?: string | readonly string[];
  /** Requires this type, or for a class this instance type. It starts the type checker. `undefined` is an error. */
  readonly assignableTo?: ResolvedType | undefined;
}

/** Globs relative to the folder of the region's file. A glob that matches a folder selects that folder's index file. */
export interface ModuleQuery {
  /** The default is `*`. */
  readonly include?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
}

/** A file of code, whether or not it is among the sources. */
export interface Module {
  /** The module's path from the folder of the region's file. */
  readonly path: string;
  /** The specifier by which the region's file would import the module. */
  readonly specifier: string;
  /**
   * Exports with the same `origin` are the same declaration. The name `*` stands for everything that a package exports.
   */
  readonly exports: readonly { readonly name: string; readonly origin: string }[];
}

/** What `generate` receives. Its functions may be destructured. */
export interface Context<Options = unknown, Loaded = unknown> {
  /** The data that the definition's `load` returned. */
  readonly loaded: Loaded;
  /** The declaration that the region is for. If there is none, reading this or `fields` tells the user to add `for`. */
  readonly target: Target<Options>;
  /** The fields that the filter and the tags select. */
  readonly fields: readonly Field<Options>[];
  /** The tagged getters and parameterless methods with no field behind them, each as a readonly field. */
  readonly computed: readonly Field<Options>[];
  readonly options: Options;
  readonly region: Region;
  /**
   * False in the first round, whose code only shows other generators what will be declared. A generator that calls this
   * is run again, so while it is false the generator may skip its errors, and the bodies of functions that have a
   * return type.
   */
  readonly needsBodies: () => boolean;
  /** Whether the user wrote a member or declaration of this name in the class or scope around the region. */
  readonly isHandWritten: (name: string, where?: { readonly static?: boolean }) => boolean;
  /** Whether declaring this name would shadow something that the user's code declares, imports or uses as a global. */
  readonly isNameInUse: (name: string) => boolean;
  /** Whether a statement that the user wrote exports this name from the file. */
  readonly isExportedByHand: (name: string) => boolean;
  /** Whether the class around the region inherits a member of this name. */
  readonly isInherited: (name: string, where?: { readonly static?: boolean }) => boolean;
  /** Runs a generator that the definition `includes`, and returns its code. Its own options override this region's. */
  readonly include: (generator: Generator) => Code;
  /** Like `include`, but splits the code into declarations, each with its name and kind. */
  readonly membersOf: (generator: Generator) => NamedMember[];
  /** The context that another generator would have here. `typeOf` applies that generator's tags to a type. */
  readonly asSeenBy: (generator: Generator) => { context: Context; typeOf: (type: ResolvedType) => ResolvedType };
  /** Adds code to the companion region, above the class. The definition must say `companion: true`. */
  readonly companion: (code: Code) => void;
  /**
   * Imports an export (or `default`, or `*`) as a value, and returns the code that names it. Without `from`, pass a
   * name that is already in scope, the type of a class or unique symbol from any file, or a result of `declarations`.
   */
  readonly importValue: (name: string | ResolvedType | Found, from?: string) => string;
  /** Like `importValue`, for use as a type. Pass a result of `declarations`, or an export's name and its module. */
  readonly importType: (name: string | Found, from?: string) => string;
  /** The exported declarations of all source files that match the query, sorted by path and then position. */
  readonly declarations: (query?: DeclarationQuery) => Found[];
  /** The modules in and below the folder of the region's file, sorted by path. */
  readonly modules: (query?: ModuleQuery) => Module[];
  /** Writes a whole file, given its path from the root. The file gets those of the requested imports that it uses. */
  readonly emitFile: (path: string, text: string) => void;
  /**
   * Returns the code that names a shared helper function. `source` declares the function, and the functions and types
   * that it uses. The engine writes the helpers that the final code calls, once for each file or once for the project.
   */
  readonly helper: (name: string, source: string) => string;
  /**
   * Returns the name of a helper function for this file alone, which may use the file's own types and imports. `write`
   * receives that name and returns the declaration. It is called once for each file and `key`.
   */
  readonly fileHelper: (key: string, wanted: string, write: (name: string) => string) => string;
  /** The type that `Name`, `space.Name` or `typeof value` means at the region. Type arguments are ignored. */
  readonly typeNamed: (name: string) => ResolvedType | undefined;
  /** The declaration of a class type, with its constructors, as code outside the class sees it. */
  readonly classOf: (type: ResolvedType) => Target<Options> | undefined;
  /** The project's subclasses of a class. One is not `importable` if this file cannot name it or load it safely. */
  readonly subclassesOf: (type: ResolvedType) => readonly { type: ResolvedType; importable: boolean }[];
  /**
   * Returns a version of `inside` whose results are cached for all regions, for a search through types that contain
   * each other. Use a different `key` wherever the results may differ. The returned types may be inspected, but not
   * printed.
   */
  readonly sharedContents: (
    key: string,
    inside: (type: ResolvedType, context: Context) => readonly ResolvedType[],
  ) => (type: ResolvedType) => readonly ResolvedType[];
  /** The regions that `generator`, by default this one, has for a type: by tag, marker, or a `for` in this file. */
  readonly markingsOf: (type: ResolvedType, generator?: string) => readonly Marking<Options>[];
  /** The values that a module of the project exports. `path` is relative to the root, or else to this file. */
  readonly exportsOf: (path: string) => readonly ExportedValue[] | undefined;
  /** The options from the file's tsconfig. */
  readonly compilerOptions: Readonly<ts.CompilerOptions>;
  /** A variable name like `wanted` that is not reserved, not declared around the region, and not in `taken`. */
  readonly freeName: (wanted: string, taken?: readonly string[]) => string;
  /** The code that names a global such as `Map`. It is `globalThis.Map` if the file has its own `Map`. */
  readonly global: (name: string) => string;
  /** Writes text as a string literal. */
  readonly quote: (text: string) => string;
  /** Writes a property key, in quotes only if it needs them. */
  readonly key: (name: string) => string;
  /** Writes a property access: `object.name`, or `object["content-type"]`. */
  readonly property: (object: string, name: string) => string;
  /** Changes a name's case: `userID` becomes `userId`, `user_id`, `user-id`, `UserId` or `USER_ID`. */
  readonly inCase: (style: "camel" | "snake" | "kebab" | "pascal" | "upper", name: string) => string;
  /** A remedy for a word that is not among the candidates: "Did you mean ...?", or the list of candidates. */
  readonly suggest: (word: string, candidates: Iterable<string>) => string;
  /**
   * A file's text as it will be after this run. `path` is relative to the region's file. With `name`, returns only that
   * declaration, `Class.member` or fold. A missing file or name is an error.
   */
  readonly readFile: (path: string, name?: string) => string;
  /**
   * Makes the compiler check this file's regions before they are written. Any use of the type checker has the same
   * effect.
   */
  readonly typeCheck: () => void;
  /** Reports an error without throwing, so that one run can list all errors. The file will not be written. */
  readonly error: (complaint: Complaint) => void;
  readonly warning: (complaint: Complaint) => void;
}

/** What `defineGenerator` takes. */
export interface GeneratorDefinition<Declarations extends OptionDeclarations = OptionDeclarations, Loaded = unknown> {
  /** The name that markers and tags use for the generator. */
  readonly name: string;
  /** One sentence, for `ts-geci list`. */
  readonly doc?: string;
  readonly options?: Declarations;
  /** With "project", the generator has no region and calls `emitFile`. Its tags only mark declarations. */
  readonly scope?: "region" | "project";
  /** The generator writes only class members, so its target is a class and its region is inside that class. */
  readonly membersOnly?: boolean;
  /** With `membersOnly`: it also accepts an interface, a type alias or an import, and then writes statements. */
  readonly plainData?: boolean;
  /** The generator writes only statements, so the region for a tagged class comes after the class. */
  readonly statementsOnly?: boolean;
  /** The target is a function or method with no body, and the region directly after it holds the implementation. */
  readonly implementsSignature?: boolean;
  /** The generated code names the target, so an anonymous class is an error. */
  readonly needsName?: boolean;
  /** One class may hold several regions of this generator with the same id. */
  readonly repeatable?: boolean;
  /** The generator may fill a companion region, above the class. */
  readonly companion?: boolean;
  /** `false` leaves inherited fields out of `fields`. */
  readonly inherited?: boolean;
  /** A tag on a field is enough to switch the generator on. It then applies to the tagged fields. */
  readonly fieldTagAlone?: boolean;
  /** The generators that this generator is composed of. A field's tags for them apply in its region too. */
  readonly includes?: readonly (() => Generator)[];
  /** The generators that include this one. A base class's tags for them apply here, even if they are not registered. */
  readonly partOf?: readonly string[];
  /** A tag on a parameterless method marks a value, and never makes the method a target. `membersOnly` implies it. */
  readonly methodsAreValues?: boolean;
  /** The generator gives its class a copy method, so a base class's copy method need not handle that class. */
  readonly makesCopies?: boolean;
  /** An extra remedy to show when the generated members break code that uses the class. */
  readonly ifCallersBreak?: string;
  /** The output depends only on the context, the options and the generator's source, so the result may be cached. */
  readonly pure?: boolean;
  /** Globs, relative to the root, for the files that `load` reads. `watch` runs again when they change. */
  readonly inputs?: readonly string[];
  /** Runs once before generation, and returns plain data. With `pure`, only if the inputs or the generator changed. */
  load?(request: LoadRequest<OptionValues<Declarations>>): Loaded | Promise<Loaded>;
  /** Returns the region's code. It may be called several times, and must return the same code for the same input. */
  generate(context: Context<OptionValues<Declarations>, Loaded>): Code | void;
}

/** A definition together with the options given in code. `register` takes these. */
export interface Generator {
  readonly name: string;
  readonly definition: GeneratorDefinition;
  readonly options: object;
  /** Set once the definition's `load` has run. */
  readonly loaded?: { readonly data: unknown } | undefined;
}

/** What `defineGenerator` returns. Users call it with their options. */
export type GeneratorFactory<Declarations> = (options?: OptionInputs<Declarations>) => Generator;

/** Defines a generator. Returns the function that users call with their options, and whose result they register. */
export function defineGenerator<const Declarations extends OptionDeclarations = Record<never, never>, Loaded = unknown>(
  definition: GeneratorDefinition<Declarations, Loaded>,
): GeneratorFactory<Declarations> {
  noteOrigin(definition, defineGenerator);
  return (options = {}) => ({ name: definition.name, definition, options });
}
