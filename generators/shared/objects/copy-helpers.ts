// The functions that generated copies call.

/** The static field that names a class's method which takes what has been copied so far. */
export const DEEP_COPY_METHOD = "deepCopyMethod";

export const COPY_HELPERS = {
  copyCollection: `function copyCollection<Value>(value: Value): Value {
    if (value instanceof Set) return new Set(value) as Value;
    if (value instanceof Map) return new Map(value) as Value;
    return Array.isArray(value) ? (value.slice() as Value) : value;
  }`,
  copyValue: `function copyValue<Value>(value: Value, copies: Map<unknown, unknown>, method = "copy"): Value {
    if (typeof value !== "object" || value === null) return value;
    if (!copies.has(value)) {
      const copyPart = (part: unknown): unknown => copyValue(part, copies, method);
      copies.set(value, copyObject(value, copies, method, copyPart));
    }
    return copies.get(value) as Value;
  }`,
  copyObject: `function copyObject(
    value: object,
    copies: Map<unknown, unknown>,
    method: string,
    copyPart: (part: unknown, key?: string) => unknown,
    copyKey = copyPart,
  ): unknown {
    if (value instanceof Date) return new Date(value.getTime());
    if (ArrayBuffer.isView(value) && "length" in value) return Uint8Array.prototype.slice.call(value);
    const prototype = Object.getPrototypeOf(value) as { constructor?: { ${DEEP_COPY_METHOD}?: string } } | null;
    const generated = prototype?.constructor?.${DEEP_COPY_METHOD};
    for (const name of generated ? [generated] : [method, "copy", "clone"]) {
      const member: unknown = Reflect.get(value, name);
      if (typeof member === "function") return member.apply(value, generated ? [copies] : []);
    }
    if (prototype === Set.prototype) {
      const set = new Set<unknown>();
      copies.set(value, set);
      for (const item of value as Set<unknown>) set.add(copyPart(item));
      return set;
    }
    if (prototype === Map.prototype) {
      const map = new Map<unknown, unknown>();
      copies.set(value, map);
      for (const [key, item] of value as Map<unknown, unknown>) map.set(copyKey(key), copyPart(item));
      return map;
    }
    const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
    if (!isPlain && !Array.isArray(value)) return value;
    const copy = (Array.isArray(value) ? value.slice() : Object.setPrototypeOf({ ...value }, prototype)) as Record<string, unknown>;
    copies.set(value, copy);
    for (const key of Object.keys(copy)) copy[key] = copyPart(copy[key], key);
    return copy;
  }`,
  Copier: `/** How to copy a value: wholly, not at all, by a function, or part by part. */
  type Copier = "deep" | "share" | "omit" | ((value: never, copies: Map<unknown, unknown>) => unknown) | CopyPlan;`,
  CopyPlan: `interface CopyPlan {
    fields?: Record<string, Copier>;
    /** For all other parts. Left out, they are copied wholly. */
    rest?: Copier;
    keys?: Copier;
    /** For a union: the copier of the first member that the value is. */
    cases?: { is: string; has?: string; oneOf?: unknown[]; use: Copier }[];
  }`,
  copyBy: `function copyBy<Value>(value: Value, copier: Copier, known?: unknown, method = "copy"): Value {
    if (typeof value !== "object" || value === null || copier === "share" || copier === "omit") return value;
    const copies = known instanceof Map ? (known as Map<unknown, unknown>) : new Map<unknown, unknown>();
    if (copier === "deep" || copies.has(value)) return copyValue(value, copies, method);
    if (typeof copier === "function") return copies.set(value, copier(value as never, copies)).get(value) as Value;
    const { fields = {}, rest = "deep", keys = "deep", cases = [] } = copier;
    const member = cases.find(({ is, has, oneOf }) => {
      if (Object.prototype.toString.call(value) !== \`[object \${is}]\`) return false;
      return has === undefined || (oneOf ? oneOf.includes(Reflect.get(value, has)) : has in value);
    });
    if (member) return copyBy(value, member.use, copies, method);
    const copierOf = (key = ""): Copier => (Object.keys(fields).includes(key) ? fields[key] : undefined) ?? rest;
    const copyPart = (part: unknown, key?: string): unknown => copyBy(part, copierOf(key), copies, method);
    const copy = copyObject(value, copies, method, copyPart, (key) => copyBy(key, keys, copies, method));
    for (const key of copy === value ? [] : Object.keys(fields)) {
      if (fields[key] === "omit") Reflect.deleteProperty(copy as object, key);
    }
    copies.set(value, copy);
    return copy as Value;
  }`,
};
