import { key as keyText, property, quote } from "../../../src/kit/index.js";
import { list, literalKey, uncapitalize, when } from "../../shared/code/code.js";
import type { Value } from "../../shared/objects/input.js";
import {
  oneOf,
  primitivesOf,
  slotOf,
  type Form,
  type Primitive,
  type Slot,
  type Struct,
  type Tuple,
} from "../form/form.js";
import { call, MappingCode, slotText, type Absent, type At } from "./mapping-code.js";
import { opening } from "./opening.js";
import { expectationsOf, primitiveTest, unionStatements, type ReadingCode } from "./reading-unions.js";

const MAX_TESTS_IN_LINE = 3;

/** The helper that reads a primitive whose type says no more than `typeof` does. */
export function plainReader(form: Form): string | undefined {
  if (form.kind !== "primitive" || form.literal !== undefined || form.pattern || form.fits) return undefined;
  return { string: "readString", boolean: "readBoolean", number: form.isFinite ? "readFinite" : "readNumber" }[
    form.json
  ];
}

/** Writes the code that checks JSON data and makes a value of it. Each `value` is a reference to something unknown. */
export class Reading extends MappingCode implements ReadingCode {
  constructor(context: MappingCode["context"]) {
    super(context, "read");
  }

  protected signature(form: Form): [string, string] {
    return ["unknown", form.text()];
  }

  typed(code: string, primitives: readonly Primitive[], text: () => string): string {
    return primitives.every(({ narrows }) => narrows) ? code : `(${code} as ${text()})`;
  }

  /** A missing key is an error, unless `isOptional` or the type has `undefined`. */
  keyed(slot: Slot, value: string, at: At, isOptional: boolean): Value {
    if (isOptional) return { code: this.slot(slot, value, at, "excluded"), given: `${value} !== undefined` };
    const code = this.slot(slot, value, at, "undefined");
    const takesAnything = slot.form.kind === "converted" && slot.form.wire.form.kind === "anything";
    return {
      code:
        takesAnything && !slot.hasUndefined ? `${value} === undefined ? ${this.fail("a value", at)} : ${code}` : code,
    };
  }

  slot({ form, hasNull, hasUndefined }: Slot, value: string, at: At, absent: Absent, isItem = false): string {
    const code =
      form.kind === "nothing" && hasNull
        ? this.fail("null", at)
        : isItem
          ? this.member(form, value)
          : this.expression(form, value, at);
    if (code === value) return code;
    const orNull = hasNull ? `${value} === null ? null : ${code}` : code;
    if (!hasUndefined || absent === "excluded") return orNull;
    return `${value} === undefined${absent === "null" && !hasNull ? ` || ${value} === null` : ""} ? undefined : ${orNull}`;
  }

  callback(slot: Slot): string {
    const code = (value: string): string => this.slot(slot, value, undefined, "null", true);
    return this.callbackFor(slot, "null", code, () => ["unknown", slotText(slot)]);
  }

