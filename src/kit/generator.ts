import type { ts } from "ts-morph";
import { noteOrigin } from "../support/origin.js";
import type { Field, Found, Located, ResolvedType, Target } from "./model.js";
import type { OptionDeclarations, OptionInputs, OptionValues } from "./options.js";

/** A member with what an error about it should say, as when its name is taken. */
export interface GeneratedMember {
  readonly code: string;
  /** What it was made for. */
  readonly at?: Located | undefined;
  /** How the user can rename it. */
  readonly remedy?: string | undefined;
}

/** One declaration of another generator's code. It can be returned as it is. */
export interface NamedMember extends GeneratedMember {
  readonly name: string;
  /** In a module, a function or a variable is a `value`. */
  readonly kind: "field" | "method" | "get" | "set" | "value" | "type" | "class" | "interface";
  readonly static: boolean;
}

/** What a definition's `load` is given. */
export interface LoadRequest<Options = unknown> {
  readonly root: string;
  /** The files that `inputs` matches, from the root and in order. */
  readonly files: readonly string[];
  /** The options that the generator was registered with, over its defaults. */
  readonly options: Options;
}

/** Text, or a list of members. `false` and `undefined` in a list are passed over. */
export type Code = string | readonly (string | GeneratedMember | false | undefined)[];

/** An error or a warning, as a generator reports it. */
export interface Complaint {
  readonly message: string;
  readonly remedy: string;
  /** A stable, searchable name. The default is the generator's. */
  readonly code?: string | undefined;
  /** The default is the region's marker or tag. */
  readonly at?: Located | undefined;
  /** Without `at`: points at this option, if the marker or the target's tag sets it. */
  readonly option?: string | undefined;
  /** With `option`: how many characters into its value to point. */
  readonly offset?: number | undefined;
}

/** A comment of the user's. */
export interface Comment {
  /** As written, with its delimiters. */
  readonly text: string;
  /** The place of a character of `text`, for an error. */
  at(offset: number): Located;
}

/** The place that is being filled. */
export interface Region {
  readonly id: string;
  /** The file, from the root. It is "" for a generator with `scope: "project"`. */
  readonly path: string;
  /** Whether it takes class members, statements, the items of a list, Markdown or other text. */
  readonly placement: "class" | "module" | "array" | "object" | "interface" | "enum" | "union" | "markdown" | "text";
  /** Whether a function at the top level of the file sees the same declarations, as a `fileHelper` must. */
  readonly topLevel: boolean;
  /** Whether a statement beside the target may be exported: not inside a function, and not in a script. */
  readonly canExport: boolean;
  /** The names of the functions that the user declares in the module or block where it stands. */
  readonly functions: readonly string[];
  /** The block comment, or the run of line comments, just above its start marker. */
  readonly commentAbove: Comment | undefined;
}

/** How this generator is switched on for another type. */
export interface Marking<Options = unknown> {
  /** The name of the target there. */
  readonly name: string;
  readonly options: Options;
  /** Whether the declaration has type parameters. */
  readonly generic: boolean;
  /** A way to name a function that stands beside that declaration, unless this file cannot call it. It may import. */
  functionNamed(name: string): (() => string) | undefined;
}

/** A value that a module exports. */
export interface ExportedValue {
  readonly name: string;
  readonly type: ResolvedType;
  /** The code that names it. This imports it. */
  code(): string;
}

/** What `declarations` looks for. A declaration must match every key that is given. */
export interface DeclarationQuery {
  /** The name of the generator whose tag it has. */
  readonly tagged?: string;
  readonly kind?: Found["kind"];
  /** Folders or globs from the root, as in `source`. */
  readonly in?: string | readonly string[];
  /** For a class, its instances count. This starts the type checker. `undefined` is an error. */
  readonly assignableTo?: ResolvedType | undefined;
}

/** Globs from the folder of the region's file. One that matches a folder stands for its index. */
export interface ModuleQuery {
  /** The default is `*`. */
  readonly include?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
}

/** A file of code, whether or not it is among the sources. */
export interface Module {
  /** From the folder of the region's file. */
  readonly path: string;
  /** How that file would import it. */
  readonly specifier: string;
  /** Two with one `origin` are the same thing. The name `*` stands for all that a package exports. */
  readonly exports: readonly { readonly name: string; readonly origin: string }[];
}

