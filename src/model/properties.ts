import { ts } from "#compiler";
import { compareFiles } from "../project/file-order.js";

/**
 * A type's properties: its own first, then the others by file and position. The checker intends that order, but
 * mistakes an inherited property for an own one if its offset, in another file, lies within the type's span. The length
 * of generated code would then affect the order of fields.
 */
export function propertiesOf(checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] {
  const properties = checker.getPropertiesOfType(type);
  if (type.isIntersection()) {
    const names = type.types.flatMap((part) => propertiesOf(checker, part)).map(({ escapedName }) => escapedName);
    return properties.toSorted((a, b) => names.indexOf(a.escapedName) - names.indexOf(b.escapedName));
  }
  const symbol = type.getSymbol();
  const holders = symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) ? symbol.declarations : [];
  const holdersOf = ({ valueDeclaration: node }: ts.Symbol): ts.Node[] =>
    (holders ?? []).filter(({ pos, end }) => node && pos <= node.pos && node.end <= end);
  const isOwn = (property: ts.Symbol): boolean =>
    holdersOf(property).some((holder) => holder.getSourceFile() === property.valueDeclaration?.getSourceFile());
  if (properties.every((property) => holdersOf(property).length === 0 || isOwn(property))) return properties;
  return [...properties.filter(isOwn), ...properties.filter((property) => !isOwn(property)).sort(byPlace)];
}

function byPlace({ declarations: [a] = [] }: ts.Symbol, { declarations: [b] = [] }: ts.Symbol): number {
  if (!a || !b) return Number(!a) - Number(!b);
  return compareFiles(a.getSourceFile().fileName, b.getSourceFile().fileName) || a.pos - b.pos;
}
