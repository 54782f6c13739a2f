import { quote, type Context, type Field, type ResolvedType } from "../../src/kit/index.js";
import type { Reader } from "../state/members.js";
import type { Value } from "../state/input.js";
import { primitiveOf, shapeOf } from "../shape/shape.js";
import { block, inTemplate, list } from "../text/code.js";
import { alternatives, includesKind, isLoose } from "../shape/types.js";
import {
  hasStringKeys,
  isAmbiguous,
  isAnything,
  isJsonPrimitive,
  jsonKindOf,
  literalOf,
  obstacleTo,
  variantsOf,
  type Variant,
} from "./json.js";
import { formerKeysOf, formerMarkOf, nestedKeyOf, optionsOf, type FormerKeys } from "./keys.js";
import { MappingCode } from "./mapping-code.js";
import type { Options } from "./options.js";
import { readingHelpers } from "./reading-helpers.js";
import { isRecursive, mayBeUndefined, objectLiteral, TOLD_APART } from "./writing.js";

/** A path is the inside of a template literal, and is only worked out where it is used. */
type Path = string;

export const IN_FUNCTION: Path = "${path}";

const pathCode = (path: Path): string =>
  path === IN_FUNCTION ? "path" : /[$\\"]/.test(path) ? `\`${path}\`` : `"${path}"`;

export const keyPath = (path: Path, key: string): Path => (path ? `${path}.` : "") + inTemplate(key);

const oneOf = (choices: readonly string[]): string =>
  choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}` : choices.join("");

const withArticle = (kind: string): string => `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}`;

/** Writes the code that checks JSON data and makes a value of it. Each `value` is a reference to something unknown. */
export class Reading extends MappingCode {
  constructor(context: Context<Options>) {
    super(context, readingHelpers(context.target.name));
  }

  fail(path: Path, expected: string): string {
    return `${this.use("fail")}(${pathCode(path)}, ${quote(expected)})`;
  }

  /** The statements that check for an object, and read its own keys into variables. */
  opening(
    value: string,
    path: Path,
    source: string,
    variables: ReadonlyMap<string, string>,
    known: readonly string[] | undefined,
    { renamed, tolerated }: FormerKeys,
  ): string[] {
    const checksKeys = known && this.context.options.unknownKeys === "error";
    const object = `${this.use("readObject")}(${value}, ${pathCode(path)});`;
    return [
      variables.size > 0 || checksKeys || !known ? `const ${source} = ${object}` : object,
      ...(checksKeys
        ? [
            `${list(`${this.use("onlyKeys")}(${source}, ${pathCode(keyPath(path, ""))}, [`, [...new Set([...known, ...tolerated])].map(quote), "])")};`,
          ]
        : []),
      ...[...variables].map(([key, name]) => `const ${name} = ${this.#key(source, key, renamed.get(key))};`),
    ];
  }

  #key(source: string, key: string, former: string | undefined): string {
    const own = (name: string): string => `${this.use("own")}(${source}, ${quote(name)})`;
    return former === undefined ? own(key) : `(${own(key)} === undefined ? ${own(former)} : ${own(key)})`;
  }

  /** A field's value from that of its key. A missing key is an error, unless `isOptional` or the type has `undefined`. */
  field(field: Field, value: string, path: Path, isOptional: boolean, isNested = false, reader?: Reader): Value {
    return this.inField(field, () => {
      const type = reader?.resolvedType ?? field.resolvedType;
      const converter = this.converter(field, "from");
      // Without strictNullChecks the checker forgets null, so only what the user wrote can tell.
      const hasNull =
        includesKind(type, "null") ||
        (isLoose(type) && (isNested || /\bnull\b/.test(`${field.type} ${field.initializer}`)));
      const converted =
        converter &&
        `${converter.callee}(${this.#value(converter.takes, value, path, { hasNull: includesKind(converter.takes, "null") })})`;
      const passesNull = hasNull && converter && !includesKind(converter.takes, "null", "unknown");
      const code = converted
        ? `${passesNull ? `${value} === null ? null : ` : ""}${converted}`
        : this.#value(type, value, path, { hasNull });
      if (isOptional) return { code, given: `${value} !== undefined` };
      if (code === value) return { code };
      if (mayBeUndefined(field)) return { code: `${value} === undefined ? undefined : ${code}` };
      return {
        code:
          converter && isAnything(converter.takes)
            ? `${value} === undefined ? ${this.fail(path, "a value")} : ${code}`
            : code,
      };
    });
  }

  /** An item of a collection, where `null` stands for `undefined`. */
  #item(type: ResolvedType, value: string, path: Path, isOptional = includesKind(type, "undefined")): string {
    const hasNull = includesKind(type, "null") || isLoose(type);
    const code = this.#value(type, value, path, { hasNull });
    if (!isOptional) return code;
    return `${value} === undefined${hasNull ? "" : ` || ${value} === null`} ? undefined : ${code}`;
  }

  #value(type: ResolvedType, value: string, path: Path, { hasNull }: { hasNull: boolean }): string {
    if (isAnything(type)) return value;
    const { nonNull } = type;
    const orNull = hasNull ? `${value} === null ? null : ` : "";
    if (["null", "undefined", "never"].includes(nonNull.kind))
      return orNull + this.fail(path, hasNull ? "null" : "nothing");
    if (!this.nestsInItself(nonNull)) return orNull + this.#alternatives(nonNull, value, path, hasNull);
    const write = (name: string): string =>
      this.#function(name, nonNull.text, `return ${this.#alternatives(nonNull, "value", IN_FUNCTION, false)};`);
    return `${orNull}${this.functionFor(nonNull, "read", nonNull, write)}(${value}, ${pathCode(path)})`;
  }

  #function(name: string, result: string, ...body: (string | readonly string[])[]): string {
    return block(`function ${name}(value: unknown, path: string): ${result}`, ...body);
  }

  #alternatives(type: ResolvedType, value: string, path: Path, hasNull: boolean): string {
    const parts = alternatives(type);
    const simple = parts.filter(isJsonPrimitive);
    const objects = parts.filter((part) => !simple.includes(part) && jsonKindOf(part) === "object");
    const variants = objects.length > 1 ? variantsOf(this.context, objects) : [];
    const obstacle = parts.map(obstacleTo).find(Boolean) ?? (!variants || isAmbiguous(parts) ? TOLD_APART : undefined);
    if (obstacle) return this.refuse(obstacle);

    const branches = parts
      .filter((part) => !simple.includes(part) && (part === objects[0] || !objects.includes(part)))
      .map((part) => {
        const kind = jsonKindOf(part);
        const isLiteral = typeof part.value === "bigint";
        const code =
          kind === "object" && variants?.length
            ? this.#variant(type, variants, value, path)
            : this.#byShape(part, value, path);
        const test = isLiteral
          ? `${value} === "${part.value}"`
          : kind === "array"
            ? `${this.global("Array")}.isArray(${value})`
            : `typeof ${value} === "${kind}"`;
        return {
          test,
          code,
          expected: [isLiteral ? `"${part.value}"` : shapeOf(part).kind === "date" ? "a date" : withArticle(kind)],
          checks: !isLiteral,
        };
      })
      .sort((a, b) => Number(a.test.endsWith('"object"')) - Number(b.test.endsWith('"object"')));
    const [only] = branches;
    if (only?.checks && branches.length === 1 && simple.length === 0) return only.code;
    const all = [...(simple.length > 0 ? [this.#primitives(type, simple, value)] : []), ...branches];
    const expected = oneOf([...all.flatMap((branch) => branch.expected), ...(hasNull ? ["null"] : [])]);
    return `${all.map(({ test, code }) => `${test} ? ${code} : `).join("")}${this.fail(path, expected)}`;
  }

  #primitives(
    whole: ResolvedType,
    parts: readonly ResolvedType[],
    value: string,
  ): { test: string; code: string; expected: string[] } {
    const isBoolean = (part: ResolvedType): boolean =>
      part.kind === "boolean" && parts.filter(({ kind }) => kind === "boolean").length > 1;
    const literals = parts.filter((part) => part.value !== undefined && !isBoolean(part));
    const open = parts.filter((part) => !literals.includes(part));
    const kinds = [...new Set(open.map(jsonKindOf))];
    const tests = [...new Set(literals.map(literalOf))].map((literal) => `${value} === ${literal}`);
    const needsCast = literals.length > 0 || open.some((part) => !isBoolean(part) && part.text !== jsonKindOf(part));
    const text = (): string =>
      parts.length === alternatives(whole).length ? whole.text : parts.map((part) => part.text).join(" | ");
    return {
      test: [...tests, ...kinds.map((kind) => `typeof ${value} === "${kind}"`)].join(" || "),
      code: needsCast ? `(${value} as ${text()})` : value,
      expected: [...new Set(literals.map(literalOf)), ...kinds.map(withArticle)],
    };
  }

  #variant(union: ResolvedType, variants: readonly Variant[], value: string, path: Path): string {
    const write = (name: string): string => {
      const former = new Map(variants.flatMap((variant) => formerMarkOf(this.context, variant)));
      const read = (key: string): string => this.#key("source", key, former.get(key));
      const tag = variants[0]?.mark?.values.length ? variants[0].mark.key : undefined;
      const returns = variants.map(({ type, mark }) => {
        const test =
          mark &&
          (mark.values.map((literal) => `tag === ${literal}`).join(" || ") || `${read(mark.key)} !== undefined`);
        return `${test ? `if (${test}) ` : ""}return ${this.#byShape(type, "value", IN_FUNCTION)};`;
      });
      const otherwise =
        tag === undefined
          ? this.fail(IN_FUNCTION, `an object with ${oneOf(variants.map(({ mark }) => quote(mark?.key ?? "")))}`)
          : this.fail(keyPath(IN_FUNCTION, tag), oneOf(variants.flatMap(({ mark }) => mark?.values ?? [])));
      return this.#function(
        name,
        variants.length === union.parts.length ? union.text : variants.map(({ type }) => type.text).join(" | "),
        `const source = ${this.use("readObject")}(value, path);`,
        tag === undefined ? [] : `const tag = ${read(tag)};`,
        returns,
        variants.every(({ mark }) => mark) ? `return ${otherwise};` : [],
      );
    };
    return `${this.functionFor(variants.map(({ type }) => type.text).join(), "read", union, write)}(${value}, ${pathCode(path)})`;
  }

  #each(value: string, path: Path, read: (item: string, path: Path) => string, skipped = 0): string {
    const each = this.arrow(["item", "index"], (item, index) =>
      read(item, `${path}[\${${index}${skipped ? ` + ${skipped}` : ""}}]`),
    );
    return `${this.use("readArray")}(${value}, ${pathCode(path)})${skipped ? `.slice(${skipped})` : ""}.map(${each})`;
  }

  #entries(value: string, path: Path, element: ResolvedType, known: readonly string[] = []): string {
    const entry = (key: string, item: string): string =>
      `[${key}, ${this.#item(element, item, `${path}.\${${key}}`)}] as const`;
    const others =
      known.length > 0 ? `.filter((entry) => ${known.map((key) => `entry[0] !== ${quote(key)}`).join(" && ")})` : "";
    const entries = `${this.global("Object")}.entries(${this.use("readObject")}(${value}, ${pathCode(path)}) as ${this.global("Record")}<string, unknown>)`;
    return `${entries}${others}.map(${this.arrow(["key", "item"], entry, (names) => `[${names}]`)})`;
  }

  #byShape(type: ResolvedType, value: string, path: Path): string {
    const shape = shapeOf(type);
    const call = (name: string): string => `${name}(${value}, ${pathCode(path)})`;
    switch (shape.kind) {
      case "primitive":
        return primitiveOf(type) === type && type.value === undefined
          ? call(this.use("readBigInt"))
          : `(${call(this.use("readBigInt"))} as ${type.text})`;
      case "date":
        return call(this.use("readDate"));
      case "typedArray": {
        const array = this.global(type.name ?? "");
        const isWhole = !array.includes("Float");
        const read = (item: string, at: Path): string =>
          `typeof ${item} === "number"${isWhole ? ` && ${item} === ${array}.of(${item})[0]` : ""} ? ${item} : ${this.fail(at, isWhole ? `an integer that fits a ${type.name}` : "a number")}`;
        return `new ${array}(${this.#each(value, path, read)})`;
      }
      case "array":
      case "set": {
        const items = this.#each(value, path, (item, at) => this.#item(shape.element, item, at));
        return shape.kind === "set" ? `new ${this.global("Set")}(${items})` : items;
      }
      case "map": {
        if (hasStringKeys(shape.key)) return `new ${this.global("Map")}(${this.#entries(value, path, shape.element)})`;
        const pair = (item: string, at: Path): string => {
          const both = (key: string, entry: string): string =>
            `[${this.#item(shape.key, key, `${at}[0]`)}, ${this.#item(shape.element, entry, `${at}[1]`)}] as const`;
          return `(${this.arrow(["key", "item"], both, (names) => `[${names}]: unknown[]`)})(${this.use("readTuple")}(${item}, ${pathCode(at)}, 2))`;
        };
        return `new ${this.global("Map")}(${this.#each(value, path, pair)})`;
      }
      case "record":
        return this.objectWith(this.#entries(value, path, shape.element));
      case "tuple":
        return call(
          this.functionFor(type, "read", type, (name) => this.#tuple(type, shape.fields, shape.rest[0], name)),
        );
      case "object":
        return call(this.functionFor(type, "read", type, (name) => this.#object(type, shape.fields, name)));
      default:
        return (
          this.refuseClass(type, "fromMap") ??
          `${this.use("within")}(${pathCode(path)}, () => ${this.context.importValue(type)}.fromMap(${value}))`
        );
    }
  }

  #tuple(type: ResolvedType, fields: readonly Field[], rest: ResolvedType | undefined, name: string): string {
    const items = fields.map((field) =>
      this.#item(field.resolvedType, field.on("items"), `${IN_FUNCTION}[${field.name}]`, mayBeUndefined(field)),
    );
    if (rest)
      items.push(`...${this.#each("items", IN_FUNCTION, (item, at) => this.#item(rest, item, at), fields.length)}`);
    const checked = rest
      ? `${this.use("readArray")}(value, path)`
      : `${this.use("readTuple")}(value, path, ${fields.length})`;
    const cut = fields.some(({ optional }) => optional) ? `.slice(0, items.length) as ${type.text}` : "";
    return this.#function(
      name,
      type.text,
      `${items.length > 0 ? "const items = " : ""}${checked};`,
      `return ${list("[", items, "]")}${cut};`,
    );
  }

  #object(type: ResolvedType, all: readonly Field[], name: string): string {
    const variables = new Map<string, string>();
    const entries = all
      .filter((field) => !optionsOf(field).skip)
      .map((field) => {
        const key = nestedKeyOf(this.context, field);
        const variable = this.variable(field.name, [...LOCALS, ...variables.values()]);
        variables.set(key, variable);
        return { key: field.name, ...this.field(field, variable, keyPath(IN_FUNCTION, key), field.optional, true) };
      });
    const former = formerKeysOf(this.context, all);
    const keys = [...variables.keys(), ...former.renamed.values()];
    const opening = this.opening("value", IN_FUNCTION, "source", variables, type.indexed ? undefined : keys, former);
    const literal = type.indexed
      ? this.objectWith(this.#entries("source", IN_FUNCTION, type.indexed, keys), objectLiteral(entries))
      : objectLiteral(entries);
    if (!isRecursive(type, entries)) return this.#function(name, type.text, opening, `return ${literal};`);
    const results = this.reserve(`${name}Results`);
    const start = [
      `const known = ${results}.get(value);`,
      "if (known) return known;",
      `const made = {} as ${type.text};`,
      `${results}.set(value, made);`,
    ];
    const end = `return ${this.global("Object")}.assign(made, ${literal});`;
    return `const ${results} = new ${this.global("Map")}<unknown, ${type.text}>();\n${this.#function(name, type.text, start, opening, end)}`;
  }
}

/** The names that reading code gives its own variables. */
export const LOCALS = ["value", "path", "source", "known", "made", "item", "index", "key", "entry"];
