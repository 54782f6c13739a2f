// Detects members that a run would remove from a class's region, and that may have been written by hand.
import { ts } from "#compiler";
import { storedChecksum } from "../compare/checksum.js";
import type { Round } from "../generate/round.js";
import { kindsWrittenBy, type MemberKind } from "../kit/built-in.js";
import { parseFragment, type Fragment } from "../regions/fragment.js";
import type { Slot } from "../regions/slots.js";
import type { Finding } from "../report/diagnostic.js";
import { identifiersIn } from "../syntax/bindings.js";
import { isStatic, nameText, nodeAt, visitAll } from "../syntax/tree.js";
import type { Update } from "./stale.js";

export interface BackupOptions {
  readonly force?: boolean;
  /** Saves a file's old text, and returns the copy's path. Undefined if the run changes nothing. */
  readonly save?: ((name: string, text: string) => string) | undefined;
}

function kindOf(member: ts.Node): MemberKind | undefined {
  if (ts.isConstructorDeclaration(member)) return "constructor";
  if (ts.isClassStaticBlockDeclaration(member)) return "static block";
  if (ts.isIndexSignatureDeclaration(member)) return "index signature";
  const prefix = isStatic(member) ? "static " : "";
  if (ts.isMethodDeclaration(member)) return `${prefix}method`;
  if (ts.isAccessor(member)) return `${prefix}accessor`;
  // A lone word also parses as a field, so require a type, an initializer or a modifier.
  const isField = ts.isPropertyDeclaration(member) && (member.type ?? member.initializer ?? member.modifiers);
  return isField ? `${prefix}field` : undefined;
}

function labelOf(member: ts.Node): string {
  const { name } = member as ts.ClassElement;
  return `the ${kindOf(member)}${name ? ` "${nameText(name)}"` : ""}`;
}

/** Each `this.a.b` in the code, as a list of names. */
function pathsFromThis(code: ts.Node): string[][] {
  const paths: string[][] = [];
  visitAll(code, (node) => {
    if (node.kind !== ts.SyntaxKind.ThisKeyword) return;
    const path: string[] = [];
    for (let at = node; ; at = at.parent) {
      const { parent } = at;
      if (ts.isPropertyAccessExpression(parent)) path.push(parent.name.text);
      else if (ts.isElementAccessExpression(parent) && ts.isStringLiteralLike(parent.argumentExpression))
        path.push(parent.argumentExpression.text);
      else if (!ts.isNonNullExpression(parent)) break;
    }
    paths.push(path);
  });
  return paths;
}

/** A key that matches an old member with its new version after an editor has renamed the member's field. */
function outlineOf(member: ts.Node): string {
  const kinds: number[] = [];
  visitAll(member, ({ kind }) => kinds.push(kind));
  return JSON.stringify([kinds, pathsFromThis(member)]);
}

/** The names that the old code reads from its class or through its fields, and that no longer exist. */
function goneNames(old: Fragment, owner: ts.ClassLikeDeclaration, checker: ts.TypeChecker): Set<string> {
  const { symbol } = checker.getTypeAtLocation(owner);
  const gone = new Set<string>();
  const follow = (from: ts.Type, [name, ...rest]: readonly string[]): void => {
    if (name === undefined || from.flags & ts.TypeFlags.Any) return;
    const properties = checker.getApparentType(from.getNonNullableType()).getProperties();
    const property = properties.find((one) => one.name === name);
    if (property) follow(checker.getTypeOfSymbol(property), rest);
    else gone.add(name);
  };
  const [instances, statics] = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
  for (const member of old.nodes) {
    for (const path of pathsFromThis(member)) follow(isStatic(member) ? statics : instances, path);
    for (const { parent } of identifiersIn(member, ({ text }) => text === owner.name?.text))
      if (ts.isPropertyAccessExpression(parent)) follow(statics, [parent.name.text]);
  }
  return gone;
}

