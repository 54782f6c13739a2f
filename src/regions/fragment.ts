import { ts } from "#compiler";
import { isMarker } from "./marker-lines.js";
import { commentsIn, firstSyntaxFault, hasModifier, parse, type SyntaxFault } from "./syntax.js";

/** Where a region stands, and so whether it holds members, statements or Markdown. */
export type Placement = "class" | "module" | "markdown";

/** A region's code, parsed by itself. */
export interface Fragment {
  readonly code: string;
  readonly placement: Placement;
  readonly file: ts.SourceFile;
  /** Where the code starts in `file`. */
  readonly offset: number;
  readonly nodes: readonly ts.Node[];
  /** Its offset is into the code. */
  readonly fault?: SyntaxFault;
}

const CLASS_HEAD = "abstract class _ {\n";

export function parseFragment(code: string, placement: Placement, path: string): Fragment {
  if (placement === "markdown") return { code, placement, file: parse("empty.ts", ""), offset: 0, nodes: [] };
  const offset = placement === "class" ? CLASS_HEAD.length : 0;
  const file = parse(path, placement === "class" ? `${CLASS_HEAD}${code}\n}` : code);
  const [wrapper] = file.statements;
  const nodes = placement === "class" && wrapper && ts.isClassDeclaration(wrapper) ? wrapper.members : file.statements;
  const fault = firstSyntaxFault(file) ?? (placement === "class" ? faultAsMembers(file, nodes) : undefined);
  return {
    code,
    placement,
    file,
    offset,
    nodes,
    fault: fault && { ...fault, offset: Math.max(0, fault.offset - offset) },
  };
}

// The parser lets these through and leaves them to the checker.
function faultAsMembers(file: ts.SourceFile, members: readonly ts.Node[]): SyntaxFault | undefined {
  const { ExportKeyword, ConstKeyword } = ts.SyntaxKind;
  const statement =
    file.statements[1] ?? members.find((node) => hasModifier(node, ExportKeyword) || hasModifier(node, ConstKeyword));
  return statement && { message: "A class member was expected.", offset: statement.getStart(file) };
}

/** Where the code has a comment that opens or closes a fold, if it has one. */
export function foldCommentIn({ file, code, offset }: Fragment): number | undefined {
  const found = /editor-fold|region/.test(code)
    ? commentsIn(file).find(({ start, end }) => isMarker(file.text.slice(start, end)))
    : undefined;
  return found && found.start - offset;
}
