// Where a target's members come from: its own declaration, its bases, or the checker's view of an import.
import { ts } from "#compiler";
import { isUnresolved } from "../compiler/internals.js";
import { keptBy } from "../support/once.js";
import { baseClauseOf, membersOf, siblingsOf, targetType } from "../syntax/targets.js";
import { declaredType, staticType } from "./inheritance.js";
import type { MemberSource } from "./member.js";
import { checkedMembers, withoutOverridden, writtenMembers } from "./members.js";
import { checkerOf, type Site } from "./site.js";
import { hasUnresolvedBase, reportUnresolved } from "./unresolved.js";

export function ownMembers(site: Site, target: ts.Node): MemberSource[] {
  if (ts.isClassLike(target) || ts.isInterfaceDeclaration(target)) {
    const declarations = ts.isClassLike(target)
      ? membersOf(target)
      : (siblingsOf(target) as ts.InterfaceDeclaration[]).flatMap(({ members }) => members);
    return writtenMembers(site, declarations, target).map((member) => ({
      ...member,
      fromOutside: () => fromOutside(site, target, member.declarations[0]),
    }));
  }
  if (!ts.isTypeAliasDeclaration(target)) return [];
  if (ts.isTypeLiteralNode(target.type)) return writtenMembers(site, target.type.members, target);
  const type = declaredType(checkerOf(site), target);
  if (isUnresolved(type)) reportUnresolved(site, { label: `"${target.name.text}"`, node: target });
  return checkedMembers(site, type, target).map((member) => {
    const [only, ...others] = member.declarations;
    // A member that is written in the alias itself keeps its written type, which may be far shorter than the checker's.
    const isWritten = only && others.length === 0 && isPartOf(target, only.parent);
    return isWritten ? { ...member, symbol: undefined } : { ...member, ...indexable(target) };
  });
}

const symbolsOf = keptBy((type: ts.Type) => {
  const pairs = type
    .getProperties()
    .flatMap((symbol) => (symbol.declarations ?? []).map((node) => [node, symbol] as const));
  return new Map<ts.Node | undefined, ts.Symbol>(pairs);
});

/** A member as it is on a value of the target, where the type `this` has become the target. */
const fromOutside = (site: Site, target: ts.Node, declaration: ts.Node | undefined): ts.Symbol | undefined =>
  symbolsOf(declaredType(checkerOf(site), target)).get(declaration);

function isPartOf(alias: ts.Node, { parent }: ts.Node): boolean {
  const isWrapper = ts.isIntersectionTypeNode(parent) || ts.isParenthesizedTypeNode(parent);
  return parent === alias || (isWrapper && isPartOf(alias, parent));
}

/** Lets a member's type be written as `Target["name"]`, if it has no other name here. A class has its own way. */
function indexable(target: ts.Node): Pick<MemberSource, "holderText"> {
  const text = ts.isClassLike(target) ? undefined : targetType(target);
  return text === undefined ? {} : { holderText: () => text };
}

export function inheritedMembers(site: Site, target: ts.Node): MemberSource[] {
  const clause = baseClauseOf(target);
  if (!clause) return [];
  const bases = declaredType(checkerOf(site), target).getBaseTypes() ?? [];
  if (bases.length < clause.types.length || bases.some(hasUnresolvedBase)) {
    reportUnresolved(site, { label: "what this inherits", node: clause });
  }
  const members = new Map(
    bases.flatMap((base) => checkedMembers(site, base, target)).map((member) => [member.symbol?.escapedName, member]),
  );
  const checker = checkerOf(site);
  const { thisType } = declaredType(checker, target) as Partial<ts.InterfaceType>;
  // In the base's own symbols, the type `this` has become the base.
  const inside = thisType && ts.isClassLike(target) ? symbolsOf(checker.getApparentType(thisType)) : undefined;
  return withoutOverridden(site, [...members.values()], ownMembers(site, target)).map((member) => {
    const [declaration] = member.declarations;
    const outside = inside && fromOutside(site, target, declaration);
    const isField = declaration && !ts.isMethodDeclaration(declaration) && !ts.isMethodSignature(declaration);
    return {
      ...member,
      ...indexable(target),
      symbol: (isField ? inside?.get(declaration) : outside) ?? member.symbol,
      fromOutside: () => outside,
      depth: member.depth + 1,
    };
  });
}

export function importedMembers(site: Site, declaration: ts.Node): MemberSource[] {
  const checker = checkerOf(site);
  const statics = ts.isClassLike(declaration)
    ? checkedMembers(site, staticType(checker, declaration), declaration)
    : [];
  return [
    ...checkedMembers(site, declaredType(checker, declaration), declaration),
    ...statics.map((member) => ({ ...member, isOnClass: true })),
  ];
}
