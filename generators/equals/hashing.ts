import type { Context, ResolvedType } from "../../src/kit/index.js";
import { INSPECTION_HELPERS, isTextual, valueDecides } from "../shape/inspection.js";
import { offers, shapeOf } from "../shape/shape.js";
import { isCyclic } from "../state/values.js";
import { list } from "../text/code.js";
import { ValueCode } from "../shape/value-code.js";

const HELPERS = {
  ...INSPECTION_HELPERS,
  mix: `function mix(hashes: readonly number[]): number {
    return hashes.reduce((hash, next) => (Math.imul(hash, 31) + next) | 0, 17);
  }`,
  // Order must not matter in a set or a map.
  sum: `function sum(hashes: readonly number[]): number {
    return hashes.reduce((hash, next) => (hash + next) | 0, 0);
  }`,
  // As text, 0 is -0 and NaN is NaN.
  hashOf: `function hashOf(value: unknown): number {
    const text = String(value);
    let hash = 0;
    for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
    return hash;
  }`,
  // It stops at a fixed depth, and calls no hashCode, so that a cycle ends.
  hashValue: `function hashValue(value: unknown, depth = 3): number {
    if (typeof value !== "object" || value === null) return typeof value === "function" ? 0 : hashOf(value);
    if (depth === 0 || hasEquals(value)) return 0;
    const inner = (item: unknown): number => hashValue(item, depth - 1);
    if (isPlain(value))
      return sum(Object.entries(value).map(([key, item]) => (item === undefined ? 0 : Math.imul(hashOf(key) | 1, inner(item)))));
    if (value instanceof Date) return hashOf(value.getTime());
    if (value instanceof Set || value instanceof Map) return sum(Array.from(value as Iterable<unknown>, inner));
    return mix(Array.from(contentOf(value) ?? [], inner));
  }`,
};

/** Writes a value's hash. What goes by identity, or may lead in a circle, counts as 0: that is never wrong. */
export class Hashing extends ValueCode {
  constructor(context: Context) {
    super(context, HELPERS);
  }

  mixed(hashes: readonly string[]): string {
    const counted = hashes.filter((hash) => hash !== "0");
    return counted.length > 1 ? `${this.use("mix")}(${list("[", counted, "]")})` : (counted[0] ?? "0");
  }

  hash(type: ResolvedType, value: string, mayBeUnset = false): string {
    if (shapeOf(type).kind === "primitive") return `${this.use("hashOf")}(${value})`;
    if (valueDecides(this.context, type)) return `${this.use("hashValue")}(${value})`;
    const guarded = this.guarded(type, mayBeUnset);
    if (!this.#counts(guarded?.object ?? type))
      return guarded && type.nonNull.kind === "union" ? `${this.use("hashValue")}(${value})` : "0";
    if (!guarded) return this.named([value], (name) => this.#byShape(type, name));
    return this.named(
      [value],
      (name) =>
        `${guarded.test(name)} ? ${this.#byShape(guarded.object, name)} : ${type.nonNull.kind === "union" ? `${this.use("hashOf")}(${name})` : "0"}`,
    );
  }

  #counts(type: ResolvedType): boolean {
    const { kind } = shapeOf(type);
    if (kind !== "instance" || isTextual(type)) return kind !== "function";
    return (
      offers(type, "equals", type) &&
      offers(type, "hashCode") &&
      !isCyclic(this.context, { resolvedType: type }, "hashCode")
    );
  }

  #each(combine: "mix" | "sum", items: string, hash: (item: string) => string): string {
    return `${this.use(combine)}(${this.global("Array")}.from(${items}, ${this.arrow(["item"], hash)}))`;
  }

  #byShape(type: ResolvedType, value: string): string {
    const shape = shapeOf(type);
    const hashOf = (text: string): string => `${this.use("hashOf")}(${text})`;
    switch (shape.kind) {
      case "date":
        return hashOf(`${value}.getTime()`);
      case "typedArray":
        return hashOf(value);
      case "array":
      case "set":
        return this.#each(shape.kind === "set" ? "sum" : "mix", value, (item) => this.hash(shape.element, item));
      case "map":
        return this.#each("sum", value, (item) =>
          this.mixed([this.hash(shape.key, `${item}[0]`), this.hash(shape.element, `${item}[1]`)]),
        );
      case "tuple":
        return this.mixed(shape.fields.map((field) => this.hash(field.resolvedType, field.on(value))));
      default:
        return isTextual(type) ? hashOf(value) : `${value}.hashCode()`;
    }
  }
}