function mentionsAny(member: ts.Node, names: ReadonlySet<string>): boolean {
  let isFound = false;
  visitAll(member, (node) => (isFound ||= (ts.isMemberName(node) || ts.isStringLiteral(node)) && names.has(node.text)));
  return isFound;
}

/** Parses a region with both sides of each merge conflict. */
const bothSides = ({ code }: Fragment, path: string): Fragment =>
  parseFragment(code.replace(/^(?:<{7}|\|{7}|={7}|>{7})(?: .*)?$/gm, ""), "class", path);

/** The old members whose removal is not explained by a renamed or deleted field. */
function unexplained(
  old: Fragment,
  fresh: Fragment,
  owner: ts.ClassLikeDeclaration,
  checker: () => ts.TypeChecker,
): ts.Node[] {
  const staying = new Set(owner.members.map(labelOf));
  const leaving = old.nodes.filter((member) => kindOf(member) && !staying.has(labelOf(member)));
  if (leaving.length === 0) return [];
  const outlines = new Set(fresh.nodes.filter(isNotIn(old)).map(outlineOf));
  const unmatched = leaving.filter((member) => !outlines.has(outlineOf(member)));
  const gone = unmatched.length > 0 ? goneNames(old, owner, checker()) : new Set<string>();
  return unmatched.filter((member) => !mentionsAny(member, gone));
}

function isNotIn({ nodes }: Fragment): (member: ts.Node) => boolean {
  const labels = new Set(nodes.map(labelOf));
  return (member) => !labels.has(labelOf(member));
}

/** Regions with a checksum are skipped, since the checksum detects manual edits more reliably. */
export function lostMembers({ file, stale }: Update, round: Round, { force, save }: BackupOptions): Finding[] {
  const { source, registry, oldCode, project } = file;
  const ownerOf = (slot: Slot): ts.ClassLikeDeclaration | undefined => {
    const { syntax, bodies } = round.viewOf(file);
    return ts.findAncestor(nodeAt(syntax, bodies.get(slot)?.start ?? 0), ts.isClassLike);
  };
  const checker = (): ts.TypeChecker => round.programs.of(project).getTypeChecker();
  return stale.flatMap(({ id, slot, fresh }): Finding[] => {
    const { region, placement } = slot;
    const definition = registry.get(region?.generator ?? "")?.definition;
    const writes = definition && kindsWrittenBy(definition);
    if (!region || !writes || placement !== "class" || storedChecksum(source.text, region) !== undefined) return [];
    const [written, owner] = [oldCode.get(slot)?.(), ownerOf(slot)];
    if (!written || !owner) return [];
    const old = written.fault ? bothSides(written, source.path) : written;
    const kinds = new Set([undefined, ...writes, ...fresh.nodes.map(kindOf)]);
    const foreign = written.fault ? [] : old.nodes.filter((member) => !kinds.has(kindOf(member)));
    const at = region.open.offset;
    if (foreign.length > 0 && !force) return [{ ...handWritten(id, definition.name, foreign), at }];
    const lost = [...new Set([...foreign, ...unexplained(old, fresh, owner, checker)].map(labelOf))];
    // Code that does not parse may contain a hand-written member.
    if (old.fault) lost.push("code that does not parse");
    return lost.length > 0 ? [{ ...takenOut(id, lost, save?.(source.name, source.text)), at }] : [];
  });
}

const handWritten = (id: string, generator: string, members: readonly ts.Node[]): Finding => ({
  code: "hand-written-code",
  message: `The region "${id}" holds ${members.map(labelOf).join(", ")}, of a kind that ${generator} never writes.`,
  remedy:
    "If this fold is your own, give it another id. If not, move your code out of it. To discard that code, run: npx ts-geci generate --force",
});

const takenOut = (id: string, labels: readonly string[], savedIn: string | undefined): Finding => ({
  severity: "warning",
  code: "removed-member",
  message: `Generating the region "${id}" takes out ${labels.join(", ")}, which may have been written by hand.`,
  remedy: savedIn
    ? `If so, put it back outside the region. The old text is in ${savedIn}`
    : "If so, move it out of the region first.",
});
