import { ts } from "ts-morph";
import { visitAll } from "../regions/syntax.js";
import { baseClauseOf } from "../regions/targets.js";
import { superCallIn } from "./storage.js";
import { accessOf, symbolName } from "./member.js";
import { checkerOf, type Site } from "./site.js";

/** The instance type of a class, or the type that an interface or alias declares. */
export function declaredType(checker: ts.TypeChecker, declaration: ts.Node): ts.Type {
  const type = checker.getTypeAtLocation(declaration);
  return ts.isClassLike(declaration) && type.getSymbol() ? checker.getDeclaredTypeOfSymbol(type.symbol) : type;
}

export function staticType(checker: ts.TypeChecker, declaration: ts.ClassLikeDeclaration): ts.Type {
  return checker.getTypeOfSymbol(declaredType(checker, declaration).symbol);
}

/** Whether the base of the class that the region stands in has this member, and whether it may be overridden. */
export function baseMember(site: Site, name: string, isStatic: boolean): "none" | "private" | "overridable" {
  const base = baseClauseOf(site.scope)?.types[0];
  if (!base || name.startsWith("#")) return "none";
  const checker = checkerOf(site);
  const type = isStatic
    ? checker.getTypeAtLocation(base.expression)
    : declaredType(checker, site.scope).getBaseTypes()?.[0];
  if (!type) return "none";
  const member = name.startsWith("[")
    ? checker.getPropertiesOfType(type).find((symbol) => symbolName(checker, symbol) === name)
    : checker.getPropertyOfType(checker.getApparentType(type), name);
  if (!member) return "none";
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

const basesByProgram = new WeakMap<ts.Program, Set<ts.Node | undefined>>();

export function isSubclassed(site: Site, node: ts.Node): boolean {
  const program = site.program();
  const bases = basesByProgram.get(program) ?? findBases(program);
  basesByProgram.set(program, bases);
  return bases.has(node);
}

function findBases(program: ts.Program): Set<ts.Node | undefined> {
  const checker = program.getTypeChecker();
  const bases = new Set<ts.Node | undefined>();
  for (const file of program.getSourceFiles()) {
    if (file.isDeclarationFile || !file.text.includes("extends")) continue;
    visitAll(file, (node) => {
      const base = ts.isClassLike(node) ? baseClauseOf(node)?.types[0]?.expression : undefined;
      const type = base && checker.getTypeAtLocation(base);
      // A mixin's result is an intersection with the class that it was given.
      for (const part of type?.isIntersection() ? type.types : [type]) bases.add(part?.getSymbol()?.valueDeclaration);
    });
  }
  return bases;
}