/** What `generate` receives. Its functions may be destructured. */
export interface Context<Options = unknown, Loaded = unknown> {
  /** What the definition's `load` gave. */
  readonly loaded: Loaded;
  /** Reading this, or `fields`, in a region that has no target is an error that tells the user to add `for`. */
  readonly target: Target<Options>;
  /** The fields that the filter and the tags select. */
  readonly fields: readonly Field<Options>[];
  /** The tagged getters and parameterless methods with no field behind them, each as a readonly field. */
  readonly computed: readonly Field<Options>[];
  readonly options: Options;
  readonly region: Region;
  /**
   * False in the first round, whose code only shows other generators what will be declared. A generator that asks is run
   * again, so until then it may leave out what goes into bodies with a written return type, and its complaints.
   */
  readonly needsBodies: () => boolean;
  /** Whether the user wrote a member, or a declaration, of this name where the region stands. */
  readonly isHandWritten: (name: string, where?: { readonly static?: boolean }) => boolean;
  /** Whether a new declaration of this name would hide something that the user's text declares, imports or takes from the globals. */
  readonly isNameInUse: (name: string) => boolean;
  /** Whether the file exports this name by a statement of the user's. */
  readonly isExportedByHand: (name: string) => boolean;
  /** Whether the base of the class that the region stands in has a member of this name. */
  readonly isInherited: (name: string, where?: { readonly static?: boolean }) => boolean;
  /** The code of a generator that the definition `includes`, run with this region's options under the given ones. */
  readonly include: (generator: Generator) => Code;
  /** What `include` gives, one declaration at a time, each with its name and kind. */
  readonly membersOf: (generator: Generator) => NamedMember[];
  /** The context that another generator would have in this region, and a type as that one sees it: with its tags. */
  readonly asSeenBy: (generator: Generator) => { context: Context; typeOf: (type: ResolvedType) => ResolvedType };
  /** Adds to the companion region, above the class. The definition must say `companion: true`. */
  readonly companion: (code: Code) => void;
  /**
   * Makes an export (or `default`, or `*`) usable as a value, and gives the code that names it. Without `from`: a name
   * already in scope, or the type of a class or a unique symbol, wherever that is declared, or what `declarations` found.
   */
  readonly importValue: (name: string | ResolvedType | Found, from?: string) => string;
  /** The same, for use as a type: what `declarations` found, or an export of a module. */
  readonly importType: (name: string | Found, from?: string) => string;
  /** The exported declarations of all sources, by path and then position. */
  readonly declarations: (query?: DeclarationQuery) => Found[];
  /** The modules beside the region's file and below it, by path. */
  readonly modules: (query?: ModuleQuery) => Module[];
  /** Writes a whole file, by its path from the root. It gets the imports that were asked for and that it uses. */
  readonly emitFile: (path: string, text: string) => void;
  /**
   * The code that names a function which generated code shares. `source` declares it, and the functions and types that it
   * uses. The engine writes those that the final code calls, once a file or once a project.
   */
  readonly helper: (name: string, source: string) => string;
  /**
   * The name of a function for this file alone, which may use the file's own types and imports. `write` is given that
   * name, and is called once a file for each `key`.
   */
  readonly fileHelper: (key: string, wanted: string, write: (name: string) => string) => string;
  /** The type that `Name`, `space.Name` or `typeof value` stands for at the region. Type arguments are passed over. */
  readonly typeNamed: (name: string) => ResolvedType | undefined;
  /** A class type's declaration with its constructors, as code outside it sees it. */
  readonly classOf: (type: ResolvedType) => Target<Options> | undefined;
  /** The project's classes that extend a class. One that this file cannot name, or load safely, is not `importable`. */
  readonly subclassesOf: (type: ResolvedType) => readonly { type: ResolvedType; importable: boolean }[];
  /**
   * `inside` as a function that works out each type once for all regions, for a search through the types that hold each
   * other. `key` must differ wherever its answers may. The types that it gives are for looking at, not for printing.
   */
  readonly sharedContents: (
    key: string,
    inside: (type: ResolvedType, context: Context) => readonly ResolvedType[],
  ) => (type: ResolvedType) => readonly ResolvedType[];
  /**
   * One for each region of this generator that a type has: by its tag or marker, or by a `for` in this file. With the
   * name of another `generator`, that one's regions.
   */
  readonly markingsOf: (type: ResolvedType, generator?: string) => readonly Marking<Options>[];
  /** The values that a module of the project exports, by its path from the root or else from this file. */
  readonly exportsOf: (path: string) => readonly ExportedValue[] | undefined;
  /** Those of the file's tsconfig. */
  readonly compilerOptions: Readonly<ts.CompilerOptions>;
  /** A variable name like `wanted` that is not reserved, not declared around the region, and not in `taken`. */
  readonly freeName: (wanted: string, taken?: readonly string[]) => string;
  /** The name of a global such as `Map`, qualified if the file has something of its own by that name. */
  readonly global: (name: string) => string;
  /** A string literal. */
  readonly quote: (text: string) => string;
  /** A property key, quoted only where it must be. */
  readonly key: (name: string) => string;
  /** `object.name`, or `object["content-type"]`. */
  readonly property: (object: string, name: string) => string;
  /** `userID` as `userId`, `user_id`, `user-id`, `UserId` or `USER_ID`. */
  readonly inCase: (style: "camel" | "snake" | "kebab" | "pascal" | "upper", name: string) => string;
  /** A remedy for a word that is not among the candidates: "Did you mean ...?", or the list. */
  readonly suggest: (word: string, candidates: Iterable<string>) => string;
  /**
   * A file's text as it stands after this run, by its path from this one; or just the declaration, `Class.member` or
   * fold that has this name. A missing one is an error.
   */
  readonly readFile: (path: string, name?: string) => string;
  /** Has the compiler check this file's regions before they are written. Any use of the type checker does too. */
  readonly typeCheck: () => void;
  /** Reports an error and returns, so that one run can list them all. The file will not be written. */
  readonly error: (complaint: Complaint) => void;
  readonly warning: (complaint: Complaint) => void;
}

