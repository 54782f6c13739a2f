import type { ts } from "#compiler";
import type { Node } from "ts-morph";
import type { Read } from "../incremental/reads.js";
import type { GeneratorDefinition } from "../kit/generator.js";
import type { Field, ResolvedType } from "../kit/model.js";
import type { Index } from "../project/index/index.js";
import type { Project } from "../project/tsconfig.js";
import type { Finding, Location } from "../report/diagnostic.js";
import type { InlineImport } from "./inline-imports.js";

/** What tags say about a field or a parameter: its own, its getter's, and those that it inherits. */
export interface MemberTags {
  /** Calling this or `options` marks the tags as used. */
  tagged(): boolean;
  options(): Field["options"];
  /** Whether the member is tagged and not skipped. */
  selects(): boolean;
  /** Whether more than one of the member's declarations has a tag. */
  overrules(): boolean;
  transient(): boolean;
  own(): Field["own"];
}

/** The place that code is generated for: all that the model needs from the engine. */
export interface Site {
  /** Types are printed to be valid here. */
  readonly scope: ts.Node;
  readonly compilerOptions: ts.CompilerOptions;
  readonly project: Project;
  readonly index: Index;
  /** A cache for this site, one for each `purpose`. A WeakMap would keep the entries past minor garbage collections. */
  kept<Key, Value>(purpose: symbol): Map<Key, Value>;
  /** Starts the type checker. The result then depends on everything that the job's target and scope refer to. */
  program(): ts.Program;
  /** The program of a project that references this one. */
  programOf(project: Project): ts.Program;
  /** Asks for files that the program may lack because nothing imports them. If one is missing, the job runs again. */
  want(files: readonly string[]): void;
  /** Records anything else that the model looks at, such as an export or a subclass. */
  dependOn(read: Read): void;
  /** Records that a function's body was analysed. Types alone do not depend on a body with a written return type. */
  dependOnBody(holder: ts.Node): void;
  /** Records a name whose meaning here could be changed by a generated declaration or import. */
  dependOnName(name: string): void;
  /** Rewrites a relative specifier in the project's style, and finds the file that it resolves to. */
  restyle(specifier: string): { readonly specifier: string; readonly file: string | undefined };
  specifierTo(file: string): string;
  /** If `code` ends up in a region, the engine replaces it with an imported name. */
  offerImport(code: string, inline: InlineImport): void;
  /** Whether the node is in the job's own region. A generator never sees such nodes. */
  isOwnOutput(node: ts.Node): boolean;
  /** The region that contains a node. */
  regionOf(
    node: ts.Node | undefined,
  ): { readonly id: string; readonly generator: { readonly name: string } } | undefined;
  /** The definition of a registered generator, or else of a built-in one. */
  definitionNamed(name: string): GeneratorDefinition | undefined;
  resolve(type: ts.Type, origin: ts.Node | undefined): ResolvedType;
  /** The offset in the site's file that `locate` points at. */
  offsetOf(node: ts.Node | undefined): number;
  /** The location for an error about a node. `offset` picks a position in the node's file other than its start. */
  locate(node: ts.Node | undefined, offset?: number): Location;
  wrap(node: ts.Node): Node;
  /** Whether the node itself has a tag for this generator. */
  isTagged(node: ts.Node | undefined): boolean;
  /** `holder` is the type that the declaration is looked up on. */
  tagsOf(declaration: ts.Node | undefined, holder?: ts.Node, field?: Field): MemberTags;
  report(finding: Finding): void;
  /** Reports at a node of the job's target. A node elsewhere is named in the message, and the error is at the target. */
  reportAbout(node: ts.Node | undefined, finding: Finding): void;
}

export const checkerOf = (site: Site): ts.TypeChecker => site.program().getTypeChecker();
