// Groups the declarations that count as one field: those of its name in each base class, and its getters.
import { ts } from "#compiler";
import { prefixed, publicNameOf } from "../kit/names.js";
import { tagsIn, tagsOn } from "../regions/tags.js";
import { isField, isGetter, returnedName, type Getter } from "../syntax/getters.js";
import { baseClauseOf, isAmbient, membersOf } from "../syntax/targets.js";
import { isStatic, nameText } from "../syntax/tree.js";
import { declaredType } from "./inheritance.js";
import { containerOf } from "./member.js";
import { checkerOf, type Site } from "./site.js";

/** The declarations of a class or interface and of all its bases, each with its distance from the type. */
export function depthsOf(type: ts.Type, depth = 0, depths = new Map<ts.Node, number>()): Map<ts.Node, number> {
  const declared = (type as Partial<ts.TypeReference>).target ?? type;
  if (declared.isIntersection()) for (const part of declared.types) depthsOf(part, depth, depths);
  if (!declared.isClassOrInterface()) return depths;
  for (const declaration of declared.symbol.declarations ?? []) depths.set(declaration, depth);
  for (const base of declared.getBaseTypes() ?? []) depthsOf(base, depth + 1, depths);
  return depths;
}

/** All the bases of a class or interface, the furthest first. With no `extends`, this does not start the checker. */
export function ancestorsOf(site: Site, owner: ts.Node): ts.Node[] {
  if (!baseClauseOf(owner)) return [];
  return [...depthsOf(declaredType(checkerOf(site), owner))]
    .filter(([, depth]) => depth > 0)
    .sort(([, a], [, b]) => b - a)
    .map(([ancestor]) => ancestor);
}

function declaredIn(owner: ts.Node): readonly ts.NamedDeclaration[] {
  return ts.isClassLike(owner) ? membersOf(owner) : ts.isInterfaceDeclaration(owner) ? owner.members : [];
}

/** In a declaration file, a parameter property's comment may be left on the parameter alone. */
const declaredParameters = (owner: ts.Node): ts.ParameterDeclaration[] =>
  (isAmbient(owner) ? declaredIn(owner) : [])
    .filter(ts.isConstructorDeclaration)
    .flatMap(({ parameters }) => parameters.filter(({ name }) => ts.isIdentifier(name)));

const nameOf = ({ name }: ts.NamedDeclaration): string => nameText(name as ts.PropertyName);

/** Whether `name`, used in the class of `user`, refers to this member. Each class has its own `#name`. */
const isMeant = (member: ts.NamedDeclaration, name: string | undefined, user: ts.Node): boolean =>
  nameOf(member) === name &&
  isStatic(member) === isStatic(user) &&
  (!name.startsWith("#") || containerOf(member) === containerOf(user));

/** Whether a getter is called `x`, `getX()` or `isX()` after a field `x`, `_x` or `#x`. */
function isNamedAfter(getter: Getter, field: string): boolean {
  const name = publicNameOf(field);
  const names = ts.isGetAccessor(getter) ? [name] : [name, prefixed("get", name), prefixed("is", name)];
  return names.includes(nameText(getter.name));
}

function fieldBehind(getter: Getter, fields: readonly ts.NamedDeclaration[]): ts.Node | undefined {
  const returned = returnedName(getter);
  return (
    fields.findLast((field) => isMeant(field, returned, getter)) ??
    fields.findLast((field) => isNamedAfter(getter, nameOf(field)) && isMeant(field, nameOf(field), getter))
  );
}

/** Maps each declaration to its group, in rising priority: base before subclass, and getter before field. */
function findLineages(site: Site, owner: ts.Node): Map<ts.Node, ts.Node[]> {
  const members = [...ancestorsOf(site, owner), owner].flatMap((type) => {
    const named = declaredIn(type).filter(({ name }) => name);
    return [
      ...named.filter((member) => isGetter(member) && !site.regionOf(member)),
      ...declaredParameters(type),
      ...named.filter(isField),
    ];
  });
  const isTagged = (member: ts.Node): boolean => tagsOn(member).length > 0;
  const lineages = new Map<ts.Node, ts.Node[]>();
  if (!members.some(isTagged)) return lineages;
  for (const getter of members.filter(isGetter)) site.dependOnBody(getter);
  const fields = members.filter(isField);
  const behind = new Map<ts.Node, ts.Node | undefined>(
    members.filter(isGetter).map((getter) => [getter, fieldBehind(getter, fields)]),
  );
  const areOne = (a: ts.NamedDeclaration, b: ts.NamedDeclaration): boolean =>
    isMeant(a, nameOf(b), b) || behind.get(a) === b || behind.get(b) === a;
  for (const tagged of members.filter(isTagged)) {
    const found = new Set([tagged]);
    for (const known of found) for (const member of members) if (areOne(known, member)) found.add(member);
    const lineage = members.filter((member) => found.has(member));
    for (const member of lineage) lineages.set(member, lineage);
  }
  return lineages;
}

const LINEAGES = Symbol("lineages");

/** The declarations whose tags apply to this one, in rising priority. `holder` is the type it was looked up on. */
export function lineageOf(site: Site, declaration: ts.Node, holder?: ts.Node): readonly ts.Node[] {
  if (!isField(declaration) && !isGetter(declaration)) return [declaration];
  const owner = containerOf(declaration);
  if ((holder ?? owner) === owner && !baseClauseOf(owner) && tagsIn(owner.getSourceFile()).all.length === 0)
    return [declaration];
  const byOwner = site.kept<ts.Node, Map<ts.Node, ts.Node[]>>(LINEAGES);
  const seenFrom = (type: ts.Node): ts.Node[] | undefined => {
    if (!byOwner.has(type)) byOwner.set(type, findLineages(site, type));
    return byOwner.get(type)?.get(declaration);
  };
  return (holder && seenFrom(holder)) ?? seenFrom(owner) ?? [declaration];
}
