import { key as keyText, property, quote } from "../../../src/kit/index.js";
import { list, literalKey, returning, when } from "../../shared/code/code.js";
import {
  primitivesOf,
  recordValues,
  valueFormOf,
  type Form,
  type Struct,
  type Tuple,
  type ValueForm,
} from "../form/form.js";
import { call, MappingCode, valueFormText, type Absent, type At } from "./mapping-code.js";
import { UnionWriter } from "./writing-unions.js";

/** One key of a map, and the condition under which it has a value. */
export interface Entry {
  readonly key: string;
  readonly code: string;
  readonly given?: string | undefined;
}

/** Whether a form's map is known to the compiler as an object with string keys. */
export function isRecord(form: Form): boolean {
  if (form.kind === "named") return !form.hasMapType && !form.json().hasNull && isRecord(form.json().form);
  return form.kind === "union" ? !form.family && form.members.every(isRecord) : form.kind === "object";
}

/** Writes the code that turns a value into JSON data. Each `value` is a reference, which the compiler can narrow. */
export class Writing extends MappingCode {
  readonly #unions = new UnionWriter(this);

  constructor(context: MappingCode["context"]) {
    super(context, "write");
  }

  get record(): string {
    return `${this.context.global("Record")}<string, unknown>`;
  }

  resultOf(form: Form): string {
    return isRecord(form) ? this.record : form.kind === "list" || form.kind === "tuple" ? "unknown[]" : "unknown";
  }

  protected signature(form: Form): [string, string] {
    return [form.kind === "union" ? "unknown" : form.text(), this.resultOf(form)];
  }

  entry(valueForm: ValueForm, key: string, value: string, isOptional = valueForm.hasUndefined): Entry {
    const code = this.valueExpression(valueForm, value, quote(key), isOptional ? "excluded" : "undefined");
    return { key, code, given: isOptional ? `${value} !== undefined` : undefined };
  }

  valueExpression(valueForm: ValueForm, value: string, at: At, absent: Absent, isItem = false): string {
    const { form, hasNull, isLoose } = valueForm;
    const hasUndefined = absent !== "excluded" && (valueForm.hasUndefined || isLoose);
    const code = isItem ? this.member(form, value) : this.expression(form, value, at);
    if (form.kind === "anything" || form.kind === "nothing" || primitivesOf(form))
      return hasUndefined && absent === "null" && !isLoose && form.kind !== "anything" ? `${code} ?? null` : code;
    const empties = [...(hasNull || isLoose ? ["null"] : []), ...(hasUndefined ? ["undefined"] : [])];
    if (empties.length === 0) return code;
    return `${empties.map((empty) => `${value} === ${empty}`).join(" || ")} ? ${absent === "null" || !hasUndefined ? "null" : value} : ${code}`;
  }

  callback(valueForm: ValueForm, absent: Absent = "null"): string {
    const { form, hasNull, hasUndefined, isLoose } = valueForm;
    if (isPlainInstance(form) && !hasNull && !hasUndefined && !isLoose) return this.use("toMapOf");
    const code = (value: string): string => this.valueExpression(valueForm, value, undefined, absent, true);
    return this.callbackFor(valueForm, absent, code, () => [
      valueFormText(valueForm),
      hasNull || hasUndefined ? "unknown" : this.resultOf(form),
    ]);
  }

