// Chooses which accessors of a class `adopt` can replace, and the options that reproduce them.
import { ts } from "#compiler";
import { accessorNames } from "../../../../generators/accessor/names.js";
import { publicNameOf } from "../../../kit/names.js";
import { accessOf } from "../../../model/member.js";
import { literalType } from "../../../model/type-text.js";
import { endOfLineAfter } from "../../../regions/slots.js";
import { docOf, parseTags } from "../../../regions/tags.js";
import { membersOf } from "../../../syntax/targets.js";
import { commentsIn, isParameterProperty, isStatic, nameText } from "../../../syntax/tree.js";
import { holderAdoptions, type HolderAdoption } from "./holders.js";
import { asTrivial, type AccessorLike, type TrivialAccessor } from "./trivial.js";

type FieldNode = ts.PropertyDeclaration | ts.ParameterPropertyDeclaration;

export interface Adoption {
  readonly field: FieldNode;
  readonly accessors: readonly TrivialAccessor[];
  /** The distinct doc comments of the field and its accessors. */
  readonly docs: readonly string[];
  readonly options: Readonly<Record<string, string>>;
}

/** All accessors to replace in one class. */
export interface Adoptions {
  readonly fields: readonly Adoption[];
  readonly holders: readonly HolderAdoption[];
}

export type SkipAccessor = (node: ts.Node, reason: string) => void;

export const fieldsOf = (owner: ts.ClassLikeDeclaration): FieldNode[] =>
  membersOf(owner).filter((node) => ts.isPropertyDeclaration(node) || isParameterProperty(node));

/** `refused` holds the accessors whose replacement was already tried and turned out different, each with the reason. */
export function adoptionsIn(
  owner: ts.ClassLikeDeclaration,
  refused: ReadonlyMap<ts.Node, string>,
  isGenerated: (member: ts.Node) => boolean,
  leave: SkipAccessor,
): Adoptions {
  const fields = fieldsOf(owner);
  const publicNames = fields.map(({ name }) => publicNameOf(nameText(name)).toLowerCase());
  const isNamedAfterField = (name: string): boolean =>
    publicNames.includes(name.replace(/^(?:get|set|is)(?=\p{Lu})/u, "").toLowerCase()) ||
    publicNames.includes(name.toLowerCase());
  const ofHolders: TrivialAccessor[] = [];
  const chosen = new Map<FieldNode, TrivialAccessor[]>();
  for (const node of owner.members.filter((member) => ts.isMethodDeclaration(member) || ts.isAccessor(member))) {
    const [name, trivial] = [nameText(node.name), asTrivial(node)];
    const isAccessor =
      ts.isAccessor(node) || isNamedAfterField(name) || (trivial && /^(?:get|set|is)\p{Lu}/u.test(name));
    if (!isAccessor || !node.body || isGenerated(node)) continue;
    if (trivial?.field.includes(".")) {
      const obstacle =
        refused.get(node) ?? (docOf(node) || hasOtherComments(node) ? "its comment would be lost" : undefined);
      if (obstacle) leave(node, obstacle);
      else ofHolders.push(trivial);
      continue;
    }
    const field = fields.find((other) => nameText(other.name) === trivial?.field && isStatic(other) === isStatic(node));
    const reason = !trivial
      ? "it is more than a plain read or write of a field"
      : !field
        ? "this class does not declare its field"
        : (refused.get(node) ?? obstacleTo(trivial, field, chosen.get(field) ?? []));
    if (reason) leave(node, reason);
    else if (trivial && field) chosen.set(field, [...(chosen.get(field) ?? []), trivial]);
  }
  const adoptions = [...chosen].map(([field, accessors]) => ({
    field,
    accessors,
    docs: docsOf(field, accessors),
    options: optionsFor(field, accessors),
  }));
  return { fields: adoptions, holders: holderAdoptions(ofHolders) };
}

const docsOf = (field: FieldNode, accessors: readonly TrivialAccessor[]): string[] => [
  ...new Set([field, ...accessors.map(({ node }) => node)].map(docOf).filter(Boolean)),
];

function hasOtherComments(node: AccessorLike): boolean {
  const file = node.getSourceFile();
  const [from, to] = [
    node.pos + Math.max(0, file.text.slice(node.pos, node.getStart()).search(/[\r\n]/)),
    endOfLineAfter(node) ?? node.end,
  ];
  const [first, ...more] = commentsIn(file).filter(({ start }) => from <= start && start < to);
  const text = first && file.text.slice(first.start, first.end);
  return (
    text !== undefined &&
    (more.length > 0 ||
      !text.startsWith("/**") ||
      (first?.start ?? 0) > node.getStart() ||
      /@ts-|eslint-/.test(text) ||
      parseTags(text, 0).length > 0)
  );
}

function obstacleTo(
  accessor: TrivialAccessor,
  field: FieldNode,
  siblings: readonly TrivialAccessor[],
): string | undefined {
  const { node, name, role, style } = accessor;
  const namesakes = (node.parent as ts.ClassLikeDeclaration).members.filter(
    (other) => other.name && nameText(other.name) === name && isStatic(other) === isStatic(node),
  );
  if (style === "method" && namesakes.length > 1) return "it has overloads";
  if (hasOtherComments(node)) return "a comment in it or beside it would be lost";
  if (siblings.some((other) => other.role === role)) return `its field has another ${role}`;
  if (siblings.some((other) => other.style !== style)) return "its field's other accessor has another style";
  const doc = docOf(node);
  if (/@param\s+(?:\{[^}]*\}\s*)?(?!value\b)\S/.test(doc))
    return "its doc comment names a parameter, which would be renamed";
  if (doc && siblings.some((other) => ![doc, ""].includes(docOf(other.node))))
    return "its doc comment is not the other accessor's, and the two would be merged";
  // The field's doc comment goes to both accessors, so a tag such as @deprecated must hold for all three.
  const all = [...siblings, accessor];
  const tagsOf = (doc: string): string => (doc.match(/(?<=\s)@(?!param\b|returns?\b)\w+/g) ?? []).sort().join();
  const isShared = all.every((other) => tagsOf(docOf(other.node)) === tagsOf(docOf(field)));
  return isShared ? undefined : "its doc comment and its field's have different tags, and the two would be merged";
}

function optionsFor(field: FieldNode, accessors: readonly TrivialAccessor[]): Record<string, string> {
  const [getter, setter] = (["getter", "setter"] as const).map((role) =>
    accessors.find((accessor) => accessor.role === role),
  );
  const [first] = getter ? [getter] : accessors;
  const { style = "method", node } = first ?? {};
  const type = field.type?.getText() ?? literalType(field.initializer, false)?.text ?? "";
  const name = nameText(field.name);
  const usual = accessorNames({ name, publicName: publicNameOf(name), type }, { style, getter: getter?.name });
  const isReadonly = (ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Readonly) !== 0;
  return {
    style,
    access: accessOf(node),
    chain: String(setter?.chains === true),
    ...(!getter && { only: "setter" }),
    ...(!setter && !isReadonly && { only: "getter" }),
    ...(setter && accessOf(setter.node) !== accessOf(node) && { setterAccess: accessOf(setter.node) }),
    ...(getter &&
      getter.name !== accessorNames({ name, publicName: publicNameOf(name), type }, { style }).getter && {
        getter: getter.name,
      }),
    ...(setter && setter.name !== usual.setter && { setter: setter.name }),
  };
}
