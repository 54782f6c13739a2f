import { ts } from "#compiler";
import { isUnresolved } from "../compiler/internals.js";
import { visitAll } from "../regions/syntax.js";
import { baseClauseOf } from "../regions/targets.js";
import { realPath } from "../source/paths.js";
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

/** The declarations that the project's classes name after `extends` and `implements`, each with those classes. */
type Heritage = Record<"extended" | "implemented", Map<ts.Node | undefined, ts.ClassLikeDeclaration[]>>;

/** Those with a clause that does not resolve, and so may name what is yet to be generated. */
const unresolvedHeritage = new WeakSet<Heritage>();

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
export function isInherited(site: Site, declaration: ts.Node, how: keyof Heritage): boolean {
  if (heritageAt(site, declaration)[how].has(declaration)) return true;
  for (const program of site.dependentPrograms()) {
    const twin = twinIn(program, declaration);
    if (twin && unresolvedHeritage.has(heritageOf(program))) site.ask({ about: "anything" });
    if (twin && heritageOf(program)[how].has(twin)) return true;
  }
  return false;
}

/** The classes that extend this one, however indirectly. */
export function subclassesOf(site: Site, base: ts.Node): ts.ClassLikeDeclaration[] {
  const { extended } = heritageAt(site, base);
  const found = new Set(extended.get(base));
  for (const subclass of found) for (const further of extended.get(subclass) ?? []) found.add(further);
  if (found.size > 0) site.ask({ about: "anything" });
  return [...found];
}

function heritageAt(site: Site, base: ts.Node): Heritage {
  site.needsWholeProject(base);
  const heritage = heritageOf(site.program());
  site.ask({ about: unresolvedHeritage.has(heritage) ? "anything" : "heirs" });
  return heritage;
}

export function heritageOf(program: ts.Program): Heritage {
  const heritage = heritageByProgram.get(program) ?? findHeritage(program);
  heritageByProgram.set(program, heritage);
  return heritage;
}

function findHeritage(program: ts.Program): Heritage {
  const checker = program.getTypeChecker();
  const heritage: Heritage = { extended: new Map(), implemented: new Map() };
  for (const file of program.getSourceFiles()) {
    if (file.isDeclarationFile || !/\b(?:extends|implements)\b/.test(file.text)) continue;
    visitAll(file, (clause) => {
      if (!ts.isHeritageClause(clause) || !ts.isClassLike(clause.parent)) return;
      const found = clause.token === ts.SyntaxKind.ExtendsKeyword ? heritage.extended : heritage.implemented;
      for (const type of clause.types.map((named) => checker.getTypeAtLocation(named))) {
        if (type.flags & ts.TypeFlags.Any) unresolvedHeritage.add(heritage);
        // A mixin's result is an intersection with the class that it was given.
        for (const part of type.isIntersection() ? type.types : [type]) {
          const declaration = part.getSymbol()?.valueDeclaration;
          found.set(declaration, [...(found.get(declaration) ?? []), clause.parent]);
        }
      }
    });
  }
  return heritage;
}
