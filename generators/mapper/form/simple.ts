// The forms that hold no other: primitives, and what is written as a string.
import { quote, type ResolvedType } from "../../../src/kit/index.js";
import { isTextual } from "../../shared/types/inspection.js";
import { primitiveOf, shapeOf } from "../../shared/types/shape.js";
import type { Form, JsonPrimitive, Primitive, Text } from "./form.js";
import type { Rules } from "./rules.js";

const SAMPLES = { string: "", number: 0.5, boolean: true };

const DATE_READERS = { local: "readDate", utc: "readUtcDate", required: "readZonedDate" };

const PLACEHOLDERS: Readonly<Record<string, string>> = { string: "[\\s\\S]*", number: "[-+.\\deE]+", bigint: "-?\\d+" };

export const literalText = (value: unknown): string => (typeof value === "string" ? quote(value) : String(value));

/** The pattern of a template literal type. Past a few open parts, matching it could take very long. */
export function patternOf({ text }: ResolvedType): string | undefined {
  const parts = /^`[^\\]*`$/.test(text) ? text.slice(1, -1).split(/\$\{(.*?)\}/) : [];
  if (parts.length === 0 || parts.length > 7) return undefined;
  const source = parts.map((part, index) =>
    index % 2 === 0 ? part.replace(/[$()*+./?[\]^{|}]/g, "\\$&") : (PLACEHOLDERS[part] ?? PLACEHOLDERS["string"]),
  );
  return `/^${source.join("")}$/`;
}

export function primitiveForm(json: JsonPrimitive, { isFinite }: Rules, fits?: string): Primitive {
  const name = fits?.replace("Array", "") ?? json;
  const id = `${name}${json === "number" && isFinite ? "!" : ""}`;
  return { kind: "primitive", id, name, json, fits, isFinite, narrows: true, text: () => json };
}

export function literalForm(value: string | number | boolean, rules: Rules): Primitive {
  const literal = literalText(value);
  return { ...primitiveForm(typeof value as JsonPrimitive, rules), id: literal, literal };
}

export function simpleForm(type: ResolvedType, name: string, rules: Rules): Form | undefined {
  const identity = { type, name, text: () => type.text };
  const text = (of: Text["of"], reader: string, literal?: string): Text => ({
    ...{ ...identity, id: `${type.id}${reader}` },
    ...{ kind: "text", of, reader, literal },
  });
  const primitive = primitiveOf(type);
  const { kind, value } = primitive ?? type;
  if (kind === "bigint") return text("bigint", "readBigInt", value === undefined ? undefined : `"${String(value)}"`);
  if (primitive && (kind === "string" || kind === "number" || kind === "boolean")) {
    const narrows = !type.isEnum && type.accepts(value ?? SAMPLES[kind]);
    const pattern =
      kind === "string" && value === undefined && !primitive.accepts("") ? patternOf(primitive) : undefined;
    const plain = primitiveForm(kind, rules);
    if (value === undefined && narrows) return { ...plain, type };
    const literal = value === undefined ? undefined : literalText(value);
    return { ...plain, ...identity, id: `${type.id}${plain.id}`, literal, pattern, narrows };
  }
  if (shapeOf(type).kind === "date") return text("Date", DATE_READERS[rules.options.zone]);
  if (!isTextual(type) || type.name === "URLSearchParams") return undefined;
  return type.name === "URL" ? text("URL", "readUrl") : text("RegExp", "readRegExp");
}

/** Why a type that is no union has no form in JSON, if it has none. */
export function obstacleTo(type: ResolvedType): string | undefined {
  const shape = shapeOf(type);
  const { name = "an object with methods" } = type;
  if (shape.kind === "primitive") return `it holds a ${primitiveOf(type)?.kind}`;
  if (shape.kind === "function") return "it holds a function";
  if (shape.kind === "unknown") {
    const parameter = [type, ...type.parts].find(({ kind }) => kind === "typeParameter");
    return parameter ? `nothing binds the type parameter ${parameter.name}` : "its type does not say what it holds";
  }
  if (shape.kind === "tuple" && shape.rest.length > 1) return "it holds a tuple with elements after its rest";
  if (shape.kind === "typedArray" && name.startsWith("Big")) return `it holds a ${name}`;
  if (shape.kind !== "instance" || type.isClass) return undefined;
  const [method] = type.builtIn ? [] : type.methods;
  return `it holds ${name}, which is not plain data${method ? `: "${method.name}" is a function` : ""}`;
}
