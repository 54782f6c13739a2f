// Compares plain data by what its type declares. A named type gets one function in the file.
import { capitalize, quote, type Context, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { block, lines, list, when } from "../code/code.js";
import type { Equality } from "./equality.js";
import { typesWithin } from "./inspection.js";
import { canName, isRecursive, isSkipped, partlyCompared } from "./own-equality.js";
import { shapeOf } from "./shape.js";
import { includesKind, isLoose } from "./types.js";
import { fieldsOf, keyTest, tagOf } from "./union-cases.js";

/** The statement that returns whether all the tests hold. */
export function allOf(tests: readonly string[]): string {
  const oneLine = tests.join(" && ");
  return oneLine.length > 90 && tests.length > 1
    ? lines("return (", tests.join(" &&\n"), ");")
    : `return ${oneLine || "true"};`;
}

// A generic type that holds itself with other arguments has no end.
const MAX_NESTED_INSTANCES = 3;

export class DataEquality {
  readonly #context: Context;
  readonly #equality: Equality;
  readonly #generator: string;
  /** The types whose code is being written, from the outside in. */
  readonly #open: ResolvedType[] = [];
  /** Those of them that were met again inside themselves. Every cycle of values passes one. */
  readonly #reentered = new Set<number>();

  constructor(context: Context, equality: Equality, generator: string) {
    this.#context = context;
    this.#equality = equality;
    this.#generator = generator;
  }

  /** A function of two values. `head` is all before its parameters; `fields` are those that count, if not all. */
  declare(head: string, name: string, type: ResolvedType, text: string, fields?: readonly Field[]): string {
    // Other files call a type's own function, so a cycle may pass it unseen from here.
    const isOwn = this.#open.length === 0;
    const body = this.#body(type, fields);
    const isCyclic = isOwn ? isRecursive(type) : this.#reentered.has(type.id);
    const helper = (wanted: "enterPair" | "leavePair"): string => `${this.#equality.helper(wanted)}(${name}`;
    const [a, b] = body.join() === "return true;" ? ["_a", "_b"] : ["a", "b"];
    return block(
      `${head}(${a}: ${text}, ${b}: ${text}): boolean`,
      isCyclic && a === "a"
        ? [
            `if (a === b || !${helper("enterPair")}, a, b)) return true;`,
            `${block("try", body)} ${block("finally", `${helper("leavePair")});`)}`,
          ]
        : body,
    );
  }

  /** The test for two objects, tuples or members of a union. */
  test(type: ResolvedType, a: string, b: string): string {
    const { kind } = shapeOf(type);
    const isNamed = type.name !== undefined && !(type.builtIn && kind === "record");
    if (this.#open.includes(type)) this.#reentered.add(type.id);
    const isShared = (isNamed || kind === "union") && this.#mayShare(type);
    if (this.#isEndless(type) || (!isShared && this.#open.includes(type)))
      return `${this.#byValue([type])}(${a}, ${b})`;
    if (isShared) {
      const name = this.#context.fileHelper(`${this.#generator} ${type.id}`, `same${nameOf(type)}`, (given) =>
        this.#within(type, () => this.declare(`function ${given}`, given, type, type.text)),
      );
      return `${name}(${a}, ${b})`;
    }
    if (kind === "union") return `${this.#byValue([type])}(${a}, ${b})`;
    return this.#within(type, () => this.#tests(type, a, b).join(" && ") || "true");
  }

  /** The function that compares what a collection holds, unless that is the collection again. */
  inside(collection: ResolvedType, comparer: () => string): string {
    const from = this.#open.findLastIndex((type) => ["object", "union"].includes(shapeOf(type).kind));
    const isLoop = this.#open.slice(from + 1).includes(collection);
    return isLoop ? this.#byValue([collection]) : this.#within(collection, comparer);
  }

  #within<Result>(type: ResolvedType, write: () => Result): Result {
    this.#open.push(type);
    const result = write();
    this.#open.pop();
    return result;
  }

  #isEndless(type: ResolvedType): boolean {
    const alike = this.#open.filter(({ name, builtIn }) => name !== undefined && name === type.name && !builtIn);
    return alike.length > MAX_NESTED_INSTANCES;
  }

  #mayShare(type: ResolvedType): boolean {
    const { region, target } = this.#context;
    if (!region.topLevel || !canName(type)) return false;
    return target.typeParameters.length === 0 || !typesWithin(type).some(({ kind }) => kind === "typeParameter");
  }

  /** Where the type cannot be followed, the values are compared by all that they hold: right, unless some must not count. */
  #byValue(types: readonly ResolvedType[]): string {
    const partial = types.map((type) => partlyCompared(this.#context, type)).find((found) => found !== undefined);
    if (partial)
      this.#context.error({
        code: "cannot-compare",
        message: `${partial.name ?? "A type"} leaves out some fields, and code cannot tell where it stands in a value of ${types.map(({ text }) => text).join(" | ")}.`,
        remedy:
          "Give each member of a union a field with a literal of its own, avoid type parameters there, or skip the field.",
      });
    return this.#equality.helper("sameValue");
  }

  #body(type: ResolvedType, fields?: readonly Field[]): string[] {
    const shape = shapeOf(type);
    if (shape.kind !== "union") return [allOf(this.#tests(type, "a", "b", fields))];
    if (shape.primitives.length === 0 && !type.nullable) return this.#choose(shape.objects);
    if (shape.objects.some((member) => ["function", "unknown"].includes(shapeOf(member).kind)))
      return [`return ${this.#byValue([type])}(a, b);`];
    const tests = [
      'typeof a !== "object"',
      'typeof b !== "object"',
      ...(includesKind(type, "null") || isLoose(type) ? ["!a", "!b"] : []),
    ];
    return [
      when(tests.join(" || "), `return ${this.#equality.identical(type, "a", "b")};`),
      ...this.#choose(shape.objects),
    ];
  }

  #tests(type: ResolvedType, a: string, b: string, selected?: readonly Field[]): string[] {
    const shape = shapeOf(type);
    const equality = this.#equality;
    if (shape.kind === "primitive" || shape.kind === "function") return [equality.identical(type, a, b)];
    if (shape.kind === "tuple" && shape.rest.length > 0) return [`${this.#byValue([type])}(${a}, ${b})`];
    if (shape.kind !== "object" && shape.kind !== "record" && shape.kind !== "tuple")
      return [equality.byShape(type, a, b)];
    const declared = "fields" in shape ? shape.fields : [];
    const tests = (selected ?? declared.filter((field) => !isSkipped(field))).map((field) =>
      equality.test(field.resolvedType, field.on(a), field.on(b)),
    );
    if (shape.kind === "tuple" || !shape.element) return tests;
    const names = declared.map(({ name }) => quote(name));
    const others = [a, b, equality.comparer(shape.element, true), ...(names.length > 0 ? [list("[", names, "]")] : [])];
    return [...tests, list(`${equality.helper("sameKeys")}(`, others, ")")];
  }

  /** Statements that find which of the members `a` and `b` are, and return. */
  #choose(members: readonly ResolvedType[]): string[] {
    const [only] = members;
    if (only && members.length === 1) return [`return ${this.#equality.present(only, "a", "b")};`];
    const tag = tagOf(members, (value) => this.#label(value));
    if (tag) return [this.#switch(tag)];
    for (const member of members) {
      const others = members.filter((other) => other !== member);
      const is = this.#testFor(member, others);
      if (!is) continue;
      const same = `return ${is("a")} && ${is("b")} && ${this.#equality.present(member, "a", "b")};`;
      return [when(`${is("a")} || ${is("b")}`, same), ...this.#choose(others)];
    }
    return [`return ${this.#byValue(members)}(a, b);`];
  }

  #label(literal: ResolvedType): string {
    const { value, text } = literal;
    const isEnumMember = typeof value !== "boolean" && !/^["'`\d-]/.test(text);
    if (isEnumMember) return this.#context.importValue(literal);
    return typeof value === "string" ? quote(value) : text;
  }

  #switch({ field, cases }: NonNullable<ReturnType<typeof tagOf>>): string {
    const [mine, theirs] = [field.on("a"), field.on("b")];
    const clauses = cases.map(({ labels, members }) => {
      const heads = labels.map((label) => `case ${label}:`);
      const [member] = members;
      const isAlike = labels.map((label) => matches(field, theirs, label)).join(" || ");
      if (!member || members.length > 1) return lines(heads, `if (!(${isAlike})) return false;`, this.#choose(members));
      // The tag is compared again only where the member has several.
      const rest = fieldsOf(member).filter(
        (other) => !isSkipped(other) && (other.name !== field.name || labels.length > 1),
      );
      const tests =
        member.name === undefined
          ? this.#within(member, () => this.#tests(member, "a", "b", rest))
          : [this.#equality.present(member, "a", "b")];
      return lines(heads, allOf([labels.length > 1 ? `(${isAlike})` : isAlike, ...tests]));
    });
    return block(`switch (${mine})`, clauses, "default:", `return ${this.#equality.helper("isSame")}(a, b);`);
  }

  #testFor(member: ResolvedType, others: readonly ResolvedType[]): ((value: string) => string) | undefined {
    const isList = (type: ResolvedType): boolean => ["array", "tuple"].includes(shapeOf(type).kind);
    if (isList(member) && !others.some(isList)) return (value) => `${this.#equality.helper("isList")}(${value})`;
    const { name = "", builtIn } = member;
    if (
      builtIn &&
      /^(?:Date|Map|Set|RegExp|Uint8Array)$/.test(name) &&
      !others.some((other) => other.name?.endsWith(name))
    )
      return (value) => `${value} instanceof ${this.#context.global(name)}`;
    return keyTest(member, others);
  }
}

/** A linter objects to `=== true`. */
function matches({ resolvedType }: Field, tag: string, label: string): string {
  // Without strictNullChecks, only a comparison narrows.
  if (resolvedType.nullable || (label !== "true" && label !== "false")) return `${tag} === ${label}`;
  return label === "true" ? tag : `!${tag}`;
}

function nameOf(type: ResolvedType): string {
  if (type.name !== undefined) return capitalize(type.name);
  const names = type.writtenParts.map(({ name }) => name);
  return names.length < 4 && !names.includes(undefined) ? [...new Set(names)].join("Or") : "Choice";
}
