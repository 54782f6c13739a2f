// The helpers for `coerce` and `nulls`. They leave an unsuitable value unchanged, for its reader to reject.

export const PREPARING: string = String.raw`
function withoutNulls(value: unknown, ...kept: string[]): Record<string, unknown> {
  const object = ownKeys(value);
  for (const name in object) if (object[name] === null && !kept.includes(name)) object[name] = undefined;
  return object;
}

function fromText(value: unknown, converters: Record<string, Read<unknown>>): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const object = Object.create(null) as Record<string, unknown>;
  const form = value as { getAll?: unknown; forEach(visit: (item: unknown, name: string) => void): void };
  if (typeof form.getAll !== "function") {
    if (Object.prototype.toString.call(value) !== "[object Object]") return value;
    Object.assign(object, value);
  } else {
    form.forEach((item, name) => {
      const known = object[name];
      if (Array.isArray(known)) known.push(item);
      else object[name] = known === undefined ? item : [known, item];
    });
  }
  for (const [name, convert] of Object.entries(converters)) object[name] = convert(object[name]);
  return object;
}

function othersFromText(value: unknown, convert: Read<unknown>, ...known: string[]): unknown {
  const object = fromText(value, {});
  if (object === value) return value;
  const entries = Object.entries(object as object).map(([name, item]): [string, unknown] => [name, known.includes(name) ? item : convert(item)]);
  return objectOf(entries, asItIs);
}

function asTuple(converters: Read<unknown>[], rest: Read<unknown> = asItIs): Read<unknown> {
  return (value) => (Array.isArray(value) ? value.map((item, index) => (converters[index] ?? rest)(item)) : unlessEmpty(value));
}

function asBigInt(value: unknown): unknown {
  return typeof value === "string" && value !== "" ? value.trim().replace(/^\+(?=\d)/, "") : unlessEmpty(value);
}

function unlessEmpty(value: unknown): unknown {
  return value === "" ? undefined : value;
}

function asNumber(value: unknown): unknown {
  const isDecimal = typeof value === "string" && /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(value.trim());
  return isDecimal ? Number(value) : unlessEmpty(value);
}

function asBoolean(value: unknown): unknown {
  if (typeof value !== "string") return value;
  if (/^(?:true|1|on|yes)$/i.test(value)) return true;
  return /^(?:false|0|off|no)$/i.test(value) ? false : unlessEmpty(value);
}

function asNumberOrBoolean(value: unknown): unknown {
  return asBoolean(asNumber(value));
}

function asList(convert: Read<unknown>, isRequired = false): Read<unknown> {
  return (value) => {
    if (value === null) return value;
    const items = (Array.isArray(value) ? value : [value]).map(convert).filter((item) => item !== undefined);
    return items.length > 0 || isRequired || Array.isArray(value) ? items : undefined;
  };
}`;

export const DESCRIBING: string = String.raw`
type JsonSchema = Record<string, unknown>;

/** Standard JSON Schema, version 1. */
interface Described {
  readonly jsonSchema: Record<"input" | "output", (options: { readonly target: string }) => JsonSchema>;
}

function describedBy(describe: () => JsonSchema, isOutputAlike: boolean): Described {
  const side = (isOutput: boolean) => ({ target }: { readonly target: string }): JsonSchema => {
    if (isOutput && !isOutputAlike) throw new TypeError("The output is not JSON, so it has no JSON Schema");
    const schema = forTarget(describe(), target, isOutput);
    if (target === "draft-2020-12") return { $schema: "https://json-schema.org/draft/2020-12/schema", ...schema };
    if (target === "draft-07") return { $schema: "http://json-schema.org/draft-07/schema#", ...schema };
    if (target === "openapi-3.0") return schema;
    throw new TypeError("There is no JSON Schema for the target " + target);
  };
  return { jsonSchema: { input: side(false), output: side(true) } };
}

function withJsonSchema<Input, Output>(schema: Schema<Input, Output>, described: Described): Schema<Input, Output> & { readonly "~standard": Described } {
  return { ...schema, "~standard": { ...schema["~standard"], ...described } };
}

// From draft 2020-12.
function forTarget(given: JsonSchema, target: string, isOutput: boolean): JsonSchema {
  const inner = (held: unknown): unknown => (Array.isArray(held) ? held.map(inner) : typeof held === "object" ? forTarget(held as JsonSchema, target, isOutput) : held);
  const schema = new Map(Object.entries(given));
  for (const [name, held] of schema) {
    if (["items", "prefixItems", "anyOf", "allOf", "additionalProperties"].includes(name)) schema.set(name, inner(held));
    if (["properties", "$defs"].includes(name)) schema.set(name, objectOf(Object.entries(held as object), inner));
  }
  const { properties = {}, required = [] } = given as { properties?: Record<string, object>; required?: string[] };
  const filled = Object.entries(properties).filter(([name, held]) => required.includes(name) || "default" in held);
  if (isOutput && filled.length > 0) schema.set("required", filled.map(([name]) => name));
  if (target !== "draft-2020-12") asDraft7(schema);
  if (target === "openapi-3.0") asOpenApi(schema);
  return objectOf(schema, asItIs);
}

function renameKeyword(schema: Map<string, unknown>, from: string, to: string, change: Read<unknown> = asItIs): void {
  const held = schema.get(from);
  if (schema.delete(from)) schema.set(to, change(held));
}

function asDraft7(schema: Map<string, unknown>): void {
  if (schema.has("prefixItems")) renameKeyword(schema, "items", "additionalItems");
  renameKeyword(schema, "prefixItems", "items");
  renameKeyword(schema, "$defs", "definitions");
  renameKeyword(schema, "$ref", "$ref", (path) => String(path).replace("$defs", "definitions"));
  if (schema.size > 1) renameKeyword(schema, "$ref", "allOf", ($ref) => [{ $ref }, ...((schema.get("allOf") ?? []) as unknown[])]);
}

function asOpenApi(schema: Map<string, unknown>): void {
  const items = schema.get("items");
  if (Array.isArray(items)) schema.set("items", { anyOf: items.concat(schema.get("additionalItems") ?? []) });
  schema.delete("additionalItems");
  renameKeyword(schema, "const", "enum", (held) => [held]);
  for (const [exclusive, bound] of [["exclusiveMinimum", "minimum"], ["exclusiveMaximum", "maximum"]] as const) {
    if (schema.has(exclusive)) schema.set(bound, schema.get(exclusive)).set(exclusive, true);
  }
  if (schema.get("type") === "null" && schema.delete("type")) schema.set("nullable", true).set("enum", [null]);
  const [only, other, ...more] = (schema.get("anyOf") ?? []) as ({ type?: string; enum?: unknown[]; nullable?: boolean } | undefined)[];
  if (!only?.type || !other?.nullable || more.length > 0) return;
  schema.delete("anyOf");
  const merged = { ...only, nullable: true, ...(only.enum && { enum: [...only.enum, null] }) };
  for (const [name, held] of Object.entries(merged)) if (!schema.has(name)) schema.set(name, held);
}`;
