// Whether two members of a union would read one value differently.
import { choicesOf, decideArrays, decideObjects, isObjectChoice, propertyOf } from "./decide.js";
import {
  formsWithin,
  jsonKindOf,
  leavesOf,
  literalOf,
  mayLack,
  valueFormsIn,
  type Form,
  type Struct,
  type Union,
  type ValueForm,
} from "./form.js";
import { Forms } from "./forms.js";
import { hasUnmappable, type Place } from "./place.js";

/** Finds two members that cannot be told apart in JSON, and that would read it differently. */
function clashIn({ members }: Union): [Form, Form] | undefined {
  const choices = choicesOf(members);
  const ofKind = (...kinds: string[]): typeof choices => choices.filter(({ leaf }) => kinds.includes(jsonKindOf(leaf)));
  const groups = [...decideObjects(choices.filter(isObjectChoice), "key"), ...decideArrays(ofKind("array"))].map(
    (group) => group.members,
  );
  const pairs = [
    ...groups.flatMap((group) => group.flatMap((a, index) => group.slice(index + 1).map((b) => [a, b] as const))),
    ...ofKind("string", "number", "boolean", "any")
      .filter(({ member }) => member.kind !== "primitive")
      .flatMap(({ member }) => members.filter((other) => other !== member).map((other) => [member, other] as const)),
  ];
  const found = pairs.find(([a, b]) => new Comparison().clash(a, b));
  return found && [...found];
}

class Comparison {
  /** Results by pair. A pair in progress counts as overlapping, which ends the recursion. */
  readonly #overlapping = new Map<string, boolean>();
  readonly #compared = new Set<string>();

  clash(a: Form, b: Form): boolean {
    const pair = `${a.id} ${b.id}`;
    if (a.id === b.id || this.#compared.has(pair) || !this.#overlap(a, b)) return false;
    this.#compared.add(pair);
    const [plainA, plainB] = [a, b].map(opened) as [readonly Form[], readonly Form[]];
    if (plainA[0] !== a || plainB[0] !== b) return plainA.some((x) => plainB.some((y) => this.clash(x, y)));
    if (a.kind === "anything" || b.kind === "anything") return ![...formsWithin([a, b])].every(staysAsItIs);
    if (a.kind === "object" && b.kind === "object") return a.isMap !== b.isMap || this.#objectsClash(a, b);
    if (a.kind === "primitive" && b.kind === "primitive") return false;
    if (a.kind === "text" && b.kind === "text") return false;
    const [itemsA, itemsB] = [itemsOf(a), itemsOf(b)];
    if (!itemsA || !itemsB || containerOf(a) !== containerOf(b)) return true;
    return inStep(a, b)
      .flat()
      .some(([x, y]) => this.clash(x.form, y.form));
  }

  #objectsClash(a: Struct, b: Struct): boolean {
    const against = (own: Struct, other: Struct): boolean =>
      own.properties.some((property) => {
        const counterpart = propertyOf(other, property.key);
        if (counterpart && counterpart.name !== property.name) return true;
        return (counterpart ? [counterpart] : other.others).some((valueForm) =>
          this.clash(property.form, valueForm.form),
        );
      });
    return against(a, b) || against(b, a) || a.others.some((x) => b.others.some((y) => this.clash(x.form, y.form)));
  }

  /** Whether some JSON value is valid for both forms. */
  #overlap(a: Form, b: Form): boolean {
    const pair = `${a.id} ${b.id}`;
    const known = this.#overlapping.get(pair);
    if (known !== undefined) return known;
    this.#overlapping.set(pair, true);
    const overlaps = leavesOf(a).some((x) => leavesOf(b).some((y) => this.#leavesOverlap(x, y)));
    this.#overlapping.set(pair, overlaps);
    return overlaps;
  }

  #valuesOverlap(a: ValueForm, b: ValueForm): boolean {
    return (a.hasNull && b.hasNull) || (a.hasUndefined && b.hasUndefined) || this.#overlap(a.form, b.form);
  }

  #leavesOverlap(a: Form, b: Form): boolean {
    const kinds = [jsonKindOf(a), jsonKindOf(b)];
    if (kinds.includes("any")) return true;
    if (kinds[0] !== kinds[1]) return false;
    if (a.kind === "object" && b.kind === "object") {
      return a.properties.every((property) => {
        const counterpart = propertyOf(b, property.key);
        return (
          !counterpart || (mayLack(property) && mayLack(counterpart)) || this.#valuesOverlap(property, counterpart)
        );
      });
    }
    if (kinds[0] === "array") {
      const needed = Math.max(
        ...[a, b].map((x) => (x.kind === "tuple" ? x.items.filter((i) => !i.optional).length : 0)),
      );
      return inStep(a, b)
        .slice(0, needed)
        .every((pairs) => pairs.some(([x, y]) => this.#valuesOverlap(x, y)));
    }
    const [x, y] = [literalOf(a), literalOf(b)];
    if (x !== undefined && y !== undefined) return x === y;
    if (a.kind === "text" && b.kind === "text") return a.of === b.of;
    const [text, literal] = [[a, b].find((form) => form.kind === "text"), x ?? y];
    return !text || literal === undefined || literal === text.literal || MAY_BE[text.of].test(literal.slice(1, -1));
  }
}

const MAY_BE = { Date: /^[+-]?\d{4,}-\d\d-\d\d/, bigint: /^-?\d+$/, RegExp: /^\/.*\//, URL: /^[a-z][\w+.-]*:/i };

const opened = (form: Form): readonly Form[] =>
  form.kind === "union" ? form.members : form.kind === "named" ? [form.json().form] : [form];

const containerOf = (form: Form): string | undefined => (form.kind === "list" ? form.container : undefined);

/** The items of a list or tuple: the fixed ones, and those that may come at any later index. */
function itemsOf(form: Form): { fixed: readonly ValueForm[]; rest: readonly ValueForm[] } | undefined {
  if (form.kind === "list") return { fixed: [], rest: [form.item] };
  return form.kind === "tuple" ? { fixed: form.items, rest: valueFormsIn(form).slice(form.items.length) } : undefined;
}

/** For each index, the pairs of items that the two forms may have there. */
function inStep(a: Form, b: Form): [ValueForm, ValueForm][][] {
  const [x, y] = [itemsOf(a), itemsOf(b)];
  if (!x || !y) return [];
  return Array.from({ length: Math.max(x.fixed.length, y.fixed.length) + 1 }, (_, index) => {
    const [firsts = [], seconds = []] = [x, y].map(({ fixed, rest }) =>
      index < fixed.length ? fixed.slice(index, index + 1) : rest,
    );
    return firsts.flatMap((first) => seconds.map((second): [ValueForm, ValueForm] => [first, second]));
  });
}

function staysAsItIs(form: Form): boolean {
  if (form.kind === "object") return !form.isMap && form.properties.every(({ name, key }) => name === key);
  return (
    ["anything", "nothing", "primitive", "union", "tuple"].includes(form.kind) ||
    (form.kind === "list" && !form.container)
  );
}

export function checkApart(forms: Forms, union: Union, place: Place): void {
  // A member that was reported as unmappable accepts anything, and so would clash with every other.
  if (hasUnmappable(forms.context)) return;
  const names = clashIn(union)?.map((member) => member.text());
  if (names)
    forms.refuse(place, `${names.join(" and ")} cannot be told apart in JSON, and would read one value differently`);
}
