// The subclasses that leave copying to their base class.
import { ts } from "#compiler";
import { isStatic, visitAll } from "../../syntax/tree.js";
import { subclassesOf } from "../inheritance.js";
import type { Site } from "../site.js";
import { isHidden } from "./construct.js";

// Tags and markers, not generated members, so that the answer is the same before and after a run.
const COPIES_ITSELF = /(?:@geci\s+|id=["']|geci:)(?:cloner|record)\b/;

/** Whether one has a constructor that the base's arguments may not fit, and none has state that only its own can make. */
export function skipsSubclasses(site: Site, base: ts.Node): boolean {
  const members = subclassesOf(site, base)
    .filter((subclass) => !COPIES_ITSELF.test(subclass.getFullText()))
    .flatMap((subclass) => subclass.members.filter((member) => !isStatic(member)));
  return members.some(ts.isConstructorDeclaration) && !members.some((member) => isHidden(member) || mayBind(member));
}

function mayBind(member: ts.ClassElement): boolean {
  if (!ts.isConstructorDeclaration(member) && !ts.isPropertyDeclaration(member)) return false;
  let binds = false;
  visitAll(member, (node) => {
    const isBinder =
      ts.isArrowFunction(node) || (ts.isCallExpression(node) && node.expression.getText().endsWith(".bind"));
    binds ||= isBinder && /\bthis\b/.test(node.getText());
  });
  return binds;
}
