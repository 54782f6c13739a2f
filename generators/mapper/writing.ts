import { key as keyText, quote, type Field, type ResolvedType } from "../../src/kit/index.js";
import { primitiveOf, shapeOf } from "../shape/shape.js";
import { block, list, literalKey } from "../text/code.js";
import { alternatives, includesKind, isLoose } from "../shape/types.js";
import {
  hasStringKeys,
  holds,
  isAmbiguous,
  isAnything,
  isJsonPrimitive,
  jsonKindOf,
  obstacleTo,
  variantsOf,
} from "./json.js";
import { checkKeys, nestedKeyOf, optionsOf } from "./keys.js";
import { isIdentity, MappingCode } from "./mapping-code.js";

/** One key of a map, and the condition under which it has a value. */
export interface Entry {
  readonly key: string;
  readonly code: string;
  readonly given?: string | undefined;
}

/** What becomes of `undefined`: it cannot occur, or stays, or turns to `null` where no key can be left out. */
type Absent = "excluded" | "undefined" | "null";

export const TOLD_APART = "the members of its union cannot be told apart in JSON";

export function objectLiteral(entries: readonly Entry[]): string {
  const properties = entries.map(({ key, code, given }) => {
    const property = `${literalKey(keyText(key))}: ${code}`;
    return given ? `...(${given} && { ${property} })` : property;
  });
  return list("{", properties, "}");
}

export const mayBeUndefined = ({
  optional,
  readType,
  resolvedType,
}: Pick<Field, "optional" | "readType" | "resolvedType">): boolean =>
  optional || /\bundefined$/.test(readType) || includesKind(resolvedType, "undefined", "unknown", "any");

/** Writes the code that turns a value into JSON data. */
export class Writing extends MappingCode {
  /** `value` is a reference, which the compiler can narrow. */
  entry(field: Field, key: string, value: string, type = field.resolvedType): Entry {
    return this.inField(field, () => {
      const isOptional = mayBeUndefined(field) || field.definite || (!field.initialized && isLoose(type));
      const given = isOptional ? `${value} !== undefined` : undefined;
      const converter = this.converter(field, "to");
      if (!converter) return { key, given, code: this.#value(type, value, isOptional ? "excluded" : "undefined") };
      const passesNull = includesKind(type, "null") && !includesKind(converter.takes, "null", "unknown");
      return { key, given, code: `${passesNull ? `${value} === null ? null : ` : ""}${converter.callee}(${value})` };
    });
  }

  #value(type: ResolvedType, value: string, absent: Absent): string {
    const hasUndefined = absent !== "excluded" && (isLoose(type) || includesKind(type, "undefined"));
    const { nonNull } = type;
    if (isAnything(type)) return value;
    if (alternatives(type).every((part) => isJsonPrimitive(part) || part.kind === "null" || part.kind === "undefined"))
      return hasUndefined && absent === "null" && !isLoose(type) ? `${value} ?? null` : value;
    const tests = [
      ...(isLoose(type) || includesKind(type, "null") ? ["null"] : []),
      ...(hasUndefined ? ["undefined"] : []),
    ];
    return this.named([value], (name) => {
      const code = this.#present(nonNull, name);
      if (tests.length === 0) return code;
      return `${tests.map((empty) => `${name} === ${empty}`).join(" || ")} ? ${absent === "null" || !hasUndefined ? "null" : name} : ${code}`;
    });
  }