  expression(form: Form, value: string, at?: At): string {
    const { global } = this.context;
    const text = (): string => form.text();
    switch (form.kind) {
      case "anything":
        if (!form.isObject) return value;
        return `typeof ${value} === "object" && ${value} !== null ? ${value} : ${this.fail("an object", at)}`;
      case "nothing":
        return this.fail("no value", at);
      case "primitive":
      case "union": {
        const reader = plainReader(form);
        const primitives = primitivesOf(form);
        if (!primitives || primitives.length > MAX_TESTS_IN_LINE) return this.through(form, value, at);
        const read = reader ? call(this.use(reader), value, at) : value;
        const checked = this.typed(read, primitives, text);
        if (reader) return checked;
        return `${primitiveTest(this, primitives, value)} ? ${checked} : ${this.fail(oneOf(expectationsOf(primitives)), at)}`;
      }
      case "text": {
        const read = call(this.use(form.reader), value, at);
        if (form.literal)
          return `${value} === ${form.literal} ? (${read} as ${text()}) : ${this.fail(form.literal, at)}`;
        return form.of === "bigint" && form.type?.kind !== "bigint" ? `(${read} as ${text()})` : read;
      }
      case "list": {
        const items = call(this.use("readList"), value, this.callback(form.item), at);
        return form.container ? `new ${global(form.container)}(${items})` : items;
      }
      case "object":
        if (!form.rest || form.properties.length > 0) return this.through(form, value, at);
        return call(this.use(form.isMap ? "readMap" : "readRecord"), value, this.callback(form.rest), at);
      case "tuple":
        return this.through(form, value, at);
      case "instance": {
        const type = this.classValue(form.type);
        const callee = property(type, form.method);
        if (at !== undefined && form.method === "fromMap" && form.arguments.length === 0)
          return call(this.use("readAs"), type, value, at);
        if (at !== undefined) return this.calling(this.callback(slotOf(form)), value, at);
        return call(callee, value, ...form.arguments.map((slot) => this.callback(slot)));
      }
      case "named":
        return this.calling(form.callee(), value, at);
      case "parameter":
        return this.calling(form.callee, value, at);
      case "converted":
        return call(form.callee(), this.slot(form.wire, value, at, "excluded"));
    }
  }

  body(form: Form): string[] {
    if (form.kind === "union") return unionStatements(this, form);
    if (form.kind === "tuple") return this.#tuple(form);
    if (form.kind === "object" && (form.properties.length > 0 || !form.rest)) return this.#object(form);
    return [`return ${this.expression(form, this.value)};`];
  }

  #tuple({ items, rest, text }: Tuple): string[] {
    const whole = this.variable("items");
    const read = items.map((slot, index) => this.slot(slot, `${whole}[${index}]`, String(index), "null"));
    if (rest) read.push(`...${call(this.use("restOf"), whole, String(items.length), this.callback(rest))}`);
    const checked = call(this.use("readTuple"), this.value, rest ? undefined : String(items.length));
    const cut = items.some(({ optional }) => optional) ? `.slice(0, ${whole}.length) as ${text()}` : "";
    return [`${read.length > 0 ? `const ${whole} = ` : ""}${checked};`, `return ${list("[", read, "]")}${cut};`];
  }

  #object(form: Struct): string[] {
    const { properties, rest, tolerated } = form;
    const source = rest && this.variable("source");
    const { statements, variables, taken } = opening(this, this.value, properties, { tolerated, source });
    const made = this.variable(uncapitalize(form.type?.name ?? "made"), taken);
    const entries = properties.map((held, index) => {
      const variable = variables[index] ?? "";
      return { ...held, variable, ...this.keyed(held, variable, quote(held.key), held.optional) };
    });
    const pair = (name: string, code: string): string =>
      code === name ? name : `${literalKey(keyText(name))}: ${code}`;
    const optional = entries.filter(({ given }) => given);
    const literal = list(
      "{",
      entries.filter(({ given }) => !given).map(({ name, code }) => pair(name, code)),
      "}",
    );
    const known = new Set(properties.flatMap(({ name, key, former = key }) => [name, key, former].map(quote)));
    const whole = (object: string): string =>
      rest && source
        ? call(
            this.use("withOthers"),
            object,
            form.restKeys ? call(this.use("keysLike"), source, form.restKeys) : source,
            this.callback(rest),
            ...known,
          )
        : object;
    if (optional.length === 0) return [...statements, `return ${whole(literal)};`];
    const type = optional.some(({ readonly }) => readonly) ? `${this.use("Writable")}<${form.text()}>` : form.text();
    const assignments = optional.map(({ name, code, given, form: held, hasNull }) => {
      if (held.kind === "nothing" && !hasNull) return when(given, `${code};`);
      return when(
        given,
        name === "__proto__"
          ? `${call(this.use("put"), made, quote(name), code)};`
          : `${property(made, name)} = ${code};`,
      );
    });
    return [...statements, `const ${made}: ${type} = ${literal};`, ...assignments, `return ${whole(made)};`];
  }
}
