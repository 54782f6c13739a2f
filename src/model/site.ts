import type { ts } from "#compiler";
import type { Node } from "ts-morph";
import type { Field, ResolvedType } from "../kit/model.js";
import type { Finding, Location } from "../report/diagnostic.js";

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

/** What a generator asked that generated code could answer differently. */
export interface Question {
  /** A method of the target, a name in scope, whether a class has subclasses or implementers, or something wider. */
  readonly about: "method" | "name" | "heirs" | "anything";
  readonly name?: string;
}

/** The place that code is generated for: all that the model needs from the engine. */
export interface Site {
  /** Types are printed to be valid here. */
  readonly scope: ts.Node;
  readonly compilerOptions: ts.CompilerOptions;
  /** What the model keeps for this place, by what it is for. A WeakMap would have all of it outlive the young heap. */
  kept<Key, Value>(purpose: symbol): Map<Key, Value>;
  /** Starts the type checker. */
  program(): ts.Program;
  /** The program may leave out files that nothing imports. This says that they matter. */
  needsWholeProject(): void;
  /** The result then depends on the files that may inherit from this class. */
  seeksHeirsOf(base: ts.Node): void;
  /** The programs of the projects that reference this one, each started when it is reached. */
  dependentPrograms(): Iterable<ts.Program>;
  /** A relative specifier as the project would write it here, and the file that it means. */
  restyle(specifier: string): { readonly specifier: string; readonly file: string | undefined };
  /** Every way by which the model can show generated methods or statements must be told here. */
  ask(question: Question): void;
  /** A generator never sees these. */
  isOwnOutput(node: ts.Node): boolean;
  /** The region that a node stands in. */
  regionOf(
    node: ts.Node | undefined,
  ): { readonly id: string; readonly generator: { readonly name: string } } | undefined;
  resolve(type: ts.Type, origin: ts.Node | undefined): ResolvedType;
  /** Where `locate` points, in the text of the site's file. */
  offsetOf(node: ts.Node | undefined): number;
  locate(node: ts.Node | undefined): Location;
  wrap(node: ts.Node): Node;
  /** Whether this very node has a tag for this generator. */
  isTagged(node: ts.Node | undefined): boolean;
  /** `holder` is the type that the declaration is looked up on. */
  tagsOf(declaration: ts.Node | undefined, holder?: ts.Node, field?: Field): MemberTags;
  report(finding: Finding): void;
}

export const checkerOf = (site: Site): ts.TypeChecker => site.program().getTypeChecker();
