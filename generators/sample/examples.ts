// Converts the JSON in an `@example` or `@default` tag to code for a value of the tagged type.
import { key, type Context, type ResolvedType } from "../../src/kit/index.js";
import { jsonCode, keeps, statedBy, tagsOn, type Constraint } from "../mapper/constraints/tags.js";
import { cast, list, literalKey } from "../shared/code/code.js";
import { primitiveOf, shapeOf } from "../shared/types/shape.js";
import { alternatives, includesKind } from "../shared/types/types.js";

const whole = (open: string, parts: readonly (string | undefined)[], close: string): string | undefined =>
  parts.includes(undefined) ? undefined : list(open, parts as string[], close);

/** Returns undefined if the JSON does not fit the type, or breaks a constraint. */
export function codeOfExample(
  context: Context,
  type: ResolvedType,
  value: unknown,
  outer: readonly Constraint[] = [],
): string | undefined {
  const constraints = [...outer, ...tagsOn(type).flatMap((tags) => statedBy(context, tags).constraints)];
  const subject = Array.isArray(value) ? "list" : typeof value;
  if (constraints.some((one) => one.subject === subject && !keeps(one, value))) return undefined;
  if (includesKind(type, "unknown", "any")) return jsonCode(value);
  if (value === null) return includesKind(type, "null") ? "null" : undefined;
  if (type.kind === "union")
    return type.writtenParts.map((part) => codeOfExample(context, part, value, constraints)).find(Boolean);
  if (Array.isArray(value)) return ofList(context, type, value, constraints);
  if (typeof value === "object") return ofObject(context, type, new Map(Object.entries(value)));
  return ofPrimitive(context, type, value as string | number | boolean);
}

function ofPrimitive(
  { global, importValue }: Context,
  type: ResolvedType,
  value: string | number | boolean,
): string | undefined {
  const [shape, code] = [shapeOf(type), jsonCode(value)];
  if (shape.kind === "date")
    return typeof value === "boolean" || Number.isNaN(new Date(value).getTime())
      ? undefined
      : `new ${global("Date")}(${code})`;
  if (shape.kind === "text" && shape.of === "URL")
    return URL.canParse(String(value)) ? `new ${global("URL")}(${code})` : undefined;
  if (type.kind === "bigint") return /^-?\d+$/.test(String(value)) ? `${global("BigInt")}(${code})` : undefined;
  if (type.isEnum) {
    const member = alternatives(type).find((part) => part.value === value);
    return member && importValue(member);
  }
  if (type.accepts(value)) return code;
  return primitiveOf(type)?.accepts(value) ? cast(code, type.text) : undefined;
}

function ofList(
  context: Context,
  type: ResolvedType,
  items: readonly unknown[],
  constraints: readonly Constraint[],
): string | undefined {
  const shape = shapeOf(type);
  const ofItems = constraints.filter(({ subject }) => subject !== "list");
  const codes = (typeAt: (index: number) => ResolvedType | undefined): (string | undefined)[] =>
    items.map((item, index) => {
      const held = typeAt(index);
      return held && codeOfExample(context, held, item, ofItems);
    });
  if (shape.kind === "array")
    return whole(
      "[",
      codes(() => shape.element),
      "]",
    );
  if (shape.kind === "set")
    return whole(
      `new ${context.global("Set")}<${shape.element.text}>([`,
      codes(() => shape.element),
      "])",
    );
  const { elements } = type;
  if (shape.kind !== "tuple" || items.length < elements.filter(({ optional, rest }) => !optional && !rest).length)
    return undefined;
  const rest = elements.at(-1)?.rest ? elements.at(-1) : undefined;
  return whole(
    "[",
    codes((index) => (elements[index] ?? rest)?.type),
    "]",
  );
}

function ofObject(context: Context, type: ResolvedType, held: ReadonlyMap<string, unknown>): string | undefined {
  const shape = shapeOf(type);
  if (type.isClass || (shape.kind !== "object" && shape.kind !== "record")) return undefined;
  const fields = new Map(shape.fields.map((field) => [field.name, field]));
  const entries = [...new Set([...held.keys(), ...fields.keys()])].flatMap((name) => {
    const field = fields.get(name);
    if (!held.has(name) && field?.optional) return [];
    const { constraints, fallback } = statedBy(context, field?.docTags ?? []);
    const inner = field?.writtenType ?? shape.indexes[0]?.writtenValue;
    const value = held.has(name) ? held.get(name) : fallback?.value;
    const code = inner && value !== undefined ? codeOfExample(context, inner, value, constraints) : undefined;
    return [code && `${literalKey(key(name))}: ${code}`];
  });
  return whole("{", entries, "}");
}