  #copies(valueForm: ValueForm): boolean {
    const { form } = valueForm;
    const isSimple = form.kind === "anything" || form.kind === "nothing" || primitivesOf(form);
    return Boolean(isSimple) && this.valueExpression(valueForm, this.value, undefined, "null") === this.value;
  }

  expression(form: Form, value: string, at?: At): string {
    const { global, typeNamed } = this.context;
    const primitives = primitivesOf(form);
    const hasNumber = primitives?.some(
      ({ json, literal, fits }) => json === "number" && literal === undefined && !fits,
    );
    if (primitives) return hasNumber ? call(this.use("writeNumber"), value, at) : value;
    switch (form.kind) {
      case "text":
        return form.of === "Date" ? call(this.use("writeDate"), value, at) : `${value}.toString()`;
      case "list": {
        const bytes =
          form.container === "DataView" ? `${value}.buffer, ${value}.byteOffset, ${value}.byteLength` : value;
        const items = ["ArrayBuffer", "DataView"].includes(form.container ?? "")
          ? `new ${global("Uint8Array")}(${bytes})`
          : value;
        return this.#copies(form.item)
          ? `[...${items}]`
          : call(this.use("listOf"), items, this.callback(form.item), at);
      }
      case "object": {
        const rest = recordValues(form);
        if (!rest) return this.through(form, value, at);
        if (!form.isMap)
          return call(
            this.use("objectOf"),
            call(`${global("Object")}.entries`, value),
            this.callback(rest, "undefined"),
            at,
          );
        if (this.#copies(rest) && typeNamed("typeof Object.fromEntries"))
          return call(`${global("Object")}.fromEntries`, value);
        return call(this.use("objectOf"), value, this.callback(rest), at);
      }
      case "union":
        return form.family ? this.expression(form.family.base, value, at) : this.through(form, value, at);
      case "tuple":
        return this.through(form, value, at);
      case "instance":
        if (at === undefined)
          return call(property(value, form.method), ...form.arguments.map((valueForm) => this.callback(valueForm)));
        return this.calling(this.callback(valueFormOf(form)), value, at);
      case "named":
        return form.callee ? this.calling(form.callee(), value, at) : this.expression(form.json().form, value, at);
      case "parameter":
        return this.calling(form.callee, value, at);
      case "converted": {
        const { wire } = form;
        const converted = this.converting(form.callee(), value, at);
        const isSimple = wire.form.kind === "anything" || primitivesOf(wire.form);
        return isSimple
          ? this.expression(wire.form, converted, at)
          : this.calling(this.callback(wire, "undefined"), converted, at);
      }
      default:
        return value;
    }
  }

  body(form: Form): string[] {
    if (form.kind === "union" && !primitivesOf(form)) return this.#unions.statements(form);
    if (form.kind === "tuple") return this.#tuple(form);
    if (form.kind === "object" && !recordValues(form)) return this.#object(form);
    return [`return ${this.expression(form, this.value)};`];
  }

  /** The statements that declare `map` with these entries, in order. Without `isDeclared`, it starts empty. */
  filling(map: string, entries: readonly Entry[], isDeclared = true): string[] {
    const firstOptional = isDeclared ? entries.findIndex(({ given }) => given) : 0;
    const count = firstOptional < 0 ? entries.length : firstOptional;
    const pairs = entries
      .slice(0, count)
      .map(({ key, code }) => (key === code ? key : `${literalKey(keyText(key))}: ${code}`));
    const literal = list("{", pairs, "}");
    const later = entries.slice(count);
    const set = ({ key, code, given }: Entry): string =>
      when(
        given,
        key in Object.prototype
          ? `${call(this.use("put"), map, quote(key), code)};`
          : `${property(map, key)} = ${code};`,
      );
    // With this flag, dot access needs a declared key, and linters insist on the dot.
    const named = this.context.compilerOptions.noPropertyAccessFromIndexSignature
      ? later.filter(({ key }) => keyText(key) === key && !(key in Object.prototype))
      : [];
    const type =
      named.length > 0
        ? `{ [key: string]: unknown; ${named.map(({ key }) => `${key}?: unknown`).join("; ")} }`
        : this.record;
    return [
      later.length > 0 || !isDeclared ? `const ${map}: ${type} = ${literal};` : `const ${map} = ${literal};`,
      ...later.map(set),
    ];
  }

  #tuple({ items, rest, tail }: Tuple): string[] {
    const { value } = this;
    const written = items.map((valueForm, index) =>
      this.valueExpression(valueForm, `${value}[${index}]`, String(index), "null"),
    );
    const as = (valueForm: ValueForm, list = value): string =>
      `${list} as readonly unknown[] as readonly (${valueFormText(valueForm)})[]`;
    const middle = tail.length > 0 ? `${value}.slice(0, -${tail.length})` : value;
    if (rest)
      written.push(`...${call(this.use("restOf"), as(rest, middle), String(items.length), this.callback(rest))}`);
    written.push(
      ...tail.map((valueForm, index) =>
        call(this.use("fromEnd"), as(valueForm), String(tail.length - index), this.callback(valueForm)),
      ),
    );
    const cut = items.some(({ optional }) => optional) ? `.slice(0, ${value}.length)` : "";
    return [`return ${list("[", written, "]")}${cut};`];
  }

  #object(form: Struct): string[] {
    const { properties, others, type } = form;
    const map = this.variable("map");
    const entries = properties
      .filter((held) => held.form.kind !== "nothing" || held.hasNull)
      .map((held) =>
        this.entry(held, held.key, property(this.value, held.name), held.optional || held.hasUndefined || held.isLoose),
      );
    const statements = this.filling(map, entries);
    if (others.length === 0) return returning(map, statements);
    const known = [
      ...(type?.fields ?? []).map(({ name }) => name),
      ...properties.flatMap(({ name, key }) => [name, key]),
    ];
    const writer = (valueForm: ValueForm): string => {
      const callback = this.callback(valueForm, "undefined");
      // The arrow's parameter must be annotated, since the compiler cannot infer it here.
      return callback.replace(`(${this.item}) =>`, () => `(${this.item}: ${valueFormText(valueForm)}) =>`);
    };
    return [...statements, `return ${this.withOthers(map, this.value, form, known, writer)};`];
  }
}

const isPlainInstance = (form: Form): boolean =>
  form.kind === "instance" && form.method === "toMap" && form.arguments.length === 0;
