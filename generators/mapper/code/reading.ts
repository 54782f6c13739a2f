import {
  key as keyText,
  operand,
  property,
  quote,
  withoutParentheses,
  type ResolvedType,
} from "../../../src/kit/index.js";
import { cast, list, literalKey, uncapitalize, when } from "../../shared/code/code.js";
import type { Value } from "../../shared/objects/input.js";
import { castTo } from "../../shared/types/value-code.js";
import { bareOf, isBig } from "../constraints/apply.js";
import { checking, type Constraint } from "../constraints/tags.js";
import {
  oneOf,
  primitivesOf,
  recordValues,
  valueFormOf,
  type Form,
  type Named,
  type Primitive,
  type Struct,
  type Tuple,
  type ValueForm,
} from "../form/form.js";
import { call, MappingCode, valueFormText, type Absent, type At } from "./mapping-code.js";
import { objectRead, type ObjectRead, type ObjectReadSettings, type WantedKey } from "./object-read.js";
import { prepared } from "./preparing.js";
import { expectationsOf, MAX_TESTS_WRITTEN_OUT, primitiveTest, unionStatements } from "./reading-unions.js";

const MAX_TESTS_IN_LINE = 3;

/** The helper that reads a primitive whose type says no more than `typeof` does. */
function plainReader(form: Form): string | undefined {
  if (form.kind !== "primitive" || form.literal !== undefined || form.pattern || form.fits) return undefined;
  return { string: "readString", boolean: "readBoolean", number: form.isFinite ? "readFinite" : "readNumber" }[
    form.json
  ];
}

/** Writes the code that validates JSON data and converts it. Each `value` is a reference of type `unknown`. */
export class Reading extends MappingCode {
  constructor(context: MappingCode["context"], verb = "read") {
    super(context, verb);
  }

  protected signature(form: Form): [string, string] {
    return ["unknown", this.typeOf(form) ?? "unknown"];
  }

  /** The type of what is read. Undefined if the code must not name it. */
  protected typeOf({ text }: Pick<Form, "text">): string | undefined {
    return text();
  }

  cast(code: string, form: Pick<Form, "text">): string {
    const type = this.typeOf(form);
    return type === undefined ? code : cast(code, type);
  }

  /** Casts a value that has passed the test for these primitives, if the test does not narrow it. */
  typed(code: string, primitives: readonly Primitive[], text: () => string): string {
    return primitives.length <= MAX_TESTS_WRITTEN_OUT && primitives.every(({ narrows }) => narrows)
      ? code
      : this.cast(code, { text });
  }

  /** The statements that read an object's keys, and for each key the code for its value. */
  fields(
    value: string,
    wanted: readonly WantedKey[],
    settings: ObjectReadSettings,
  ): ObjectRead & { values: (Value | undefined)[] } {
    const opened = objectRead(this, value, wanted, settings);
    const values = wanted.map(
      (held, index) =>
        held.form &&
        this.keyed(
          held as ValueForm,
          opened.variables[index] ?? "",
          quote(held.key),
          held.optional === true && !held.fallback,
        ),
    );
    return { ...opened, values };
  }

  /** Writes code that checks these constraints and returns the value. */
  withChecks(value: string, constraints: readonly Constraint[], form?: Form): string {
    const isCheck = ({ callee }: Constraint): number => Number(callee !== undefined);
    return [...constraints]
      .sort((a, b) => isCheck(a) - isCheck(b))
      .reduce((code, one) => checking(one, code, (helper) => this.use(helper), form && isBig(bareOf(form))), value);
  }

  /** A list's constraints are checked on the input, since a set would hide a duplicate item. */
  protected ruledList(value: string, constraints: readonly Constraint[], inner: Form): string {
    return call(operand(this.callback(valueFormOf(inner))), this.withChecks(value, constraints));
  }