  #present(type: ResolvedType, value: string): string {
    if (type.kind === "union")
      return `${this.functionFor(type, "write", type, (name) => this.#union(type, name))}(${value})`;
    const obstacle = obstacleTo(type);
    if (obstacle) return this.refuse(obstacle);
    if (!this.nestsInItself(type)) return this.#byShape(type, value);
    const write = (name: string): string =>
      block(`function ${name}(value: ${type.text}): unknown`, `return ${this.#byShape(type, "value")};`);
    return `${this.functionFor(type, "write", type, write)}(${value})`;
  }

  #each(items: string, isArray: boolean, element: ResolvedType): string {
    const write = this.arrow(["item"], (item) => this.#value(element, item, "null"));
    if (isIdentity(write)) return `[...${items}]`;
    return isArray ? `${items}.map(${write})` : `${this.global("Array")}.from(${items}, ${write})`;
  }

  #pairs(entries: string, keyType: ResolvedType | undefined, element: ResolvedType, absent: Absent): string {
    const pair = (key: string, item: string): string =>
      `[${keyType ? this.#value(keyType, key, "null") : key}, ${this.#value(element, item, absent)}]`;
    return `${this.global("Array")}.from(${entries}, ${this.arrow(["key", "item"], pair, (names) => `[${names}]`)})`;
  }

  #record(value: string, element: ResolvedType, known: readonly string[] = [], literal?: string): string {
    const object = this.global("Object");
    const tests = [
      ...known.map((name) => `entry[0] !== ${quote(name)}`),
      ...(includesKind(element, "undefined") ? ["entry[1] !== undefined"] : []),
    ];
    const entries = `${object}.entries(${value})${tests.length > 0 ? `.filter((entry) => ${tests.join(" && ")})` : ""}`;
    return this.objectWith(this.#pairs(entries, undefined, element, "undefined"), literal);
  }

  #byShape(type: ResolvedType, value: string): string {
    const shape = shapeOf(type);
    switch (shape.kind) {
      case "primitive":
        return isJsonPrimitive(type) ? value : `${value}.toString()`;
      case "date":
        return `${value}.toISOString()`;
      case "typedArray":
        return `[...${value}]`;
      case "array":
      case "set":
        return this.#each(value, shape.kind === "array", shape.element);
      case "map":
        if (!hasStringKeys(shape.key)) return this.#pairs(value, shape.key, shape.element, "null");
        return this.objectWith(this.#pairs(value, undefined, shape.element, "null"));
      case "record":
        return this.#record(value, shape.element);
      case "tuple":
        return `${this.functionFor(type, "write", type, (name) => this.#tuple(type, shape.fields, shape.rest[0], name))}(${value})`;
      case "object":
        return `${this.functionFor(type, "write", type, (name) => this.#object(type, shape.fields, name))}(${value})`;
      default:
        return this.refuseClass(type, "toMap") ?? `${value}.toMap()`;
    }
  }

  #tuple(type: ResolvedType, fields: readonly Field[], rest: ResolvedType | undefined, name: string): string {
    const items = fields.map((field) => this.#value(field.resolvedType, field.on("value"), "null"));
    if (rest) items.push(`...${this.#each(`(value.slice(${fields.length}) as (${rest.text})[])`, true, rest)}`);
    const cut = fields.some(({ optional }) => optional) ? ".slice(0, value.length)" : "";
    return block(
      `function ${name}(${items.length > 0 ? "" : "_"}value: ${type.text}): unknown[]`,
      `return ${list("[", items, "]")}${cut};`,
    );
  }

  #object(type: ResolvedType, all: readonly Field[], name: string): string {
    const fields = all.filter((field) => !optionsOf(field).skip);
    checkKeys(this.context, fields, nestedKeyOf);
    const entries = fields.map((field) => this.entry(field, nestedKeyOf(this.context, field), field.on("value")));
    const head = `function ${name}(${entries.length > 0 || type.indexed ? "" : "_"}value: ${type.text}): object`;
    const known = all.map((field) => field.name);
    const literal = type.indexed
      ? this.#record("value", type.indexed, known, objectLiteral(entries))
      : objectLiteral(entries);
    if (!isRecursive(type, entries)) return block(head, `return ${literal};`);
    const maps = this.reserve(`${name}Results`);
    const body = [
      `const known = ${maps}.get(value);`,
      "if (known) return known;",
      "const made = {};",
      `${maps}.set(value, made);`,
    ];
    return `const ${maps} = new ${this.global("Map")}<unknown, object>();\n${block(head, body, `return ${this.global("Object")}.assign(made, ${literal});`)}`;
  }

  #union(type: ResolvedType, name: string): string {
    const parts = type.parts.filter((part) => !isJsonPrimitive(part));
    const objects = parts.filter((part) => jsonKindOf(part) === "object");
    const variants =
      objects.length > 1 ? variantsOf(this.context, objects) : objects.map((part) => ({ type: part, mark: undefined }));
    const written = (part: ResolvedType): string =>
      this.#present(part, `(value as ${part.text})`).replace(/^([\w$]+)\((\(value as [^()]*\))\)$/, "$1$2");
    const obstacle =
      parts.map(obstacleTo).find(Boolean) ?? (!variants || isAmbiguous(type.parts) ? TOLD_APART : undefined);
    const branches = obstacle
      ? [{ test: "", code: this.refuse(obstacle) }]
      : [
          ...(parts.length < type.parts.length
            ? [{ test: 'typeof value !== "object" && typeof value !== "bigint"', code: "value" }]
            : []),
          ...parts
            .filter((part) => !objects.includes(part))
            .map((part) => ({ test: this.#isA(part), code: written(part) })),
          ...(variants ?? []).map(({ type: part, mark }) => {
            const read = `(value as ${this.global("Record")}<string, unknown>)[${quote(mark?.field.name ?? "")}]`;
            const byValue = mark?.values.map((literal) => `${read} === ${literal}`).join(" || ");
            const isHidden = part.isClass && mark?.field.access !== "public";
            return {
              test: isHidden
                ? `value instanceof ${this.context.importValue(part)}`
                : byValue || `${read} !== undefined`,
              code: written(part),
            };
          }),
        ];
    return block(
      `function ${name}(value: unknown): unknown`,
      branches.map(({ test, code }, index) => `${index < branches.length - 1 ? `if (${test}) ` : ""}return ${code};`),
    );
  }

  #isA(type: ResolvedType): string {
    const { kind } = shapeOf(type);
    if (primitiveOf(type)) return 'typeof value === "bigint"';
    if (kind === "array" || kind === "tuple") return `${this.global("Array")}.isArray(value)`;
    return `value instanceof ${this.global(type.name?.replace(/^Readonly/, "") ?? "Object")}`;
  }
}

/** Whether objects of this type may form a cycle. Their keys are then assigned, which `__proto__` cannot be. */
export const isRecursive = (type: ResolvedType, entries: readonly Entry[]): boolean =>
  !type.indexed && entries.every(({ key }) => key !== "__proto__") && holds(type, (inner) => inner === type);
