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
  /** Asking this, or for `options`, counts as using the tags. */
  tagged(): boolean;
  options(): Field["options"];
  /** Whether it is tagged and not skipped. */
  selects(): boolean;
  /** Whether it has tags on more than one declaration. */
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
  /** What the model keeps for this place, by what it is for. A WeakMap would have all of it outlive the young heap. */
  kept<Key, Value>(purpose: symbol): Map<Key, Value>;
  /** Starts the type checker. The result then depends on all that the job's target and scope lead to. */
  program(): ts.Program;
  /** The program of a project that references this one. */
  programOf(project: Project): ts.Program;
  /** A program leaves out files that nothing imports. If one of these is missing, the job is run again with it. */
  want(files: readonly string[]): void;
  /** For whatever else the model looks at: a name, an export, a subclass. */
  dependOn(read: Read): void;
  /** For a function that is looked into. Types alone do not depend on a body whose return type is written. */
  dependOnBody(holder: ts.Node): void;
  /** For a name whose meaning here a generated declaration or import could change. */
  dependOnName(name: string): void;
  /** A relative specifier as the project would write it here, and the file that it means. */
  restyle(specifier: string): { readonly specifier: string; readonly file: string | undefined };
  specifierTo(file: string): string;
  /** Where this code ends up in a region, it is replaced by an imported name. */
  offerImport(code: string, inline: InlineImport): void;
  /** A generator never sees these. */
  isOwnOutput(node: ts.Node): boolean;
  /** The region that a node stands in. */
  regionOf(
    node: ts.Node | undefined,
  ): { readonly id: string; readonly generator: { readonly name: string } } | undefined;
  /** Of a generator that is registered, or else built in. */
  definitionNamed(name: string): GeneratorDefinition | undefined;
  resolve(type: ts.Type, origin: ts.Node | undefined): ResolvedType;
  /** Where `locate` points, in the text of the site's file. */
  offsetOf(node: ts.Node | undefined): number;
  /** `offset` is a place in the node's file, in place of its start. */
  locate(node: ts.Node | undefined, offset?: number): Location;
  wrap(node: ts.Node): Node;
  /** Whether this very node has a tag for this generator. */
  isTagged(node: ts.Node | undefined): boolean;
  /** `holder` is the type that the declaration is looked up on. */
  tagsOf(declaration: ts.Node | undefined, holder?: ts.Node, field?: Field): MemberTags;
  report(finding: Finding): void;
}

export const checkerOf = (site: Site): ts.TypeChecker => site.program().getTypeChecker();
