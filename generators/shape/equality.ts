import type { Context, ResolvedType } from "../../src/kit/index.js";
import { needsInspection, offers, primitiveOf, shapeOf } from "./shape.js";
import { alternatives } from "./types.js";
import { ValueCode } from "./value-code.js";

const HELPERS = {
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
  sameValue: `function sameValue(a: unknown, b: unknown, open: readonly (readonly [unknown, unknown])[] = []): boolean {
    if (a === b || Object.is(a, b)) return true;
    if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
    const [x, y] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
    if (typeof x["equals"] === "function" && x["equals"] === y["equals"]) return x["equals"](b) === true;
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
    if (open.some((pair) => pair[0] === a && pair[1] === b)) return true;
    const same = (p: unknown, q: unknown): boolean => sameValue(p, q, [...open, [a, b]]);
    if (a instanceof Date) return Object.is(a.getTime(), (b as Date).getTime());
    if (a instanceof Set || a instanceof Map) return sameItems<unknown>(a, b as Iterable<unknown>, same);
    const isList = Array.isArray(a) || (ArrayBuffer.isView(a) && "length" in a);
    const isPlain = [null, Object.prototype].includes(Object.getPrototypeOf(a) as object);
    return (isList ? x["length"] === y["length"] : isPlain) && Object.keys({ ...x, ...y }).every((key) => same(x[key], y[key]));
  }`,
};

/** Whether `===` says all: what a Set or a Map does with it is then right too. */
function goesByIdentity(type: ResolvedType): boolean {
  return alternatives(type).every((part) => {
    const { kind } = shapeOf(part);
    return kind === "primitive" || kind === "function" || (kind === "instance" && !offers(part, "equals", part));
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
    if (goesByIdentity(type)) return this.#identical(type, a, b);
    if (needsInspection(type)) return `${this.use("sameValue")}(${a}, ${b})`;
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
        if (goesByIdentity(shape.element)) return `${this.use("sameSet")}(${a}, ${b})`;
        return `${this.use("sameItems")}(${a}, ${b}, ${this.#comparer(shape.element)})`;
      case "map": {
        if (goesByIdentity(shape.key)) return `${this.use("sameMap")}(${a}, ${b}, ${this.#comparer(shape.element)})`;
        const sameEntry = (x: string, y: string): string =>
          `${this.test(shape.key, `${x}[0]`, `${y}[0]`)} && ${this.test(shape.element, `${x}[1]`, `${y}[1]`)}`;
        return `${this.use("sameItems")}(${a}, ${b}, ${this.arrow(["a", "b"], sameEntry)})`;
      }
      case "record": {
        const [x, y] = [a, b].map((value) => `new ${this.global("Map")}(${object}.entries(${value}))`);
        return `${this.use("sameMap")}(${x}, ${y}, ${this.#comparer(shape.element)})`;
      }
      case "tuple":
      case "object":
        return (
          shape.fields.map((field) => this.test(field.resolvedType, field.on(a), field.on(b))).join(" && ") || "true"
        );
      default:
        return `${a}.equals(${b})`;
    }
  }
}
