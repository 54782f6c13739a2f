// The forms that contain no others: primitives, and types that are written as strings.
import type { ResolvedType } from "../../../src/kit/index.js";
import { primitiveOf, shapeOf } from "../../shared/types/shape.js";
import { isPattern } from "../../shared/types/strings.js";
import { literalText } from "../../shared/types/unions.js";
import type { Form, JsonPrimitive, Primitive, Text } from "./form.js";
import type { MappingConfig } from "./config.js";

const SAMPLES = { string: "", number: 0.5, boolean: true };

export const DATE_READERS = { local: "readDate", utc: "readUtcDate", required: "readZonedDate" };

export function primitiveForm(json: JsonPrimitive, { isFinite }: MappingConfig, fits?: string): Primitive {
  const name = fits?.replace("Array", "") ?? json;
  const id = `${name}${json === "number" && isFinite ? "!" : ""}`;
  return { kind: "primitive", id, name, json, fits, isFinite, narrows: true, text: () => json };
}

export function literalForm(value: string | number | boolean, config: MappingConfig): Primitive {
  const literal = literalText(value);
  return { ...primitiveForm(typeof value as JsonPrimitive, config), id: literal, literal };
}

export function simpleForm(type: ResolvedType, name: string, config: MappingConfig): Form | undefined {
  const identity = { type, name, text: () => type.text };
  const text = (of: Text["of"], reader: string, literal?: string): Text => ({
    ...{ ...identity, id: `${type.id}${reader}` },
    ...{ kind: "text", of, reader, literal },
  });
  const primitive = primitiveOf(type);
  const { kind, value } = primitive ?? type;
  if (kind === "bigint") return text("bigint", "readBigInt", value === undefined ? undefined : `"${String(value)}"`);
  if (primitive && (kind === "string" || kind === "number" || kind === "boolean")) {
    const pattern = isPattern(type) ? type : undefined;
    const narrows = !type.isEnum && !pattern && type.accepts(value ?? SAMPLES[kind]);
    const plain = primitiveForm(kind, config);
    if (value === undefined && narrows) return { ...plain, type };
    const literal = value === undefined ? undefined : literalText(value);
    return { ...plain, ...identity, id: `${type.id}${plain.id}`, literal, pattern, narrows };
  }
  const shape = shapeOf(type);
  if (shape.kind === "date") return text("Date", DATE_READERS[config.options.zone]);
  if (shape.kind !== "text" || shape.of === "URLSearchParams") return undefined;
  return shape.of === "URL" ? text("URL", "readUrl") : text("RegExp", "readRegExp");
}

export const BIG_INTEGER: Text = {
  kind: "text",
  id: "bigint",
  name: "bigint",
  of: "bigint",
  reader: "readBigInt",
  text: () => "bigint",
};

/** Why a type has no JSON form, or undefined if it has one. Not for unions. */
export function obstacleTo(type: ResolvedType): string | undefined {
  const shape = shapeOf(type);
  const { name = "an object with methods" } = type;
  if (shape.kind === "primitive") return `it holds a ${primitiveOf(type)?.kind}`;
  if (shape.kind === "function") return "it holds a function";
  if (shape.kind === "unknown") {
    const parameter = [type, ...type.parts].find(({ kind }) => kind === "typeParameter");
    return parameter ? `nothing binds the type parameter ${parameter.name}` : "its type does not say what it holds";
  }
  if (shape.kind === "text" || (shape.kind === "bytes" && shape.of === "SharedArrayBuffer"))
    return `it holds a ${name}`;
  if (shape.kind !== "instance" || type.isClass) return undefined;
  const [method] = type.builtIn ? [] : type.methods;
  return `it holds ${name}, which is not plain data${method ? `: "${method.name}" is a function` : ""}`;
}
