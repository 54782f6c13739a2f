// How the members of a union are told apart by looking at a few keys or items, with no trial.
import { quote } from "../../../src/kit/index.js";
import {
  jsonKindOf,
  leavesOf,
  literalOf,
  mayLack,
  oneOf,
  primitivesOf,
  type Branch,
  type Form,
  type Property,
  type Struct,
  type Test,
} from "./form.js";

/** One way in which a member can look. */
export interface Choice<Leaf extends Form = Form> {
  readonly member: Form;
  readonly leaf: Leaf;
}

/** A map is known by its keys, an object by its fields' names. */
type By = "key" | "name";

export const choicesOf = (members: readonly Form[]): Choice[] =>
  members.flatMap((member) => leavesOf(member).map((leaf) => ({ member, leaf })));

export const membersOf = (choices: readonly Choice[]): Form[] => [...new Set(choices.map(({ member }) => member))];

export const isObjectChoice = (choice: Choice): choice is Choice<Struct> => choice.leaf.kind === "object";

/** The literals that a property is always one of. */
export function literalsOf(property: Property | undefined): string[] | undefined {
  if (!property || mayLack(property)) return undefined;
  const primitives = property.form.kind === "nothing" ? [] : primitivesOf(property.form);
  if (!primitives?.every(({ literal, json }) => literal !== undefined || json === "boolean")) return undefined;
  const literals = primitives.flatMap(({ literal }) => literal ?? ["true", "false"]);
  return property.hasNull && !property.isLoose ? [...literals, "null"] : literals;
}

export const propertyOf = ({ properties }: Struct, wanted: string, by: By = "key"): Property | undefined =>
  properties.find((property) => property[by] === wanted);

export function decideObjects(choices: readonly Choice<Struct>[], by: By): Branch[] {
  const members = membersOf(choices);
  return (members.length > 1 ? (byTag(choices, by) ?? byMarks(choices, by)) : undefined) ?? [{ tests: [], members }];
}

/** A key under which each has literals. Those that share one are told apart further. */
function byTag(choices: readonly Choice<Struct>[], by: By): Branch[] | undefined {
  const splits = (choices[0]?.leaf.properties ?? []).flatMap((property) => {
    const literals = choices.map(({ leaf }) => literalsOf(propertyOf(leaf, property[by], by)));
    if (literals.includes(undefined)) return [];
    const all = [...new Set(literals.flatMap((values) => values ?? []))];
    const groups = new Map<string, { values: string[]; holders: Choice<Struct>[] }>();
    for (const value of all) {
      const holds = literals.map((values) => values?.includes(value));
      const group = groups.get(holds.join()) ?? { values: [], holders: choices.filter((_, index) => holds[index]) };
      groups.set(holds.join(), { ...group, values: [...group.values, value] });
    }
    const largest = Math.max(...[...groups.values()].map(({ holders }) => holders.length));
    return largest < choices.length && all.length > 0 ? [{ property, all, groups, largest }] : [];
  });
  const [best] = splits.sort((a, b) => a.largest - b.largest);
  if (!best) return undefined;
  const { property, all, groups } = best;
  const branches = [...groups.values()].flatMap(({ values, holders }) =>
    decideObjects(holders, by).map((branch) => ({ ...branch, tests: [{ property, values }, ...branch.tests] })),
  );
  return [...branches, { tests: [], members: [], failure: { expected: oneOf(all), key: property.key } }];
}

/** A key that only one has, or a literal that only one has under it. */
function byMarks(choices: readonly Choice<Struct>[], by: By): Branch[] | undefined {
  const markOf = ({ member, leaf }: Choice<Struct>): Test | undefined => {
    const others = choices.filter((other) => other.member !== member).map((other) => other.leaf);
    const tests = leaf.properties.flatMap((property): Test[] => {
      const rivals = others.flatMap((other) => {
        const rival = propertyOf(other, property[by], by);
        return rival ? (rival.form.kind === "nothing" && !rival.hasNull ? [] : [rival]) : other.rest ? [undefined] : [];
      });
      if (rivals.length === 0) return mayLack(property) ? [] : [{ property }];
      const values = literalsOf(property);
      const isOther = (rival: Property | undefined): boolean | undefined =>
        literalsOf(rival && { ...rival, optional: false, hasUndefined: false })?.every((v) => !values?.includes(v));
      return values && rivals.every(isOther) ? [{ property, values }] : [];
    });
    // A map that was not written here may leave a default out.
    return tests.find(({ property }) => !property.hasDefault?.()) ?? tests[0];
  };
  const marks = choices.map(markOf);
  const branches = choices.flatMap(({ member }, index) => {
    const mark = marks[index];
    return mark ? [{ tests: [mark], members: [member] }] : [];
  });
  if (branches.length === 0) return undefined;
  const unmarked = choices.filter((_, index) => !marks[index]);
  if (unmarked.length > 0) return [...branches, ...decideObjects(unmarked, by)];
  const keys = new Set(branches.flatMap(({ tests }) => tests.map(({ property }) => quote(property.key))));
  return [...branches, { tests: [], members: [], failure: { expected: `an object with ${oneOf([...keys])}` } }];
}

/** Members that are known by a condition on the value, or else are all that is left. */
export interface Group {
  readonly test?: (value: string) => string;
  readonly members: readonly Form[];
}

function lengthsOf(leaf: Form): [number, number] {
  if (leaf.kind !== "tuple") return [0, Infinity];
  return [leaf.items.filter(({ optional }) => !optional).length, leaf.rest ? Infinity : leaf.items.length];
}

function firstKindsOf(leaf: Form): string[] {
  const first = leaf.kind === "list" ? leaf.item : leaf.kind === "tuple" ? (leaf.items[0] ?? leaf.rest) : undefined;
  if (!first) return [];
  return [...leavesOf(first.form).map(jsonKindOf), ...(first.hasNull || first.hasUndefined ? ["null"] : [])];
}

/** By their length, or by what their first item is. */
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
      // An empty one goes to another member, which must make the same of it.
      (least > 0 || (isArray(choice) && others.some(isArray)));
    if (!hasOwnLength && !hasOwnKind) continue;
    const test = (value: string): string =>
      hasOwnLength ? `${value}.length === ${least}` : `typeof ${value}[0] === "${kind}"`;
    return [{ test, members: [choice.member] }, ...decideArrays(others)];
  }
  return members.length > 0 ? [{ members }] : [];
}

/** The members that look like one kind of primitive: first each that has a literal, then the rest. */
export function decidePrimitives(choices: readonly Choice[]): (Group & { readonly literal?: string })[] {
  const literals = new Set(choices.flatMap(({ leaf }) => literalOf(leaf) ?? []));
  const open = membersOf(choices.filter(({ leaf }) => literalOf(leaf) === undefined));
  return [
    ...[...literals].map((literal) => ({
      literal,
      members: membersOf(choices.filter(({ leaf }) => literalOf(leaf) === literal)),
    })),
    ...(open.length > 0 ? [{ members: open }] : []),
  ];
}
