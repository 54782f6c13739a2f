import { INSPECTION_HELPERS } from "./inspection.js";

// An index is read from `unknown`, so that the assertion is needed with and without noUncheckedIndexedAccess.
export const EQUALITY_HELPERS = {
  ...INSPECTION_HELPERS,
  isSame: `function isSame(a: unknown, b: unknown): boolean {
    return a === b || Object.is(a, b);
  }`,
  sameTime: `function sameTime(a: Date, b: Date): boolean {
    return Object.is(a.getTime(), b.getTime());
  }`,
  byEquals: `function byEquals<Value extends { equals(other: Value): boolean }>(a: Value, b: Value): boolean {
    return a.equals(b);
  }`,
  isList: `function isList(value: unknown): value is readonly unknown[] {
    return Array.isArray(value);
  }`,
  sameElements: `function sameElements(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !Object.is(a[i], b[i])) return false;
    return true;
  }`,
  sameList: `function sameList<Item>(a: ArrayLike<Item> & Iterable<Item>, b: ArrayLike<unknown>, same: (a: Item, b: Item) => boolean): boolean {
    if (a.length !== b.length) return false;
    let index = 0;
    for (const item of a) if (!same(item, b[index++] as Item)) return false;
    return true;
  }`,
  sameSet: `function sameSet<Item>(a: ReadonlySet<Item>, b: ReadonlySet<Item>): boolean {
    if (a.size !== b.size) return false;
    for (const item of a) if (!b.has(item)) return false;
    return true;
  }`,
  sameMap: `function sameMap<Key, Item>(a: ReadonlyMap<Key, Item>, b: ReadonlyMap<Key, Item>, same: (a: Item, b: Item) => boolean): boolean {
    if (a.size !== b.size) return false;
    for (const [key, item] of a) if (!b.has(key) || !same(item, b.get(key) as Item)) return false;
    return true;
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
  ownValue: `function ownValue(object: object, key: string | symbol): unknown {
    return Object.prototype.propertyIsEnumerable.call(object, key) ? Reflect.get(object, key) : undefined;
  }`,
  // A key that is missing counts as undefined, as it does for an optional property.
  sameKeys: `function sameKeys(a: object, b: object, same: (a: never, b: never) => boolean, except?: readonly unknown[]): boolean {
    for (const key of Reflect.ownKeys(a)) {
      const x = ownValue(a, key);
      const y = ownValue(b, key);
      if (x === y || except?.includes(key)) continue;
      if (x === undefined || y === undefined || !same(x as never, y as never)) return false;
    }
    for (const key of Reflect.ownKeys(b)) {
      if (ownValue(a, key) === undefined && ownValue(b, key) !== undefined && !except?.includes(key)) return false;
    }
    return true;
  }`,
  // The pairs being compared are noted on the function, or in a static field. Unlike a parameter, that works through any code between.
  enterPair: `function enterPair(holder: object, a: unknown, b: unknown): boolean {
    const state: { openPairs?: unknown[] } = holder;
    state.openPairs ??= [];
    const open = state.openPairs;
    for (let i = 0; i < open.length; i += 2) if (open[i] === a && open[i + 1] === b) return false;
    open.push(a, b);
    return true;
  }`,
  leavePair: `function leavePair(holder: object): void {
    const { openPairs } = holder as { openPairs: unknown[] };
    openPairs.pop();
    openPairs.pop();
  }`,
  // An equals is given only an object that has the same one, or is of the same class: it may not expect any other.
  sameValue: `function sameValue(a: unknown, b: unknown): boolean {
    if (a === b || Object.is(a, b)) return true;
    if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
    const isAlike = isPlain(a) ? isPlain(b) : Array.isArray(a) ? Array.isArray(b) : Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
    if (hasEquals(a) && hasEquals(b))
      return a.equals === b.equals ? a.equals(b) === true : isAlike && a.equals(b) === true && b.equals(a) === true;
    if (!isAlike || hasEquals(a) || hasEquals(b)) return false;
    if (!enterPair(sameValue, a, b)) return true;
    try {
      return sameContent(a, b);
    } finally {
      leavePair(sameValue);
    }
  }`,
  sameContent: `function sameContent(a: object, b: object): boolean {
    if (isPlain(a)) return sameKeys(a, b, sameValue);
    if (a instanceof Date) return Object.is(a.getTime(), (b as Date).getTime());
    if (a instanceof Set || a instanceof Map) {
      if ([...a.keys()].some((key) => typeof key === "object")) return sameItems<unknown>(a, b as Iterable<unknown>, sameValue);
      return a instanceof Set ? sameSet<unknown>(a, b as typeof a) : sameMap<unknown, unknown>(a, b as typeof a, sameValue);
    }
    const x = contentOf(a);
    const y = contentOf(b);
    return x !== undefined && y !== undefined && sameList(x, y, sameValue);
  }`,
};
