import { ts } from "#compiler";
import { isUnresolved } from "../compiler/internals.js";
import { possibleHeirsOf } from "../project/dependence.js";
import { mayInherit } from "../project/scan.js";
import { realPath } from "../source/paths.js";
import { baseClauseOf } from "../syntax/targets.js";
import { visitAll } from "../syntax/tree.js";
import { superCallIn } from "./constructor-body.js";
import { accessOf, symbolName } from "./member.js";
import { checkerOf, type Site } from "./site.js";
import { isStrippedSymbol } from "./stripped.js";

/** The instance type of a class, or the type that an interface or alias declares. */
export function declaredType(checker: ts.TypeChecker, declaration: ts.Node): ts.Type {
  const type = checker.getTypeAtLocation(declaration);
  return ts.isClassLike(declaration) && type.getSymbol() ? checker.getDeclaredTypeOfSymbol(type.symbol) : type;
}

export function staticType(checker: ts.TypeChecker, declaration: ts.ClassLikeDeclaration): ts.Type {
  return checker.getTypeOfSymbol(declaredType(checker, declaration).symbol);
}

/** Whether the base of the class that the region stands in has this member, and whether it may be overridden. */
export function baseMember(
  site: Site,
  name: string,
  isStatic: boolean,
): "none" | "private" | "overridable" | "unknown" {
  const base = baseClauseOf(site.scope)?.types[0];
  if (!base || name.startsWith("#")) return "none";
  const checker = checkerOf(site);
  if (isUnresolved(checker.getTypeAtLocation(base.expression))) return "unknown";
  const type = isStatic
    ? checker.getTypeAtLocation(base.expression)
    : declaredType(checker, site.scope).getBaseTypes()?.[0];
  if (!type) return "none";
  const member = name.startsWith("[")
    ? checker.getPropertiesOfType(type).find((symbol) => symbolName(checker, symbol) === name)
    : checker.getPropertyOfType(checker.getApparentType(type), name);
  if (!member || isStrippedSymbol(site.program(), member)) return "none";
  return accessOf(member.valueDeclaration) === "private" ? "private" : "overridable";
}

/** What `super(...)` takes. A base class that declares no constructor gives none. */
export function baseSignatures(site: Site, node: ts.Node): ts.Signature[] | undefined {
  const base = baseClauseOf(node)?.types[0];
  if (!base || !ts.isClassLike(node)) return undefined;
  const checker = checkerOf(site);
  const constructors = node.members.filter(ts.isConstructorDeclaration);
  const generic = checker.getTypeAtLocation(base.expression).getConstructSignatures();
  // The checker fills in the base's type arguments in two places only: an implicit constructor, and a call of super.
  const call = generic.some(({ typeParameters }) => typeParameters)
    ? constructors.map(superCallIn).find(Boolean)
    : undefined;
  const called = call && checker.getResolvedSignature(call);
  const signatures =
    constructors.length === 0 ? staticType(checker, node).getConstructSignatures() : called ? [called] : generic;
  return signatures.filter(({ declaration }) => declaration);
}

type How = "extended" | "implemented";

/** The declarations that classes name after `extends` and `implements`, each with those classes. */
interface Heritage extends Record<How, Map<ts.Node | undefined, ts.ClassLikeDeclaration[]>> {
  /** The files that have been looked through. */
  readonly files: Set<string>;
  /** Whether a clause does not resolve, and so may name what is yet to be generated. */
  isUnresolved: boolean;
}

const heritageByProgram = new WeakMap<ts.Program, Heritage>();

/** The same declaration in another program of its round, which parses the file for itself. */
export function twinIn(program: ts.Program, declaration: ts.Node): ts.Node | undefined {
  const own = declaration.getSourceFile();
  const file = program.getSourceFile(own.fileName) ?? program.getSourceFile(realPath(own.fileName));
  if (!file || file === own) return file && declaration;
  let twin: ts.Node | undefined;
  visitAll(file, (node) => {
    if (node.kind === declaration.kind && node.pos === declaration.pos && node.end === declaration.end) twin = node;
  });
  return twin;
}

/** Whether a class of this project, or of one that references it, names the declaration in that way. */
export function isInherited(site: Site, declaration: ts.Node, how: How): boolean {
  if (heritageAt(site, declaration)[how].has(declaration)) return true;
  for (const program of site.dependentPrograms()) {
    const twin = twinIn(program, declaration);
    const heritage = twin && heritageAround(program, twin);
    if (heritage?.isUnresolved) site.ask({ about: "anything" });
    if (heritage?.[how].has(twin)) return true;
  }
  return false;
}

/** The classes that extend this one, however indirectly, in no set order. */
export function subclassesOf(site: Site, base: ts.Node): ts.ClassLikeDeclaration[] {
  const { extended } = heritageAt(site, base);
  const found = new Set(extended.get(base));
  for (const subclass of found) for (const further of extended.get(subclass) ?? []) found.add(further);
  if (found.size > 0) site.ask({ about: "anything" });
  return [...found];
}

function heritageAt(site: Site, base: ts.Node): Heritage {
  site.seeksHeirsOf(base);
  const heritage = heritageAround(site.program(), base);
  site.ask({ about: heritage.isUnresolved ? "anything" : "heirs" });
  return heritage;
}

/** It has at least all that inherits from this class. */
function heritageAround(program: ts.Program, base: ts.Node): Heritage {
  const known = heritageByProgram.get(program);
  const heritage = known ?? { extended: new Map(), implemented: new Map(), files: new Set(), isUnresolved: false };
  heritageByProgram.set(program, heritage);
  const more = possibleHeirsOf(program, base.getSourceFile().fileName).filter((path) => !heritage.files.has(path));
  for (const file of [...(known ? [] : program.getSourceFiles()), ...more.map((path) => program.getSourceFile(path))])
    if (file && !heritage.files.has(file.fileName)) addHeirsIn(file, program.getTypeChecker(), heritage);
  return heritage;
}

function addHeirsIn(file: ts.SourceFile, checker: ts.TypeChecker, heritage: Heritage): void {
  heritage.files.add(file.fileName);
  if (file.isDeclarationFile || !mayInherit(file.text)) return;
  visitAll(file, (clause) => {
    if (!ts.isHeritageClause(clause) || !ts.isClassLike(clause.parent)) return;
    const found = clause.token === ts.SyntaxKind.ExtendsKeyword ? heritage.extended : heritage.implemented;
    for (const type of clause.types.map((named) => checker.getTypeAtLocation(named))) {
      if (type.flags & ts.TypeFlags.Any) heritage.isUnresolved = true;
      // A mixin's result is an intersection with the class that it was given.
      for (const part of type.isIntersection() ? type.types : [type]) {
        const declaration = part.getSymbol()?.valueDeclaration;
        found.set(declaration, [...(found.get(declaration) ?? []), clause.parent]);
      }
    }
  });
}