  #ruled(form: Named, constraints: readonly Constraint[], value: string, at: At): string {
    if (constraints.length === 0) return this.expression(form.json().form, value, at);
    if (at !== undefined) return this.calling(this.callback(valueFormOf(form)), value, at);
    const inner = form.json().form;
    const ofList = constraints.filter(({ subject }) => subject === "list");
    const read = ofList.length > 0 ? this.ruledList(value, ofList, inner) : this.member(inner, value);
    return this.withChecks(
      read,
      constraints.filter((one) => !ofList.includes(one)),
      inner,
    );
  }

  /** A missing key is an error, unless `isOptional` or the type has `undefined`. */
  keyed(valueForm: ValueForm, value: string, at: At, isOptional: boolean): Value {
    if (isOptional)
      return { code: this.valueExpression(valueForm, value, at, "excluded"), given: `${value} !== undefined` };
    const code = this.valueExpression(valueForm, value, at, "undefined");
    const takesAnything = valueForm.form.kind === "converted" && valueForm.form.wire.form.kind === "anything";
    return {
      code:
        takesAnything && !valueForm.hasUndefined
          ? `${value} === undefined ? ${this.fail("a value", at)} : ${code}`
          : code,
    };
  }

  valueExpression(
    { form, hasNull, hasUndefined }: ValueForm,
    value: string,
    at: At,
    absent: Absent,
    isItem = false,
  ): string {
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

  callback(valueForm: ValueForm): string {
    const code = (value: string): string => this.valueExpression(valueForm, value, undefined, "null", true);
    return this.callbackFor(valueForm, "null", code, () => ["unknown", valueFormText(valueForm)]);
  }

  expression(form: Form, value: string, at?: At): string {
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
          return `${value} === ${form.literal} ? ${this.cast(read, form)} : ${this.fail(form.literal, at)}`;
        return form.of === "bigint" && form.type?.kind !== "bigint" ? this.cast(read, form) : read;
      }
      case "list": {
        const items = call(this.use("readList"), value, this.callback(form.item), at);
        return form.container ? this.contained(form, form.container, items) : items;
      }
      case "object": {
        const values = recordValues(form);
        if (!values) return this.through(form, value, at);
        const object = prepared(this, value, [], [values]);
        return call(this.use(form.isMap ? "readMap" : "readRecord"), object, this.callback(values), at);
      }
      case "tuple":
        return this.through(form, value, at);
      case "instance": {
        const type = this.classValue(form.type);
        const method = property(type, form.method);
        const callee = form.isSchema ? this.passable(`${method}.read`) : method;
        if (at !== undefined && form.method === "fromMap" && form.arguments.length === 0)
          return call(this.use("readAs"), type, value, at);
        if (at !== undefined) return this.calling(this.callback(valueFormOf(form)), value, at);
        return call(callee, value, ...form.arguments.map((valueForm) => this.callback(valueForm)));
      }
      case "named":
        if (form.callee) return this.calling(form.callee(), value, at);
        if (form.constraints) return this.#ruled(form, form.constraints, value, at);
        return castTo(this.expression(form.json().form, value, at), form.type as ResolvedType);
      case "parameter":
        return this.calling(form.callee, value, at);
      case "converted":
        return this.converting(form.callee(), this.valueExpression(form.wire, value, at, "excluded"), at);
    }
  }

  body(form: Form): string[] {
    if (form.kind === "union") return unionStatements(this, form);
    if (form.kind === "tuple") return this.#tuple(form);
    if (form.kind === "object" && !recordValues(form)) return this.#object(form);
    return [`return ${this.expression(form, this.value)};`];
  }

  protected contained({ type }: Form, container: string, items: string): string {
    const { global, importValue, typeNamed } = this.context;
    if (container === "ArrayBuffer" || container === "DataView") {
      const buffer = `new ${global("Uint8Array")}(${items}).buffer`;
      return container === "DataView" ? `new ${global("DataView")}(${buffer})` : buffer;
    }
    // A type such as Buffer is created by the `from` of the value with the same name.
    const isOwnKind = type && !type.builtIn && typeNamed(`typeof ${type.name}`)?.has("from");
    if (isOwnKind) return `${importValue(type.name ?? "")}.from(${items})`;
    return type && !type.builtIn
      ? `(new ${global(container)}(${items}) as ${type.text})`
      : `new ${global(container)}(${items})`;
  }

  #tuple({ items, rest, tail, type }: Tuple): string[] {
    const whole = this.variable("items");
    const read = items.map((valueForm, index) =>
      this.valueExpression(valueForm, `${whole}[${index}]`, String(index), "null"),
    );
    const middle = tail.length > 0 ? `${whole}.slice(0, -${tail.length})` : whole;
    if (rest) read.push(`...${call(this.use("restOf"), middle, String(items.length), this.callback(rest))}`);
    read.push(
      ...tail.map((valueForm, index) =>
        call(this.use("fromEnd"), whole, String(tail.length - index), this.callback(valueForm)),
      ),
    );
    const bounds = !rest ? [items.length] : tail.length > 0 ? [Infinity, items.length + tail.length] : [];
    const checked = call(this.use("readTuple"), this.value, ...bounds.map(String));
    const literal = list("[", read, "]");
    const made =
      type && items.some(({ optional }) => optional) ? castTo(`${literal}.slice(0, ${whole}.length)`, type) : literal;
    return [`${read.length > 0 ? `const ${whole} = ` : ""}${checked};`, `return ${withoutParentheses(made)};`];
  }

  #object(form: Struct): string[] {
    const { properties, others, allowedKeys } = form;
    const source = others.length > 0 ? this.variable("source") : undefined;
    const { statements, values, taken } = this.fields(this.value, properties, { allowedKeys, source, others });
    const made = this.variable(uncapitalize(form.type?.name ?? "made"), taken);
    const entries = properties.map((held, index) => ({ ...held, ...(values[index] as Value) }));
    const pair = (name: string, code: string): string =>
      code === name ? name : `${literalKey(keyText(name))}: ${code}`;
    const optional = entries.filter(({ given }) => given);
    const literal = list(
      "{",
      entries.filter(({ given }) => !given).map(({ name, code }) => pair(name, code)),
      "}",
    );
    const known = properties.flatMap(({ name, key, formerKeys = [] }) => [name, key, ...formerKeys]);
    const whole = (object: string): string =>
      this.withOthers(object, source ?? "", form, known, (valueForm) => this.callback(valueForm));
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
