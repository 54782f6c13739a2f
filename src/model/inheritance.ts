import { ts } from "#compiler";
import { isUnresolved } from "../compiler/internals.js";
import type { Subclass } from "../project/index/hierarchy.js";
import { addressOf } from "../project/index/statements.js";
import type { Heritage } from "../project/index/symbols.js";
import type { Project } from "../project/tsconfig.js";
import { realPath } from "../source/paths.js";
import { reachableFrom } from "../support/cycles.js";
import { addTo, keptBy } from "../support/once.js";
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

/** Whether the base of the region's class has this member, and whether it may be overridden. */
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

/** The overloads of `super(...)`. The list is empty if no base class declares a constructor. */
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

type How = Heritage["how"];

/** Finds the same declaration in another program of this round, which may have its own parse of the file. */
function twinIn(program: ts.Program, declaration: ts.Node): ts.Node | undefined {
  const own = declaration.getSourceFile();
  const file = program.getSourceFile(own.fileName) ?? program.getSourceFile(realPath(own.fileName));
  if (!file || file === own) return file && declaration;
  let twin: ts.Node | undefined;
  visitAll(file, (node) => {
    if (node.kind === declaration.kind && node.pos === declaration.pos && node.end === declaration.end) twin = node;
  });
  return twin;
}

/** Whether a class in this project, or in one that references it, extends or implements the declaration. */
export function isInherited(site: Site, declaration: ts.Node, how: How): boolean {
  const address = addressOf(declaration);
  const isTopLevel = ts.isClassDeclaration(declaration) && ts.isSourceFile(declaration.parent);
  site.dependOn(["inherited", ...address, how, isTopLevel]);
  const isInheritedIn = (project: Project): boolean => {
    const hierarchy = site.index.hierarchyOf(project);
    if (isTopLevel && hierarchy.sureOf(...address, how).length > 0) return true;
    const candidates = hierarchy.unsureOf(...address, how);
    if (candidates.length === 0) return false;
    const classes = classesAmong(site, candidates, project, how);
    return classes.some(({ base }) => base !== undefined && base === twinIn(site.programOf(project), declaration));
  };
  return isInheritedIn(site.project) || site.project.dependents.some(isInheritedIn);
}

/** The classes that extend this one, directly or indirectly, in no particular order. */
export function subclassesOf(site: Site, declaration: ts.Node): ts.ClassLikeDeclaration[] {
  const address = addressOf(declaration);
  site.dependOn(["subclasses", ...address]);
  const candidates = site.index.hierarchyOf(site.project).descendantsOf(...address);
  const byBase = new Map<ts.Node | undefined, ts.ClassLikeDeclaration[]>();
  for (const { base, subclass } of classesAmong(site, candidates, site.project, "extended"))
    addTo(byBase, base, subclass);
  return [...reachableFrom(byBase.get(declaration) ?? [], (subclass) => byBase.get(subclass) ?? [])];
}

interface Inheritance {
  readonly how: How;
  readonly base: ts.Node | undefined;
  readonly subclass: ts.ClassLikeDeclaration;
}

/** Asks the checker what the classes in the candidates' files extend or implement. */
function classesAmong(site: Site, candidates: readonly Subclass[], project: Project, how: How): Inheritance[] {
  const paths = [...new Set(candidates.map(({ declaration }) => declaration.path))];
  if (paths.length === 0) return [];
  site.want(paths);
  const program = site.programOf(project);
  const files = paths.flatMap((path) => program.getSourceFile(path) ?? []);
  return files.flatMap(inheritanceIn(program)).filter((found) => found.how === how);
}

const inheritanceIn = keptBy((program: ts.Program) =>
  keptBy((file: ts.SourceFile) => {
    const found: Inheritance[] = [];
    visitAll(file, (clause) => {
      if (!ts.isHeritageClause(clause) || !ts.isClassLike(clause.parent)) return;
      const how = clause.token === ts.SyntaxKind.ExtendsKeyword ? "extended" : "implemented";
      for (const type of clause.types.map((named) => program.getTypeChecker().getTypeAtLocation(named)))
        // A mixin's result is an intersection with the class that it was given.
        for (const part of type.isIntersection() ? type.types : [type])
          found.push({ how, base: part.getSymbol()?.valueDeclaration, subclass: clause.parent });
    });
    return found;
  }),
);
