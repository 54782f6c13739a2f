// Inspects the subclasses that inherit their base class's copy method.
import { ts } from "#compiler";
import { markersOf } from "../../regions/class-markers.js";
import { tagsOn } from "../../regions/tags.js";
import { isStatic, visitAll } from "../../syntax/tree.js";
import { subclassesOf } from "../inheritance.js";
import type { Site } from "../site.js";
import { isHidden } from "./construct.js";

/** Decides by tags and markers, and not by generated members, so that the answer is the same before and after a run. */
const copiesItself = (site: Site, subclass: ts.ClassLikeDeclaration): boolean =>
  [...[subclass, ...subclass.members.filter(ts.isConstructorDeclaration)].flatMap(tagsOn), ...markersOf(subclass)].some(
    ({ generator = "" }) => site.definitionNamed(generator)?.makesCopies,
  );

/**
 * True if such a subclass declares a constructor, which the base's arguments may not fit, and none has `#private`
 * fields or bound functions, which only its constructor can create.
 */
export function skipsSubclasses(site: Site, base: ts.Node): boolean {
  const members = subclassesOf(site, base)
    .filter((subclass) => !copiesItself(site, subclass))
    .flatMap((subclass) => subclass.members.filter((member) => !isStatic(member)));
  return members.some(ts.isConstructorDeclaration) && !members.some((member) => isHidden(member) || mayBind(member));
}

function mayBind(member: ts.ClassElement): boolean {
  if (!ts.isConstructorDeclaration(member) && !ts.isPropertyDeclaration(member)) return false;
  let binds = false;
  visitAll(member, (node) => {
    if (node.kind !== ts.SyntaxKind.ThisKeyword) return;
    const { parent } = node;
    const isBound =
      ts.isCallExpression(parent) &&
      ts.isPropertyAccessExpression(parent.expression) &&
      parent.expression.name.text === "bind";
    binds ||=
      isBound ||
      ts.isArrowFunction(ts.findAncestor(node, (above) => above === member || ts.isArrowFunction(above)) ?? member);
  });
  return binds;
}
