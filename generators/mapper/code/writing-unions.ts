// Writes the statements that find out which member of a union a value is, in order to write it to a map.
import { addTo, key as keyText } from "../../../src/kit/index.js";
import { list, when } from "../../shared/code/code.js";
import { runtimeKindOf, primitiveOf } from "../../shared/types/shape.js";
import { isPlainObject } from "../../shared/types/types.js";
import { decideObjects, type Choice } from "../form/decide.js";
import {
  valueFormsIn,
  type Form,
  type FormTest,
  type Instance,
  type Primitive,
  type Property,
  type Struct,
  type Union,
  type ValueForm,
} from "../form/form.js";
import { conditionOf } from "./reading-unions.js";
import type { Writing } from "./writing.js";

/** What `typeof` or `instanceof` says of a member's values. */
function runtimeKindOfForm(form: Form): string {
  if (form.kind === "primitive") return "primitive";
  if (form.kind === "text") return form.of;
  if (form.kind === "list") return form.container ?? "Array";
  if (form.kind === "tuple") return "Array";
  if (form.kind === "object") return form.isMap ? "Map" : "object";
  if (form.kind === "instance" || form.type?.isClass) return "instance";
  if (form.kind !== "converted" || !form.type) return "other";
  const { kind } = primitiveOf(form.type) ?? form.type;
  if (TYPE_OF.includes(kind)) return kind;
  const runtimeKind = runtimeKindOf(form.type);
  return runtimeKind !== "Object" && runtimeKind !== "function"
    ? runtimeKind
    : form.type.builtIn && !isPlainObject(form.type)
      ? (form.type.name ?? "other")
      : "other";
}

const TYPE_OF = ["string", "number", "boolean", "bigint"];

/** Members that cannot be told apart at run time are merged and written as one. */
export class UnionWriter {
  readonly #code: Writing;
  readonly #merged = new Map<string, Form>();

  constructor(code: Writing) {
    this.#code = code;
  }

  statements(union: Union): string[] {
    const code = this.#code;
    const { value, context } = code;
    const members = union.members.flatMap(flattened);
    const groups = new Map<string, Form[]>();
    for (const member of members) {
      const runtimeKind = runtimeKindOfForm(member.kind === "named" ? member.json().form : member);
      addTo(groups, runtimeKind, member);
    }
    const take = (runtimeKind: string): Form[] => {
      const group = groups.get(runtimeKind) ?? [];
      groups.delete(runtimeKind);
      return group;
    };
    const [primitives, instances, objects, others] = ["primitive", "instance", "object", "other"].map(take) as [
      Primitive[],
      Form[],
      Form[],
      Form[],
    ];
    const cases: UnionCase[] = [
      ...[...groups].map(([runtimeKind, group]): UnionCase => {
        const test =
          runtimeKind === "Array"
            ? `${context.global("Array")}.isArray(${value})`
            : TYPE_OF.includes(runtimeKind)
              ? `typeof ${value} === "${runtimeKind}"`
              : `${value} instanceof ${context.global(runtimeKind)}`;
        const unlike = primitives
          .filter(({ json }) => json === runtimeKind)
          .map(({ literal }) => literal ?? this.#refuse(union));
        const form = this.#asOne(group, union);
        return {
          test: [test, ...unlike.map((literal) => `${value} !== ${literal}`)].join(" && "),
          form,
          narrows: form.text() === runtimeKind,
        };
      }),
      ...(primitives.length > 0
        ? [{ test: `typeof ${value} !== "object"`, form: { ...union, members: primitives }, narrows: true }]
        : []),
      ...this.#instances(instances, objects.length + others.length === 0),
    ];
    if (others.filter(({ kind }) => kind !== "anything").length > 1) this.#refuse(union);
    const choices = objects.map(
      (member) => ({ member, leaf: member.kind === "named" ? member.json().form : member }) as Choice<Struct>,
    );
    // Any other member is recognised only by having none of the objects' distinguishing keys.
    const rest = others.map((member): Choice<Struct> => ({
      member,
      leaf: { ...member, kind: "object", isMap: false, properties: [], others: [], allowedKeys: undefined },
    }));
    const branches =
      choices.length + rest.length > 0
        ? decideObjects([...choices, ...rest], "name").filter(({ expected }) => !expected)
        : [];
    const tested = [
      ...new Set(branches.slice(0, -1).flatMap(({ tests }) => tests.map(({ property }) => property.name))),
    ];
    const taken = new Set<string>();
    const variables = new Map(tested.map((name) => [name, [...taken.add(code.variable(name, taken))].at(-1) ?? name]));
    const variableOf = ({ property }: FormTest): string => variables.get(property.name) ?? "";
    const bindings = [...variables].map(([name, variable]) =>
      name === variable ? name : `${keyText(name)}: ${variable}`,
    );
    const all = [
      ...cases,
      ...branches.map(({ tests, members: alike }): UnionCase => ({
        test: conditionOf(tests, variableOf),
        form: this.#asOne(alike, union),
        narrows: false,
      })),
    ];
    const returns = all.map(({ test, form, narrows }, index) => {
      const isLast = index === all.length - 1;
      const isTyped = form.kind === "anything" || form.kind === "union" || (narrows && !isLast);
      return when(
        isLast ? undefined : test,
        `return ${code.member(form, isTyped ? value : `(${value} as ${form.text()})`)};`,
      );
    });
    const reading = bindings.length > 0 ? [`const ${list("{", bindings, "}")} = ${value} as ${code.record};`] : [];
    return [...returns.slice(0, cases.length), ...reading, ...returns.slice(cases.length)];
  }

  /** The cases for class instances. If all have the same method, no `instanceof` test is needed. */
  #instances(members: readonly Form[], areLast: boolean): UnionCase[] {
    const { value } = this.#code;
    const isAlike = (member: Form, _: number, [first]: readonly Form[]): member is Instance =>
      member.kind === "instance" && member.arguments.length === 0 && member.method === (first as Instance).method;
    const [first] = members;
    if (first && areLast && members.every(isAlike) && members.length > 1)
      return [{ form: { ...first, text: () => members.map((member) => member.text()).join(" | ") }, narrows: false }];
    const depthOf = ({ type }: Form): number => members.filter((other) => type && other.type?.accepts(type)).length;
    return [...members]
      .sort((a, b) => depthOf(b) - depthOf(a))
      .map((form, index) => ({
        test:
          form.type && !(areLast && index === members.length - 1)
            ? `${value} instanceof ${this.#code.classValue(form.type)}`
            : undefined,
        form,
        narrows: form.type?.arguments.length === 0,
      }));
  }

