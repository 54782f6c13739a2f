// Rewrites an expression from a constructor so that it can be evaluated on an existing object.
import { ts } from "#compiler";
import { isUseOfName } from "../../syntax/code-snippets.js";
import { applyEdits, type Edit } from "../../syntax/edits.js";
import { visitAll } from "../../syntax/tree.js";
import { accessOf, containerOf } from "../member.js";
import { checkerOf, type Site } from "../site.js";
import type { Trace } from "./trace.js";
import { SELF, type Value } from "./value.js";

/** Returns undefined if that is impossible. `fieldWith` writes a read of the field that stores a value, if any does. */
export function formulaOf(
  site: Site,
  trace: Trace,
  value: Value,
  object: string,
  fieldWith: (value: Value) => string | undefined,
): string | undefined {
  const recipe = trace.recipes.get(value);
  if (!recipe || trace.withEffects.has(recipe.expression)) return undefined;
  const { expression, variables } = recipe;
  const start = expression.getStart();
  const edits: Edit[] = [];
  const replaced = new Set<ts.Node>();
  let isValid = true;
  const replace = (node: ts.Node, text: string | undefined): void => {
    const key = ts.isShorthandPropertyAssignment(node.parent) ? `${node.getText()}: ` : "";
    if (text === undefined) isValid = false;
    else edits.push({ start: node.getStart() - start, end: node.end - start, text: key + text });
  };
  const isInside = (declaration: ts.Node | undefined): boolean =>
    declaration !== undefined && ts.findAncestor(declaration, (above) => above === expression) !== undefined;

  visitAll(expression, (node) => {
    const held = variables.get(node);
    const hasOwnThis = ts.isClassLike(node) || (ts.isFunctionLike(node) && "body" in node && !ts.isArrowFunction(node));
    // A multi-line template literal would change when the generated code is indented.
    if (ts.isTemplateLiteralToken(node) && /[\r\n]/.test(node.getText())) isValid = false;
    else if (hasOwnThis || ts.isMetaProperty(node) || node.kind === ts.SyntaxKind.SuperKeyword) isValid = false;
    else if (node.kind === ts.SyntaxKind.ThisType) isValid = false;
    else if (node.kind === ts.SyntaxKind.ThisKeyword) replace(node, object);
    else if (ts.isPropertyAccessExpression(node)) {
      // The field may store just this key of an options object.
      const whole = variables.get(node.expression);
      const kept =
        whole?.input !== undefined && !fieldWith(whole) ? fieldWith(trace.keyOf(whole, node.name.text)) : undefined;
      if (kept === undefined) isValid &&= isReachable(site, node.name);
      else replaced.add(node.expression);
      if (kept !== undefined) replace(node, kept);
    } else if (replaced.has(node)) return;
    else if (!ts.isIdentifier(node) || !isVariableName(node)) return;
    else if (node.text === object || node.text === "arguments") isValid = false;
    else if (isInside(trace.variableOf(node))) return;
    else if (held)
      replace(
        node,
        held === SELF ? object : (fieldWith(held) ?? inParentheses(formulaOf(site, trace, held, object, fieldWith))),
      );
    else isValid &&= meansTheSameHere(site, node);
  });
  return isValid ? applyEdits(expression.getText(), edits).replace(/\r?\n[ \t]*/g, "\n") : undefined;
}

const inParentheses = (code: string | undefined): string | undefined => code && `(${code})`;

/** A parameter counts too, since it may hide the name of the object. */
const isVariableName = (name: ts.Identifier): boolean =>
  (isUseOfName(name) || ts.isParameter(name.parent)) && name.text !== "const";

function isReachable(site: Site, name: ts.MemberName): boolean {
  const declaration = checkerOf(site).getSymbolAtLocation(name)?.valueDeclaration;
  return !declaration || accessOf(declaration) !== "private" || containerOf(declaration) === site.scope;
}

function meansTheSameHere(site: Site, name: ts.Identifier): boolean {
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
  site.dependOnName(name.text);
  site.dependOn(["declaration", site.scope.getSourceFile().fileName, name.text]);
  const [there, here] = [name, site.scope].map((place) =>
    checkerOf(site).resolveName(name.text, place, meaning, false),
  );
  return there !== undefined && there === here;
}
