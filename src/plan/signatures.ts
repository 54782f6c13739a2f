// The checks for a generator that writes the implementation of a signature.
import { ts } from "#compiler";
import type { Region } from "../regions/markers.js";
import { Problem } from "../report/diagnostic.js";
import { isAmbient, siblingsOf, targetName } from "../syntax/targets.js";
import { hasModifier, visitAll } from "../syntax/tree.js";

function faultOf(target: ts.Node): string | undefined {
  const signatures = siblingsOf(target) as ts.FunctionLikeDeclaration[];
  if (signatures.some(({ body }) => body)) return "has a body, which is left alone";
  if (isAmbient(target) || hasModifier(target, ts.SyntaxKind.AbstractKeyword)) return "cannot have a body";
  if (signatures.some(({ parameters }) => parameters.some(({ initializer }) => initializer)))
    return "has a default value, which a signature cannot have";
  let isDecorated = false;
  for (const signature of signatures) visitAll(signature, (node) => void (isDecorated ||= ts.isDecorator(node)));
  return isDecorated ? "has a decorator, which a signature cannot have" : undefined;
}

export function assertIsSignature(generator: string, target: ts.Node | undefined, at: number, region?: Region): void {
  const isFunction = target && ts.isFunctionLike(target);
  const fault = isFunction ? faultOf(target) : "is no function or method";
  if (fault || !target)
    throw new Problem({
      code: "wrong-target",
      message: `${generator} writes the body for a signature, and ${(target && targetName(target)) ?? "this"} ${fault}.`,
      remedy: "Put it on a signature that ends with a semicolon, such as function toRow(user: User): UserRow;",
      at,
    });
  const last = siblingsOf(target).at(-1) ?? target;
  const { members, statements = members } = last.parent as Partial<ts.ClassLikeDeclaration & ts.Block>;
  const next = (statements as readonly ts.Node[] | undefined)?.find((node) => node.pos >= last.end);
  if (region && (region.start < last.end || region.start > (next?.getStart() ?? last.parent.end)))
    throw new Problem({
      code: "misplaced-region",
      message: `This region must stand directly after the signature of ${targetName(target)}.`,
      remedy: "Move it there, or delete it and generate again.",
      at,
    });
}