  #refuse(union: Union): string {
    this.#code.context.error({
      code: "unmappable",
      message: `The members of ${union.type?.text ?? union.name} cannot be told apart when a map is written.`,
      remedy: 'Give each a literal field of its own, or map the whole union with convert="..." or converters="...".',
    });
    return "undefined";
  }

  #asOne(members: readonly Form[], union: Union): Form {
    const [first, ...more] = members as [Form, ...Form[]];
    // In a union with `object`, every other member is one that needs no conversion.
    if (more.length === 0 || members.some(({ kind }) => kind === "anything"))
      return members.find(({ kind }) => kind === "anything") ?? first;
    const forms = members.map((member) => (member.kind === "named" ? member.json().form : member));
    const id = `merged ${forms.map((form) => form.id).join()}`;
    const known = this.#merged.get(id);
    if (known) return known;
    const identity = { id, name: `${union.name}Part` };
    const structs = forms.filter((form) => form.kind === "object");
    if (forms.every(({ kind }) => kind === "list" || kind === "tuple")) {
      const item = this.#anyOf(forms.flatMap(valueFormsIn), `${union.name}Item`);
      return this.#kept({ ...identity, kind: "list", container: undefined, item, text: () => "Iterable<unknown>" });
    }
    if (forms.every(({ kind }) => kind === "text")) return { ...first, text: () => "bigint" };
    if (structs.length < forms.length) return (this.#refuse(union), first);
    const byName = new Map<string, Property[]>();
    for (const held of structs.flatMap(({ properties }) => properties)) addTo(byName, held.name, held);
    const rests = structs.flatMap(({ others }) => others);
    const properties = [...byName.values()].map((alike): Property => {
      const [held] = alike as [Property];
      if (alike.some(({ key }) => key !== held.key)) this.#refuse(union);
      return { ...held, ...this.#anyOf([...alike, ...rests], held.name), optional: true };
    });
    const isMap = structs.some((struct) => struct.isMap);
    const names = [...byName.keys()].map((name) => `${keyText(name)}?: unknown`);
    const text = (): string =>
      isMap
        ? "ReadonlyMap<string, unknown>"
        : names.length === 0
          ? this.#code.record
          : list("{", [...(rests.length > 0 ? ["[key: string]: unknown"] : []), ...names], "}");
    const others = rests.length > 0 ? [this.#anyOf(rests, `${union.name}Item`)] : [];
    return this.#kept({ ...identity, kind: "object", isMap, properties, others, allowedKeys: undefined, text });
  }

  #kept(form: Form): Form {
    this.#merged.set(form.id, form);
    return form;
  }

  #anyOf(valueForms: readonly ValueForm[], name: string): ValueForm {
    const members = [...new Set(valueForms.flatMap(({ form }) => flattened(form)))].filter(
      ({ kind }) => kind !== "nothing",
    );
    const id = `any of ${members.map((member) => member.id).join()}`;
    const has = (flag: "hasNull" | "hasUndefined" | "isLoose"): boolean =>
      valueForms.some((valueForm) => valueForm[flag]);
    const form = members.find(({ kind }) => kind === "anything") ?? {
      kind: "union",
      id,
      name,
      members,
      text: () => "unknown",
    };
    return {
      form: form.kind === "anything" ? { ...form, text: () => "unknown" } : form,
      hasNull: has("hasNull"),
      hasUndefined: has("hasUndefined"),
      isLoose: has("isLoose"),
    };
  }
}

interface UnionCase {
  readonly test?: string | undefined;
  readonly form: Form;
  /** Whether the test narrows the value to this form's type. */
  readonly narrows: boolean;
}

/** Flattens nested unions. A named union's members keep its options, but are tested along with the others. */
function flattened(form: Form): Form[] {
  const inner = form.kind === "named" ? form.json().form : form;
  if (inner.kind !== "union") return [form.kind === "named" && !form.callee ? inner : form];
  return inner.family ? [inner.family.base] : inner.members.flatMap(flattened);
}
