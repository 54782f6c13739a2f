import { ts } from "#compiler";
import { languageOf } from "../languages/index.js";
import { namesOf, type DeclaredName } from "../syntax/declared.js";
import { commentsIn, firstSyntaxFault, hasModifier, parse, type SyntaxFault } from "../syntax/tree.js";
import type { ListKind } from "./lists.js";
import { isMarker } from "./marker-lines.js";

/** Where a region is, and so whether it holds class members, statements, list items, Markdown or other text. */
export type Placement = "class" | "module" | ListKind | "markdown" | "text";

export const isProse = (placement: Placement): placement is "markdown" | "text" =>
  placement === "markdown" || placement === "text";

/** A region's code, parsed by itself. */
export interface Fragment {
  readonly code: string;
  readonly placement: Placement;
  readonly file: ts.SourceFile;
  /** Where the code starts in `file`. */
  readonly offset: number;
  readonly nodes: readonly ts.Node[];
  /** The first syntax error, with an offset into `code`. */
  readonly fault?: SyntaxFault;
  /** For a region in a text file, the indentation of its marker. */
  readonly margin?: string;
}

/** The names that each member or statement of a fragment declares. */
export const namesByItem = (fragment: Fragment): readonly (readonly DeclaredName[])[] => fragment.nodes.map(namesOf);

/** The text to put before and after a fragment so that it parses. Each part is at most one line. */
const WRAPPERS = {
  class: ["abstract class _ {\n", "\n}"],
  module: ["", ""],
  array: ["_ = [\n", "\n];"],
  object: ["_ = {\n", "\n};"],
  interface: ["interface _ {\n", "\n}"],
  enum: ["enum _ {\n", "\n}"],
  union: ["type _ =\n", "\n| never;"],
} as const;

export function parseFragment(code: string, placement: Placement, path: string, margin = ""): Fragment {
  if (isProse(placement)) return { code, placement, margin, file: parse("empty.ts", ""), offset: 0, nodes: [] };
  const [head, tail] = WRAPPERS[placement];
  const isList = placement !== "class" && placement !== "module";
  const file = parseCode(path, head + (isList ? withoutOuterSeparator(code, placement, path) : code) + tail);
  const nodes = placement === "module" ? file.statements : itemsIn(file);
  const fault =
    firstSyntaxFault(file) ??
    (placement === "class" ? faultAsMembers(file, nodes ?? []) : undefined) ??
    (isList && (!nodes || file.statements.length > 1) ? { message: "An item was expected.", offset: 0 } : undefined);
  return {
    code,
    placement,
    file,
    offset: head.length,
    nodes: nodes ?? [],
    fault: fault && { ...fault, offset: Math.max(0, fault.offset - head.length) },
  };
}

/** A component's file name does not say whether its script uses JSX, so try both. */
function parseCode(path: string, code: string): ts.SourceFile {
  if (languageOf(path).kind !== "component") return parse(path, code);
  const plain = parse("script.ts", code);
  return firstSyntaxFault(plain) ? parse("script.tsx", code) : plain;
}

function itemsIn({ statements: [wrapper] }: ts.SourceFile): readonly ts.Node[] | undefined {
  if (!wrapper) return undefined;
  if (ts.isClassDeclaration(wrapper) || ts.isInterfaceDeclaration(wrapper) || ts.isEnumDeclaration(wrapper))
    return wrapper.members;
  if (ts.isTypeAliasDeclaration(wrapper))
    return ts.isUnionTypeNode(wrapper.type)
      ? wrapper.type.types.filter(({ kind }) => kind !== ts.SyntaxKind.NeverKeyword)
      : undefined;
  const list = ((wrapper as ts.ExpressionStatement).expression as Partial<ts.BinaryExpression>).right;
  if (list && ts.isArrayLiteralExpression(list)) return list.elements;
  return list && ts.isObjectLiteralExpression(list) ? list.properties : undefined;
}

/**
 * Offsets into a list region's code: its first token, its leading and trailing separator, and a semicolon that ends a
 * union.
 */
interface Separators {
  readonly first: number;
  readonly lead?: number;
  readonly trail?: number;
  readonly end?: number;
}

export function separatorsOf(code: string, kind: ListKind, path: string): Separators {
  const [head, tail] = WRAPPERS[kind];
  let bare = code;
  for (const { start, end } of /\/[/*]/.test(code) ? commentsIn(parseCode(path, head + code + tail)) : [])
    bare = bare.slice(0, start - head.length) + " ".repeat(end - start) + bare.slice(end - head.length);
  const [first, last] = [bare.search(/\S/), bare.trimEnd().length - 1];
  const separator = kind === "union" ? "|" : ",";
  return {
    first,
    lead: bare[first] === separator ? first : undefined,
    trail: bare[last] === separator && last > first ? last : undefined,
    end: kind === "union" && bare[last] === ";" ? last : undefined,
  };
}

/** Replaces with a space the separator that would parse only next to the user's items. */
function withoutOuterSeparator(code: string, kind: ListKind, path: string): string {
  if (kind === "interface") return code;
  const { lead, trail, end } = separatorsOf(code, kind, path);
  const at = kind === "union" ? (trail ?? end) : lead;
  return at === undefined ? code : `${code.slice(0, at)} ${code.slice(at + 1)}`;
}

// Finds statements in a class region. The parser accepts them, and leaves the error to the checker.
function faultAsMembers(file: ts.SourceFile, members: readonly ts.Node[]): SyntaxFault | undefined {
  const { ExportKeyword, ConstKeyword } = ts.SyntaxKind;
  const statement =
    file.statements[1] ?? members.find((node) => hasModifier(node, ExportKeyword) || hasModifier(node, ConstKeyword));
  return statement && { message: "A class member was expected.", offset: statement.getStart(file) };
}

/** The offset of the first comment in the code that opens or closes a fold, if there is one. */
export function foldCommentIn(fragment: Fragment): number | undefined {
  if (!/editor-fold|region/.test(fragment.code)) return undefined;
  const { file, offset } = fragment;
  const found = commentsIn(file).find(({ start, end }) => isMarker(file.text.slice(start, end)));
  return found && found.start - offset;
}
