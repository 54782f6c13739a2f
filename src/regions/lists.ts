// For a region among the items of a list: finds the kind of list, and the separators that the region has to supply.
import { ts } from "#compiler";
import { once } from "../support/once.js";
import { contains, type Span } from "../syntax/edits.js";
import { endsLine, indentAt } from "../syntax/lines.js";
import { commentsIn, containerAt, nodeAt } from "../syntax/tree.js";

export type ListKind = "array" | "object" | "interface" | "enum" | "union";

export type Requirement = "required" | "optional" | "forbidden";

/** How a region's items join the items around them. This never depends on the content of any region. */
export interface ListPosition {
  readonly kind: ListKind;
  /** Whether the first item needs a separator before it. `trailing` is for a separator after the last item. */
  readonly leading: Requirement;
  readonly trailing: Requirement;
  /** What the region holds when it has no items. */
  readonly whenEmpty: string;
  /** Whether the surrounding code parses only if the region is not empty. */
  readonly needsContent: boolean;
  /** Whether the region may hold the declaration's final semicolon, which formatters move there. */
  readonly mayHoldSemicolon?: boolean;
  /** In a list with commas, whether none of the user's items follows the region. */
  readonly isAtEnd?: boolean;
  /** The offset of the last character of the user's code before the region. */
  readonly previous: number;
}

/** The user's code on both sides of a region, skipping comments and other regions. */
interface Gap {
  readonly previous: number;
  readonly next: number;
  readonly before: string;
  readonly after: string;
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

function gapAround(file: ts.SourceFile, region: Span, all: readonly Span[]): Gap {
  const { text } = file;
  const skip = (from: number, step: 1 | -1): number => {
    for (let at = from; ;) {
      at = step > 0 ? text.length - text.slice(at).trimStart().length : text.slice(0, at + 1).trimEnd().length - 1;
      const comment = commentsIn(file).find((span) => contains(span, at));
      if (!comment) return at;
      at = step > 0 ? comment.end : comment.start - 1;
    }
  };
  const [previous, next] = [skip(region.start - 1, -1), skip(region.end, 1)];
  const sharing = all.filter(({ start }) => previous < start && start < next);
  const [isFirst, isLast] = [sharing[0] === region, sharing.at(-1) === region];
  return { previous, next, before: text.charAt(previous), after: text.charAt(next), isFirst, isLast };
}

export function listKindAt(node: ts.Node, offset: number): ListKind | undefined {
  if (ts.isArrayLiteralExpression(node)) return "array";
  if (ts.isObjectLiteralExpression(node)) return "object";
  if (ts.isEnumDeclaration(node)) return offset >= node.members.pos ? "enum" : undefined;
  const hasMembers = ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);
  return hasMembers && offset >= node.members.pos ? "interface" : undefined;
}

/** `file` is the blank file, so it may have syntax errors. `marker` is the offset of the region's start marker. */
export function listPositionOf(
  file: ts.SourceFile,
  region: Span,
  marker: number,
  all: readonly Span[],
): ListPosition | undefined {
  const gap = gapAround(file, region, all);
  const union = gap.previous < 0 ? undefined : inUnion(file, gap, marker);
  if (union) return union;
  const kind = listKindAt(containerAt(file, marker), marker);
  if (!kind) return undefined;
  const { previous, before, after, isFirst, isLast } = gap;
  const plain = { kind, previous, whenEmpty: "", needsContent: false };
  // A line break is enough between the members of a type.
  if (kind === "interface") return { ...plain, leading: "forbidden", trailing: "optional" };
  const followsItem = !"[{,".includes(before);
  if (after === ",") return { ...plain, leading: followsItem ? "required" : "forbidden", trailing: "forbidden" };
  const [owesComma, isAtEnd] = [followsItem && isFirst, "]}".includes(after)];
  return {
    ...plain,
    leading: owesComma ? "required" : "forbidden",
    trailing: isAtEnd && isLast ? "optional" : "required",
    whenEmpty: owesComma && !(isAtEnd && isLast) ? "," : "",
    needsContent: owesComma && !isAtEnd,
    isAtEnd,
  };
}

const holdsType = once(() => [
  ts.isTypeAliasDeclaration,
  ts.isPropertySignature,
  ts.isPropertyDeclaration,
  ts.isParenthesizedTypeNode,
]);

/**
 * The union that the code before a gap opens or belongs to. It may be a single type that more items would make a union.
 */
function unionBefore(file: ts.SourceFile, { previous, before }: Gap): ts.Node | undefined {
  const node = nodeAt(file, previous);
  if (before === "|") return ts.isUnionTypeNode(node) ? node : undefined;
  const { type } = node as Partial<ts.TypeAliasDeclaration>;
  if (type?.pos === previous + 1) return holdsType().some((test) => test(node)) ? type : undefined;
  for (let item = node; item.end === previous + 1 && !ts.isSourceFile(item); item = item.parent) {
    if (ts.isUnionTypeNode(item.parent)) return item.parent;
    const isSole = ts.isTypeAliasDeclaration(item.parent) && item.parent.type === item;
    if (isSole && /[\r\n]/.test(file.text.slice(item.pos, item.getStart()))) return item;
  }
  return undefined;
}

function inUnion(file: ts.SourceFile, gap: Gap, marker: number): ListPosition | undefined {
  const union = unionBefore(file, gap);
  if (!union) return undefined;
  const { text } = file;
  const { previous, next, before, after, isFirst, isLast } = gap;
  // With no semicolon, only indentation tells whether something is still in the union or follows its declaration.
  const isInside = (offset: number): boolean =>
    indentAt(text, offset).length > indentAt(text, union.parent.getStart()).length;
  const isOpen = "=:(|".includes(before);
  const goesOn = /[|)>]/.test(after) || (after === ";" && endsLine(text, next + 1));
  if (!isOpen && !goesOn && !isInside(marker)) return undefined;
  const first: Requirement = before === "|" ? "forbidden" : isOpen ? "optional" : "required";
  const shared = { kind: "union", previous } as const;
  if (isOpen && /[^|;,)>\]}=]/.test(after) && isInside(next))
    return {
      ...shared,
      leading: isFirst ? first : "forbidden",
      trailing: "required",
      whenEmpty: "",
      needsContent: false,
    };
  const isAtEnd = isLast && after !== "|";
  // An empty region holds `never`, or formatters would move its markers out of the union.
  const whenEmpty = isFirst && before === "|" ? "never" : isAtEnd ? "| never" : "";
  return {
    ...shared,
    leading: isFirst ? first : "required",
    trailing: "forbidden",
    whenEmpty,
    needsContent: isFirst && (before === "|" || (isOpen && after !== "|")),
    mayHoldSemicolon: isAtEnd && !goesOn,
  };
}

/**
 * The node that holds a list's items. For a union, which may not have two items yet, this is the enclosing declaration.
 */
export function holderOf(blank: ts.SourceFile, { kind, previous }: ListPosition, marker: number): ts.Node {
  if (kind !== "union") return containerAt(blank, marker);
  const isDeclaration = (node: ts.Node): boolean =>
    ts.isStatement(node) || ts.isClassElement(node) || ts.isTypeElement(node);
  return ts.findAncestor(nodeAt(blank, previous), isDeclaration) ?? blank;
}
