// Compares plain data by what its type declares. A named type gets one function in the file.
import { capitalize, quote, type Context, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { block, lines, list, when } from "../code/code.js";
import type { Equality } from "./equality.js";
import { memberCases, narrowed, switchCases, type SwitchCase } from "./member-tests.js";
import { isSkipped, partlyCompared } from "./own-equality.js";
import { canName, coreOf, shapeOf } from "./shape.js";
import { includesKind, isLoose } from "./types.js";
import { fieldsOf } from "./unions.js";
import { keyed } from "./value-code.js";
import { isRecursive, isUnbounded, reportTooLarge, TOO_LARGE } from "./walk.js";

/** The statement that returns whether all the tests hold. */
export function allOf(tests: readonly string[]): string {
  const oneLine = tests.join(" && ");
  return oneLine.length > 90 && tests.length > 1
    ? lines("return (", tests.join(" &&\n"), ");")
    : `return ${oneLine || "true"};`;
}

export class DataEquality {
  readonly #context: Context;
  readonly #equality: Equality;
  readonly #generator: string;
  /** The types being inlined into the current function, the outermost first. */
  #open: ResolvedType[] = [];

  constructor(context: Context, equality: Equality, generator: string) {
    this.#context = context;
    this.#equality = equality;
    this.#generator = generator;
  }

  /** Declares a function that compares two values. `head` is the text before its parameters. `fields` restricts it. */
  declare(head: string, name: string, type: ResolvedType, text: string, fields?: readonly Field[]): string {
    const outer = this.#open;
    this.#open = [type];
    const body = this.#body(type, fields);
    this.#open = outer;
    const [a, b] = body.join() === "return true;" ? ["_a", "_b"] : ["a", "b"];
    const isCyclic = a === "a" && isRecursive(type);
    return block(
      `${head}(${a}: ${text}, ${b}: ${text}): boolean`,
      isCyclic ? this.#equality.once(name, a, b, body) : body,
    );
  }

  /** The test for two objects, tuples or members of a union. */
  test(type: ResolvedType, a: string, b: string): string {
    const { kind } = shapeOf(type);
    const isNamed = type.name !== undefined && !(type.builtIn && kind === "record");
    const isShared =
      (isNamed || kind === "union") && this.#context.region.topLevel && !type.generic && canName(this.#context, type);
    if (isUnbounded(type) || (!isShared && (kind === "union" || this.#open.includes(type))))
      return `${this.#byValue([type])}(${a}, ${b})`;
    if (!isShared) return this.#within(type, () => this.#tests(type, a, b).join(" && ") || "true");
    const name = this.#context.fileHelper(`${this.#generator} ${type.id}`, `same${nameOf(type)}`, (given) =>
      this.declare(`function ${given}`, given, type, type.text),
    );
    return `${name}(${a}, ${b})`;
  }

  /** The function that compares a collection's items. A collection that contains itself falls back on `sameValue`. */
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

  /** Falls back on `sameValue`, which compares everything. That is an error if the type skips some fields. */
  #byValue(types: readonly ResolvedType[]): string {
    const partial = types.map((type) => partlyCompared(this.#context, type)).find((found) => found !== undefined);
    if (partial === TOO_LARGE) reportTooLarge(this.#context, types[0], "equals");
    else if (partial)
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
    const declared = shape.fields;
    const tests = (selected ?? declared.filter((field) => !isSkipped(field))).map((field) => {
      const member = keyed(this.#context, field);
      return equality.test(field.resolvedType, member.on(a), member.on(b));
    });
    const [index, ...more] = shape.kind === "tuple" ? [] : shape.indexes.map(({ value }) => value);
    if (!index) return tests;
    const same = more.every((other) => other === index)
      ? equality.comparer(index, true)
      : this.#byValue([index, ...more]);
    const names = declared.map(({ name }) => quote(name));
    const others = [a, b, same, ...(names.length > 0 ? [list("[", names, "]")] : [])];
    return [...tests, list(`${equality.helper("sameKeys")}(`, others, ")")];
  }

  /** Writes statements that find out which member `a` and `b` are, and return whether they are equal. */
  #choose(members: readonly ResolvedType[]): string[] {
    const tagged = switchCases(this.#context, members);
    if (tagged) return [this.#switch(tagged)];
    const { cases, alike } = memberCases(this.#context, members, { skipsInstances: true });
    const statements = cases.map((one) => {
      const same = this.#equality.present(one.member, narrowed(one, "a"), narrowed(one, "b"));
      const [isA, isB] = [one.test?.("a"), one.test?.("b")];
      return isA ? when(`${isA} || ${isB}`, `return ${isA} && ${isB} && ${same};`) : `return ${same};`;
    });
    return alike.length > 0 ? [...statements, `return ${this.#byValue(alike)}(a, b);`] : statements;
  }

  #switch(cases: readonly SwitchCase[]): string {
    const clauses = cases.map(({ field, labels, test, members }) => {
      const heads = labels.map((label) => `case ${label}:`);
      const [member] = members;
      const isAlike = test("b");
      if (!member || members.length > 1) return lines(heads, `if (!(${isAlike})) return false;`, this.#choose(members));
      // The discriminant is compared again only if the member allows several values for it.
      const rest = fieldsOf(member).filter(
        (other) => !isSkipped(other) && (other.name !== field.name || labels.length > 1),
      );
      const tests =
        member.name === undefined && coreOf(member) === member
          ? this.#within(member, () => this.#tests(member, "a", "b", rest))
          : [this.#equality.present(member, "a", "b")];
      return lines(heads, allOf([isAlike, ...tests]));
    });
    const tag = cases[0]?.field.on("a");
    return block(`switch (${tag})`, clauses, "default:", `return ${this.#equality.helper("isSame")}(a, b);`);
  }
}

function nameOf(type: ResolvedType): string {
  if (type.name !== undefined) return capitalize(type.name);
  const names = type.writtenParts.map(({ name }) => name);
  return names.length < 4 && !names.includes(undefined) ? [...new Set(names)].join("Or") : "Choice";
}
