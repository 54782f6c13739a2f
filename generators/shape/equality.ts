import type { Context, ResolvedType } from "../../src/kit/index.js";
import { INSPECTION_HELPERS, isTextual, valueDecides } from "./inspection.js";
import { offers, primitiveOf, shapeOf } from "./shape.js";
import { alternatives } from "./types.js";
import { ValueCode } from "./value-code.js";

const HELPERS = {
  ...INSPECTION_HELPERS,
  sameList: `function sameList<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>, same: (a: Item, b: Item) => boolean): boolean {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!same(a[i] as Item, b[i] as Item)) return false;
    return true;
  }`,
  sameSet: `function sameSet<Item>(a: ReadonlySet<Item>, b: ReadonlySet<Item>): boolean {
    return a.size === b.size && [...a].every((item) => b.has(item));
  }`,
  sameMap: `function sameMap<Key, Item>(a: ReadonlyMap<Key, Item>, b: ReadonlyMap<Key, Item>, same: (a: Item, b: Item) => boolean): boolean {
    return a.size === b.size && [...a].every(([key, item]) => b.has(key) && same(item, b.get(key) as Item));
  }`,
  sameItems: `function sameItems<Item>(a: Iterable<Item>, b: Iterable<Item>, same: (a: Item, b: Item) => boolean): boolean {
    const unmatched = [...b];
    for (const item of a) {
      const index = unmatched.findIndex((candidate) => same(item, candidate));
      if (index < 0) return false;
      unmatched.splice(index, 1);
    }
    return unmatched.length === 0;
  }`,
  // A key that is missing counts as undefined, as it does for an optional property.
  sameKeys: `function sameKeys(a: object, b: object, same: (a: unknown, b: unknown) => boolean): boolean {
    const own = (object: object, key: string | symbol): unknown =>
      Object.prototype.propertyIsEnumerable.call(object, key) ? Reflect.get(object, key) : undefined;
    return (
      Reflect.ownKeys(a).every((key) => same(own(a, key), own(b, key))) &&
      Reflect.ownKeys(b).every((key) => own(b, key) === undefined || own(a, key) !== undefined)
    );
  }`,
  // An equals is given only an object that has the same one, or is of the same class: it may not expect any other.
  sameValue: `function sameValue(a: unknown, b: unknown, open: readonly (readonly [unknown, unknown])[] = []): boolean {
    if (a === b || Object.is(a, b)) return true;
    if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
    const isAlike = isPlain(a) ? isPlain(b) : Array.isArray(a) ? Array.isArray(b) : Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
    if (hasEquals(a) && hasEquals(b))
      return a.equals === b.equals ? a.equals(b) === true : isAlike && a.equals(b) === true && b.equals(a) === true;
    if (!isAlike || hasEquals(a) || hasEquals(b)) return false;
    if (open.some((pair) => pair[0] === a && pair[1] === b)) return true;
    const inside = [...open, [a, b] as const];
    const same = (x: unknown, y: unknown): boolean => sameValue(x, y, inside);
    if (isPlain(a)) return sameKeys(a, b, same);
    if (a instanceof Date) return Object.is(a.getTime(), (b as Date).getTime());
    if (a instanceof Set || a instanceof Map) {
      if ([...a.keys()].some((key) => typeof key === "object")) return sameItems<unknown>(a, b as Iterable<unknown>, same);
      return a instanceof Set ? sameSet<unknown>(a, b as typeof a) : sameMap<unknown, unknown>(a, b as typeof a, same);
    }
    const [x, y] = [contentOf(a), contentOf(b)];
    return x !== undefined && y !== undefined && sameList<unknown>(x, y, same);
  }`,
};

/** Whether `===` says all: what a Set or a Map does with it is then right too. */
function goesByIdentity(context: Context, type: ResolvedType): boolean {
  return alternatives(type).every((part) => {
    const { kind } = shapeOf(part);
    if (kind !== "instance") return kind === "primitive" || kind === "function";
    return !offers(part, "equals", part) && !isTextual(part) && !valueDecides(context, part);
  });
}

const mayBeNaN = (type: ResolvedType): boolean =>
  alternatives(type)
    .map(primitiveOf)
    .some((part) => part?.kind === "number" && part.value === undefined);

/** Writes the test of whether two values are equal. Each is safe to join with `&&`. */
export class Equality extends ValueCode {
  constructor(context: Context) {
    super(context, HELPERS);
  }

  test(type: ResolvedType, a: string, b: string, mayBeUnset = false): string {
    if (goesByIdentity(this.context, type)) return this.#identical(type, a, b);
    if (valueDecides(this.context, type)) return `${this.use("sameValue")}(${a}, ${b})`;
    const guarded = this.guarded(type, mayBeUnset);
    return this.named([a, b], (x, y) =>
      guarded
        ? `(${guarded.test(x)} && ${guarded.test(y)} ? ${this.#byShape(guarded.object, x, y)} : ${this.#identical(type, x, y)})`
        : this.#byShape(type, x, y),
    );
  }

  #identical(type: ResolvedType, a: string, b: string): string {
    return mayBeNaN(type) ? `(${a} === ${b} || ${this.global("Object")}.is(${a}, ${b}))` : `${a} === ${b}`;
  }

  #comparer(type: ResolvedType): string {
    return this.arrow(["a", "b"], (a, b) => this.test(type, a, b));
  }

  #byShape(type: ResolvedType, a: string, b: string): string {
    const shape = shapeOf(type);
    const object = this.global("Object");
    switch (shape.kind) {
      case "date":
        return `${object}.is(${a}.getTime(), ${b}.getTime())`;
      case "typedArray":
        return `${this.use("sameList")}(${a}, ${b}, ${this.arrow(["a", "b"], (x, y) => `${x} === ${y} || ${object}.is(${x}, ${y})`)})`;
      case "array":
        return `${this.use("sameList")}(${a}, ${b}, ${this.#comparer(shape.element)})`;
      case "set":
        if (goesByIdentity(this.context, shape.element)) return `${this.use("sameSet")}(${a}, ${b})`;
        return `${this.use("sameItems")}(${a}, ${b}, ${this.#comparer(shape.element)})`;
      case "map": {
        if (goesByIdentity(this.context, shape.key))
          return `${this.use("sameMap")}(${a}, ${b}, ${this.#comparer(shape.element)})`;
        const sameEntry = (x: string, y: string): string =>
          `${this.test(shape.key, `${x}[0]`, `${y}[0]`)} && ${this.test(shape.element, `${x}[1]`, `${y}[1]`)}`;
        return `${this.use("sameItems")}(${a}, ${b}, ${this.arrow(["a", "b"], sameEntry)})`;
      }
      case "tuple":
        return (
          shape.fields.map((field) => this.test(field.resolvedType, field.on(a), field.on(b))).join(" && ") || "true"
        );
      default:
        if (isTextual(type)) return `${a}.toString() === ${b}.toString()`;
        // Two classes behind one interface may disagree about each other.
        return type.isClass
          ? `${a}.equals(${b})`
          : `${a}.equals(${b}) && (${a}.equals === ${b}.equals || ${b}.equals(${a}))`;
    }
  }
}
