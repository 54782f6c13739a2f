// What the members of a union look like in a map, for telling them apart.
import { addTo, keptBy } from "../../../src/kit/index.js";
import { decide, membersOf, type Key } from "../../shared/types/unions.js";
import {
  jsonKindOf,
  leavesOf,
  literalOf,
  mayLack,
  primitivesOf,
  type Form,
  type FormBranch,
  type Property,
  type Struct,
} from "./form.js";

/** One of the JSON forms that a union's member can have. */
export interface Choice<Leaf extends Form = Form> {
  readonly member: Form;
  readonly leaf: Leaf;
}

/** Whether to test a map's keys, when reading, or an object's field names, when writing. */
type By = "key" | "name";

export const choicesOf = (members: readonly Form[]): Choice[] =>
  members.flatMap((member) => leavesOf(member).map((leaf) => ({ member, leaf })));

export const isObjectChoice = (choice: Choice): choice is Choice<Struct> => choice.leaf.kind === "object";

function literalsOf(property: Property): string[] | undefined {
  const primitives = property.form.kind === "nothing" ? [] : primitivesOf(property.form);
  if (!primitives?.every(({ literal, json }) => literal !== undefined || json === "boolean")) return undefined;
  const literals = primitives.flatMap(({ literal }) => literal ?? ["true", "false"]);
  return property.hasNull && !property.isLoose ? [...literals, "null"] : literals;
}

export const asKey = (property: Property): Key & Property => ({
  ...property,
  literals: literalsOf(property),
  mayLack: mayLack(property),
  isEmpty: property.form.kind === "nothing" && !property.hasNull,
});

const propertiesByKey = keptBy(({ properties }: Struct) => new Map(properties.map((held) => [held.key, held])));

export const propertyOf = (struct: Struct, key: string): Property | undefined => propertiesByKey(struct).get(key);

export function decideObjects(choices: readonly Choice<Struct>[], by: By): FormBranch[] {
  return decide(
    choices.map(({ member, leaf }) => ({
      member,
      keys: new Map(leaf.properties.map((property) => [property[by], asKey(property)])),
      isOpen: leaf.others.length > 0,
    })),
  );
}

/** The members that a test selects. A group with no test holds all the remaining members. */
export interface Group {
  readonly test?: (value: string) => string;
  readonly members: readonly Form[];
}

function lengthsOf(leaf: Form): [number, number] {
  if (leaf.kind !== "tuple") return [0, Infinity];
  return [
    leaf.items.filter(({ optional }) => !optional).length + leaf.tail.length,
    leaf.rest ? Infinity : leaf.items.length,
  ];
}

function firstKindsOf(leaf: Form): string[] {
  const first = leaf.kind === "list" ? leaf.item : leaf.kind === "tuple" ? (leaf.items[0] ?? leaf.rest) : undefined;
  const firsts = [
    ...(first ? [first] : []),
    ...(leaf.kind === "tuple" && leaf.items.length === 0 ? leaf.tail.slice(0, 1) : []),
  ];
  return firsts.flatMap(({ form, hasNull, hasUndefined }) => [
    ...leavesOf(form).map(jsonKindOf),
    ...(hasNull || hasUndefined ? ["null"] : []),
  ]);
}

/** Tells array members apart by their length, or by the type of their first item. */
export function decideArrays(choices: readonly Choice[]): Group[] {
  const members = membersOf(choices);
  for (const choice of members.length > 1 ? choices : []) {
    const others = choices.filter((other) => other !== choice);
    const [least, most] = lengthsOf(choice.leaf);
    const [kind = "", ...more] = new Set(firstKindsOf(choice.leaf));
    const hasOwnLength =
      least === most && others.map(({ leaf }) => lengthsOf(leaf)).every(([from, to]) => least < from || least > to);
    const isArray = ({ member }: Choice): boolean => member.kind === "list" && !member.container;
    const hasOwnKind =
      ["string", "number", "boolean"].includes(kind) &&
      more.length === 0 &&
      others.every(({ leaf }) => !firstKindsOf(leaf).some((other) => other === kind || other === "any")) &&
      // An empty array fails the test and goes to another member, which must read it the same way.
      (least > 0 || (isArray(choice) && others.some(isArray)));
    if (!hasOwnLength && !hasOwnKind) continue;
    const test = (value: string): string =>
      hasOwnLength ? `${value}.length === ${least}` : `typeof ${value}[0] === "${kind}"`;
    return [{ test, members: [choice.member] }, ...decideArrays(others)];
  }
  return members.length > 0 ? [{ members }] : [];
}

/** Groups the members that are one kind of primitive in JSON: first by literal, then the rest. */
export function decidePrimitives(choices: readonly Choice[]): (Group & { readonly literal?: string })[] {
  const byLiteral = new Map<string | undefined, Choice[]>();
  for (const choice of choices) addTo(byLiteral, literalOf(choice.leaf), choice);
  return [...byLiteral]
    .map(([literal, alike]) => ({ literal, members: membersOf(alike) }))
    .sort((a, b) => Number(a.literal === undefined) - Number(b.literal === undefined));
}
