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
  // A fingerprint only says where to look first, so it need not agree with `same`.
  sameItems: `function sameItems<Item>(a: Iterable<Item>, b: Iterable<Item>, same: (a: Item, b: Item) => boolean): boolean {
    const [items, places] = [[...a], Array.from(b, (item): { item: Item; partner?: [Item] } => ({ item }))];
    const keyOf = (item: Item): string => (places.length > 16 ? fingerprint(item, 4) : "");
    const byKey = new Map<string, typeof places>();
    for (const place of places) {
      const key = keyOf(place.item);
      if (!byKey.get(key)?.push(place)) byKey.set(key, [place]);
    }
    // On a cycle two items may pass as equal for now, so one may have to give up its place.
    const match = (item: Item, moved: Set<unknown>): boolean => {
      const isFree = (place: (typeof places)[number]): boolean => !place.partner && same(item, place.item);
      const found =
        byKey.get(keyOf(item))?.find(isFree) ??
        places.find(isFree) ??
        places.find((place) => place.partner && !moved.has(place) && same(item, place.item) && match(place.partner[0], moved.add(place)));
      if (found) found.partner = [item];
      return found !== undefined;
    };
    return items.length === places.length && items.every((item) => match(item, new Set()));
  }`,
  fingerprint: `function fingerprint(value: unknown, depth: number): string {
    const printable: unknown = value;
    if (typeof value !== "object" || value === null) return typeof value === "function" ? "" : String(printable);
    if (value instanceof Date) return String(value.getTime());
    const { hashCode } = value as { hashCode?: unknown };
    if (typeof hashCode === "function") return String(hashCode.call(value));
    const isCollection = value instanceof Set || value instanceof Map;
    if (depth === 0 || (isCollection && value.size > 16)) return "";
    const parts: unknown[] = isCollection ? [...value] : Array.isArray(value) ? value.slice(0, 16) : Object.values(value);
    return parts.map((part) => fingerprint(part, depth - 1)).sort().join();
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
  Pair: `interface Pair {
    /** The class or function that compares them. */
    readonly rule: unknown;
    readonly a: unknown;
    readonly b: unknown;
    readonly same: () => boolean;
  }`,
  Comparison: `interface Comparison {
    steps: number;
    depth: number;
    verdicts?: Map<unknown, Map<unknown, Map<unknown, boolean>>>;
    /** The pairs that count as equal unless one that they rest on turns out not to be. */
    readonly assumed: Pair[];
    /** The pairs that lay too deep for the stack, and count as equal for now. */
    readonly postponed: Pair[];
  }`,
  samePair: `/** For values that may hold each other: each pair is compared once, and a long chain needs no deep stack. */
  function samePair(rule: unknown, a: unknown, b: unknown, same: () => boolean): boolean {
    if (a === b) return true;
    const call = underWay("geci comparison");
    if (call.notes) return judgePair(call.notes as Comparison, { rule, a, b, same });
    const comparison: Comparison = { steps: 0, depth: 0, assumed: [], postponed: [] };
    call.notes = comparison;
    try {
      return judgeAll(comparison, { rule, a, b, same });
    } finally {
      call.notes = undefined;
    }
  }`,
  judgeAll: `function judgeAll(comparison: Comparison, first: Pair): boolean {
    const open: { pair: Pair; start: number; waiting: Pair[] }[] = [];
    let pair: Pair | undefined = first;
    while (pair) {
      const start = comparison.assumed.length;
      const holds = judgePair(comparison, pair);
      const waiting = comparison.postponed.splice(0);
      if (holds) open.push({ pair, start, waiting });
      let outer = open.pop();
      while (holds && outer?.waiting.length === 0) outer = open.pop();
      if (!outer) return holds;
      // What took a pair for equal that is not has to be compared again.
      if (holds) open.push(outer);
      else forgetPairs(comparison, outer.start);
      pair = holds ? outer.waiting.pop() : outer.pair;
    }
    return true;
  }`,
  judgePair: `function judgePair(comparison: Comparison, pair: Pair): boolean {
    // Most comparisons are over before notes would pay.
    if (++comparison.steps < 100) return pair.same();
    const verdicts = verdictsOn(comparison, pair);
    const known = verdicts.get(pair.b);
    if (known !== undefined) return known;
    if (comparison.depth > 100) return comparison.postponed.push(pair) > 0;
    const [start, postponed] = [comparison.assumed.push(pair) - 1, comparison.postponed.length];
    verdicts.set(pair.b, true);
    comparison.depth++;
    const holds = pair.same();
    comparison.depth--;
    if (holds) return true;
    forgetPairs(comparison, start);
    comparison.postponed.length = postponed;
    verdicts.set(pair.b, false);
    return false;
  }`,
  verdictsOn: `function verdictsOn(comparison: Comparison, { rule, a }: Pair): Map<unknown, boolean> {
    comparison.verdicts ??= new Map();
    const byObject = comparison.verdicts.get(rule) ?? new Map<unknown, Map<unknown, boolean>>();
    const verdicts = byObject.get(a) ?? new Map<unknown, boolean>();
    comparison.verdicts.set(rule, byObject.set(a, verdicts));
    return verdicts;
  }`,
  forgetPairs: `function forgetPairs(comparison: Comparison, start: number): void {
    for (const pair of comparison.assumed.splice(start)) verdictsOn(comparison, pair).delete(pair.b);
  }`,
  // An equals is given only an object that has the same one, or is of the same class: it may not expect any other.
  sameValue: `function sameValue(a: unknown, b: unknown): boolean {
    if (a === b || Object.is(a, b)) return true;
    if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
    const isAlike = isPlain(a) ? isPlain(b) : Array.isArray(a) ? Array.isArray(b) : Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
    if (hasEquals(a) && hasEquals(b))
      return a.equals === b.equals ? a.equals(b) === true : isAlike && a.equals(b) === true && b.equals(a) === true;
    if (!isAlike || hasEquals(a) || hasEquals(b)) return false;
    return samePair(sameValue, a, b, () => sameContent(a, b));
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
