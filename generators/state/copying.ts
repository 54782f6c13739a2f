// The copy of one value: of a collection's top level, or of all that is mutable in it.
import { quote, type Context, type Field, type ResolvedType } from "../../src/kit/index.js";
import { shapeOf } from "../shape/shape.js";
import { alternatives } from "../shape/types.js";
import { ValueCode } from "../shape/value-code.js";
import type { Manner } from "./carrying.js";

/** The static field that names a class's method which takes what has been copied so far. */
export const DEEP_COPY_METHOD = "deepCopyMethod";

const helpers = (methods: readonly string[]): Record<string, string> => ({
  copyCollection: `function copyCollection<Value>(value: Value): Value {
    if (value instanceof Set) return new Set(value) as Value;
    if (value instanceof Map) return new Map(value) as Value;
    return Array.isArray(value) ? ([...value] as Value) : value;
  }`,
  copyValue: `function copyValue<Value>(value: Value, copies: Map<unknown, unknown>): Value {
    if (typeof value !== "object" || value === null) return value;
    if (copies.has(value)) return copies.get(value) as Value;
    const copy = copyObject(value, copies);
    copies.set(value, copy);
    return copy as Value;
  }`,
  copyObject: `function copyObject(value: object, copies: Map<unknown, unknown>): unknown {
    if (value instanceof Date) return new Date(value.getTime());
    if (ArrayBuffer.isView(value) && "length" in value) return Uint8Array.prototype.slice.call(value);
    const prototype = Object.getPrototypeOf(value) as { constructor?: { ${DEEP_COPY_METHOD}?: string } } | null;
    const generated = prototype?.constructor?.${DEEP_COPY_METHOD};
    const members = value as Record<string, unknown>;
    const method = generated ? members[generated] : ${methods.map((name) => `members[${quote(name)}]`).join(" ?? ")};
    if (typeof method === "function") return method.apply(value, generated ? [copies] : []);
    if (prototype === Set.prototype) {
      const set = new Set<unknown>();
      copies.set(value, set);
      for (const item of value as Set<unknown>) set.add(copyValue(item, copies));
      return set;
    }
    if (prototype === Map.prototype) {
      const map = new Map<unknown, unknown>();
      copies.set(value, map);
      for (const [key, item] of value as Map<unknown, unknown>) map.set(copyValue(key, copies), copyValue(item, copies));
      return map;
    }
    const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
    if (!isPlain && !Array.isArray(value)) return value;
    const copy = (Array.isArray(value) ? value.slice() : Object.setPrototypeOf({ ...value }, prototype)) as Record<string, unknown>;
    copies.set(value, copy);
    for (const key of Object.keys(copy)) copy[key] = copyValue(copy[key], copies);
    return copy;
  }`,
});

const COLLECTIONS = ["array", "set", "map", "record", "tuple", "typedArray"];

export type Depth = "none" | "collections" | "deep";

export class Copying extends ValueCode {
  /** The methods by which an instance copies itself, the preferred one first. */
  readonly methods: readonly string[];

  constructor(context: Context, method = "copy") {
    const methods = [...new Set([method, "copy", "clone"])];
    super(context, helpers(methods));
    this.methods = methods;
  }

  /** For a method whose original is `source`. With any deep field, it must declare `copies`. */
  manner<Options>(source: string, depthOf: (field: Field<Options>) => Depth): Manner<Options> {
    const { target, fields } = this.context as Context<Options>;
    return {
      source,
      type: source === "this" ? "this" : target.type,
      copies: fields.some((field) => depthOf(field) === "deep") ? "copies" : undefined,
      isDeep: (field) => depthOf(field) === "deep",
      valueOf: (field, read, type) => {
        const depth = depthOf(field);
        if (depth === "deep") return this.#deep(type, read, "copies");
        return depth === "none" ? read : this.#shallow(type, read, field.definite);
      },
      spare: (read, type, depth) => {
        const shallow = depth === "itself" ? this.#shallow(type, read, false) : read;
        return shallow === read ? this.#deep(type, read, `new ${this.global("Map")}()`) : shallow;
      },
    };
  }

  /** The value decides, since a type does not tell an object from an instance, or two references from two objects. */
  #deep(type: ResolvedType, value: string, copies: string): string {
    const isMutable = alternatives(type).some((part) => !["primitive", "function"].includes(shapeOf(part).kind));
    return isMutable ? `${this.use("copyValue")}(${value}, ${copies})` : value;
  }

  #shallow(type: ResolvedType, value: string, mayBeUnset: boolean): string {
    const kinds = alternatives(type).map((part) => shapeOf(part).kind);
    if (!kinds.some((kind) => COLLECTIONS.includes(kind))) return value;
    if (kinds.filter((kind) => kind !== "primitive").length > 1) return `${this.use("copyCollection")}(${value})`;
    const guarded = this.guarded(type, mayBeUnset);
    return this.named([value], (name) => {
      const copy = this.#collection(guarded?.object ?? type, name);
      if (!guarded) return copy;
      return guarded.test(name) === name ? `${name} && ${copy}` : `${guarded.test(name)} ? ${copy} : ${name}`;
    });
  }

  #collection(type: ResolvedType, value: string): string {
    const { kind } = shapeOf(type);
    if (kind === "set" || kind === "map") return `new ${this.global(kind === "set" ? "Set" : "Map")}(${value})`;
    return kind === "typedArray" ? `${value}.slice()` : kind === "record" ? `{ ...${value} }` : `[...${value}]`;
  }
}