/** What `defineGenerator` takes. */
export interface GeneratorDefinition<Declarations extends OptionDeclarations = OptionDeclarations, Loaded = unknown> {
  /** What markers and tags call it. */
  readonly name: string;
  /** One sentence, for `ts-geci list`. */
  readonly doc?: string;
  readonly options?: Declarations;
  /** With "project" it runs once a run and has no region: it calls `emitFile`. Its tags only mark declarations. */
  readonly scope?: "region" | "project";
  /** It writes class members only, so its target is a class and its code goes inside. */
  readonly membersOnly?: boolean;
  /** With `membersOnly`: it also takes an interface, a type alias or an import, and then writes statements. */
  readonly plainData?: boolean;
  /** It writes statements only, so a tagged class gets its region after it. */
  readonly statementsOnly?: boolean;
  /** Its target is a function or method with no body, and its region, directly after that, holds the implementation. */
  readonly implementsSignature?: boolean;
  /** Its code names the target, so an anonymous class is an error. */
  readonly needsName?: boolean;
  /** One class may hold several of its regions under one id. */
  readonly repeatable?: boolean;
  /** It may fill a companion region. */
  readonly companion?: boolean;
  /** `false` leaves inherited fields out of `fields`. */
  readonly inherited?: boolean;
  /** A tag on a field switches it on, for the tagged fields. */
  readonly fieldTagAlone?: boolean;
  /** The generators that it is composed of. Their field tags hold for it too. */
  readonly includes?: readonly (() => Generator)[];
  /** The names of generators that include it. A base class's tags for those hold for it, even if they are not registered. */
  readonly partOf?: readonly string[];
  /** A tag on a parameterless method marks a value, and never makes the method a target. `membersOnly` implies it. */
  readonly methodsAreValues?: boolean;
  /** It gives its class a method that copies it, so the copy that a base class makes need not serve that class. */
  readonly makesCopies?: boolean;
  /** One more way out, where its members break code that uses the class. */
  readonly ifCallersBreak?: string;
  /** Its result follows from its context, its options and its own source alone, so the cache may skip it. */
  readonly pure?: boolean;
  /** Globs from the root: the files that `load` reads. `watch` follows them. */
  readonly inputs?: readonly string[];
  /** Runs once, before the run, and gives plain data. With `pure`, only when the inputs or the generator have changed. */
  load?(request: LoadRequest<OptionValues<Declarations>>): Loaded | Promise<Loaded>;
  /** It may run several times in one run, and must give the same code for the same input. */
  generate(context: Context<OptionValues<Declarations>, Loaded>): Code | void;
}

/** A definition with the options given in code: what `register` takes. */
export interface Generator {
  readonly name: string;
  readonly definition: GeneratorDefinition;
  readonly options: object;
  /** Set once its definition's `load` has run. */
  readonly loaded?: { readonly data: unknown } | undefined;
}

/** What `defineGenerator` gives: users call it with their options. */
export type GeneratorFactory<Declarations> = (options?: OptionInputs<Declarations>) => Generator;

/** Gives the function that users call, with their options, and register. */
export function defineGenerator<const Declarations extends OptionDeclarations = Record<never, never>, Loaded = unknown>(
  definition: GeneratorDefinition<Declarations, Loaded>,
): GeneratorFactory<Declarations> {
  noteOrigin(definition, defineGenerator);
  return (options = {}) => ({ name: definition.name, definition, options });
}
