import type { Context, Field, ResolvedType } from "../../src/kit/index.js";
import { needsInspection, offers, shapeOf } from "../shape/shape.js";
import { list } from "../text/code.js";
import { alternatives } from "../shape/types.js";
import { ValueCode } from "../shape/value-code.js";

const helpers = (method: string): Record<string, string> => ({
  copyCollection: `function copyCollection<Value>(value: Value): Value {
    if (value instanceof Set) return new Set(value) as Value;
    if (value instanceof Map) return new Map(value) as Value;
    return Array.isArray(value) ? ([...value] as Value) : value;
  }`,
  copyValue: `function copyValue<Value>(value: Value, copies = new Map<unknown, unknown>()): Value {
    if (typeof value !== "object" || value === null) return value;
    if (copies.has(value)) return copies.get(value) as Value;
    const own = (value as Record<string, unknown>)[${JSON.stringify(method)}];
    if (typeof own === "function") return own.call(value) as Value;
    if (value instanceof Date) return new Date(value.getTime()) as Value;
    if (ArrayBuffer.isView(value) && "length" in value) return Uint8Array.prototype.slice.call(value) as Value;
    const isPlain = [null, Object.prototype].includes(Object.getPrototypeOf(value) as object);
    const copy = value instanceof Set ? new Set() : value instanceof Map ? new Map() : Array.isArray(value) ? [] : isPlain ? { ...value } : value;
    copies.set(value, copy);
    if (copy === value) return value;
    if (value instanceof Set) for (const item of value) (copy as Set<unknown>).add(copyValue(item, copies));
    if (value instanceof Map) for (const [key, item] of value) (copy as Map<unknown, unknown>).set(copyValue(key, copies), copyValue(item, copies));
    for (const [key, item] of Object.entries(value)) (copy as Record<string, unknown>)[key] = copyValue(item, copies);
    return copy as Value;
  }`,
});

const COLLECTIONS = ["array", "set", "map", "record", "tuple", "typedArray"];

/** Writes the copy of a field's value: of a collection's top level, or of all that is mutable in it. */
export class Copying extends ValueCode {
  /** The methods by which an instance copies itself, the preferred one first. */
  readonly methods: readonly string[];
  #field: Field | undefined;
  #isDeep = false;

  constructor(context: Context, method: string) {
    super(context, helpers(method));
    this.methods = [...new Set([method, "copy", "clone"])];
  }

  copyOf(field: Field, type: ResolvedType, value: string, isDeep: boolean): string {
    this.#field = field;
    this.#isDeep = isDeep;
    return this.#copy(type, value, field.definite);
  }

  #inner(type: ResolvedType, value: string): string {
    return this.#isDeep ? this.#copy(type, value, false) : value;
  }

  #copy(type: ResolvedType, value: string, mayBeUnset: boolean): string {
    const kinds = alternatives(type).map((part) => shapeOf(part).kind);
    if (
      !kinds.some((kind) => (this.#isDeep ? kind !== "primitive" && kind !== "function" : COLLECTIONS.includes(kind)))
    )
      return value;
    if (this.#isDeep && needsInspection(type)) return `${this.use("copyValue")}(${value})`;
    if (kinds.filter((kind) => kind !== "primitive").length > 1) return `${this.use("copyCollection")}(${value})`;
    const guarded = this.guarded(type, mayBeUnset);
    return this.named([value], (name) => {
      const copy = this.#byShape(guarded?.object ?? type, name);
      if (!guarded || copy === name) return copy;
      return guarded.test(name) === name ? `${name} && ${copy}` : `${guarded.test(name)} ? ${copy} : ${name}`;
    });
  }

  /** The items, each copied; or the collection itself, where its items need no copy. */
  #items(items: string, copy: (item: string) => string): string {
    let isSame = false;
    const copier = this.arrow(["item"], (item) => {
      const code = copy(item);
      isSame = code === item;
      return code;
    });
    return isSame ? items : `${this.global("Array")}.from(${items}, ${copier})`;
  }

  #entry(item: string, key: string, element: ResolvedType): string {
    const value = this.#inner(element, `${item}[1]`);
    return key === `${item}[0]` && value === `${item}[1]` ? item : `[${key}, ${value}]`;
  }

  #byShape(type: ResolvedType, value: string): string {
    const shape = shapeOf(type);
    switch (shape.kind) {
      case "date":
        return `new ${this.global("Date")}(${value}.getTime())`;
      case "typedArray":
        return `${value}.slice()`;
      case "array": {
        const items = this.#items(value, (item) => this.#inner(shape.element, item));
        return items === value ? `[...${value}]` : items;
      }
      case "set":
        return `new ${this.global("Set")}(${this.#items(value, (item) => this.#inner(shape.element, item))})`;
      case "map":
        return `new ${this.global("Map")}(${this.#items(value, (item) => this.#entry(item, this.#inner(shape.key, `${item}[0]`), shape.element))})`;
      case "record": {
        const entries = `${this.global("Object")}.entries(${value})`;
        const items = this.#items(entries, (item) => this.#entry(item, `${item}[0]`, shape.element));
        return items === entries ? `{ ...${value} }` : `${this.global("Object")}.fromEntries(${items})`;
      }
      case "tuple": {
        const items = shape.fields.map((field) => this.#inner(field.resolvedType, field.on(value)));
        if (items.every((item, index) => item === shape.fields[index]?.on(value))) return `[...${value}]`;
        return shape.fields.some(({ optional }) => optional)
          ? `${this.use("copyValue")}(${value})`
          : list("[", items, "]");
      }
      case "object":
        return list("{", [`...${value}`, ...shape.fields.flatMap((field) => this.#property(field, value))], "}");
      default:
        return this.#instance(type, value);
    }
  }

  #property(field: Field, object: string): string[] {
    const value = field.on(object);
    const copy = this.#inner(field.resolvedType, value);
    if (copy === value) return [];
    return [field.optional ? `...(${value} !== undefined && { ${field.key}: ${copy} })` : `${field.key}: ${copy}`];
  }

  #instance(type: ResolvedType, value: string): string {
    const method = this.methods.find((name) => offers(type, name));
    if (method) return `${value}.${method}()`;
    const message = `A ${type.name ?? "value"} in "${this.#field?.name}" has no ${this.methods[0]}(), so a deep copy shares it with its source.`;
    const remedy = `Give it that method, as with @geci cloner; or accept it with /** @geci cloner deep="false" */ on the field.`;
    this.context.warning({ code: "shared-state", message, remedy, at: this.#field });
    return value;
  }
}
