// Writes the expression that copies one value: either a collection's top level, or everything mutable in it.
import { quote, type Context, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { block, list, literalKey } from "../code/code.js";
import { builtInBaseOf, coreOf, runtimeKindOf, shapeOf } from "../types/shape.js";
import { alternatives, isPlainObject } from "../types/types.js";
import { ValueCode } from "../types/value-code.js";
import type { CopyStrategy } from "./carrying.js";
import { COPY_HELPERS } from "./copy-helpers.js";

export { DEEP_COPY_METHOD } from "./copy-helpers.js";

const COLLECTIONS = ["array", "set", "map", "record", "tuple", "typedArray", "bytes"];

/** Returns "Map" or "Set" for a class that extends one, unless it has `#private` fields, which cannot be copied. */
export function extendedCollection(type: ResolvedType): string | undefined {
  const base = type.isClass ? builtInBaseOf(type) : undefined;
  const isCopied =
    (base?.name === "Map" || base?.name === "Set") && !type.fields.some(({ key }) => key.startsWith("#"));
  return isCopied ? base.name : undefined;
}

export type Depth = "none" | "collections" | "deep";

/** Returns the code of a `Copier`, if a value of this type does not show at run time how to copy it. */
type CopierOf = (type: ResolvedType) => string | undefined;

export class Copying extends ValueCode {
  /** The methods by which an instance copies itself, the preferred one first. */
  readonly methods: readonly string[];

  readonly #copierOf: CopierOf | undefined;
  /** The field that holds the object's state, which a copy must not share. */
  readonly #holder: Field | undefined;

  constructor(context: Context, method = "copy", copierOf?: CopierOf, holder?: Field) {
    super(context, COPY_HELPERS);
    this.methods = [...new Set([method, "copy", "clone"])];
    this.#copierOf = copierOf;
    this.#holder = holder;
  }

  /** The code of the `Copier` that makes a shallow copy of an array, set or map. */
  get collectionCopier(): string {
    return this.use("copyCollection");
  }

  /** Writes a call that copies a value with `copier`, or deeply if there is none. */
  by(value: string, copier: string | undefined, copies: string): string {
    const [method = "copy"] = this.methods;
    const passed = [value, ...(copier ? [copier] : []), copies, ...(method === "copy" ? [] : [quote(method)])];
    if (passed.at(-1) === "undefined") passed.pop();
    return `${this.use(copier ? "copyBy" : "copyValue")}(${passed.join(", ")})`;
  }

  /** The strategy for a method that copies `source`. If any field is deep, the method must declare `copies`. */
  copyStrategy<Options>(source: string, depthOf: (field: Field<Options>) => Depth): CopyStrategy<Options> {
    const { target, fields } = this.context as Context<Options>;
    return {
      source,
      type: source === "this" ? "this" : target.type,
      copies: fields.some((field) => depthOf(field) === "deep") ? "copies" : undefined,
      isDeep: (field) => depthOf(field) === "deep",
      valueOf: (field, read, type) => {
        const depth = depthOf(field);
        if (depth === "deep") return this.#deep(type, read, "copies");
        const isHolder =
          field === this.#holder && isPlainObject(type) && !type.fields.every(({ readonly }) => readonly);
        if (isHolder) return this.writtenOut(type, read, type.fields) ?? read;
        return depth === "none" ? read : this.shallow(type, read, field.definite);
      },
      defensiveCopy: (read, type, depth) => {
        const shallow = depth === "itself" ? this.shallow(type, read, false) : read;
        return shallow === read ? this.#deep(type, read, `new ${this.global("Map")}<unknown, unknown>()`) : shallow;
      },
    };
  }

  /** A deep copy inspects values at run time, since types do not show which are instances or shared references. */
  #deep(type: ResolvedType, value: string, copies: string): string {
    const isMutable = alternatives(type).some((part) => !["primitive", "function"].includes(shapeOf(part).kind));
    return isMutable ? this.by(value, this.#copierOf?.(type), copies) : value;
  }

  shallow(type: ResolvedType, value: string, mayBeUnset: boolean): string {
    const kinds = alternatives(type).map((part) => shapeOf(part).kind);
    if (!kinds.some((kind) => COLLECTIONS.includes(kind)) && !alternatives(type).some(extendedCollection)) return value;
    if (kinds.filter((kind) => kind !== "primitive").length > 1) return `${this.use("copyCollection")}(${value})`;
    const guarded = this.guarded(type, mayBeUnset);
    return this.named([value], (name) => {
      const copy = this.#collection(guarded?.object ?? type, name);
      if (!guarded) return copy;
      return guarded.test(name) === name ? `${name} && ${copy}` : `${guarded.test(name)} ? ${copy} : ${name}`;
    });
  }

  /** Writes a shallow copy of plain data as a literal. Returns undefined for a union, a date or an unknown type. */
  writtenOut(type: ResolvedType, value: string, fields: readonly Field[] | undefined): string | undefined {
    const { kind } = shapeOf(type);
    if (kind === "union" || kind === "unknown" || kind === "date") return undefined;
    if (!fields || kind === "tuple" || kind === "record") return this.shallow(type, value, false);
    const entryOf = (field: Field): string[] => {
      const read = field.on(value);
      const isJustOptional = field.optional && shapeOf(field.resolvedType.nonNull).kind !== "union";
      const copy = this.shallow(isJustOptional ? field.resolvedType.nonNull : field.resolvedType, read, false);
      const entry = `${literalKey(field.key)}: ${copy}`;
      if (copy === read) return [];
      // A key that is absent stays absent.
      return [field.optional ? `...(${isJustOptional ? read : `${read} !== undefined`} && { ${entry} })` : entry];
    };
    const literal = list("{", [`...${value}`, ...fields.flatMap(entryOf)], "}");
    if (kind !== "instance") return literal;
    // The methods of an interface may be on the value's prototype.
    const object = this.global("Object");
    return `${object}.setPrototypeOf(${literal}, ${object}.getPrototypeOf(${value}) as object | null) as typeof ${value}`;
  }

  #collection(type: ResolvedType, value: string): string {
    const { kind } = shapeOf(type);
    if (kind === "typedArray" || kind === "bytes") return `${this.use("copyBytes")}(${value})`;
    if (coreOf(type) !== type && kind !== "record") return `${this.use("copyCollection")}(${value})`;
    if (kind === "array" || kind === "tuple") return kind === "array" ? `${value}.slice()` : `[...${value}]`;
    const plain =
      kind === "record"
        ? `{ ...${value} }`
        : `new ${this.global(extendedCollection(type) ?? runtimeKindOf(type))}(${value})`;
    return `${this.use("ofKind")}(${plain}, ${value})`;
  }

  /** Wraps the statements that fill a copy, so that they are deferred if the recursion is too deep. */
  filling(statements: readonly string[]): string {
    return `${this.use("fillCopy")}(copies, ${block("() =>", statements)});`;
  }
}
