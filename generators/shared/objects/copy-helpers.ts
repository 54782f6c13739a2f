// The source of the helper functions that generated copy methods call.

/** The name of a static field, whose value names the class's method that takes the map of objects copied so far. */
export const DEEP_COPY_METHOD = "deepCopyMethod";

export const COPY_HELPERS = {
  ofKind: `/** Makes a plain copy of the same class as its source, or with no prototype like it. */
  function ofKind<Source extends object>(copy: object, source: Source): Source {
    const prototype = Object.getPrototypeOf(source) as object | null;
    if (prototype === Object.getPrototypeOf(copy) || (prototype && !(source instanceof copy.constructor))) return copy as Source;
    return Object.assign(Object.setPrototypeOf(copy, prototype) as object, source);
  }`,
  // `Buffer.slice` returns a view and not a copy, so this uses the `slice` of `Uint8Array`.
  copyBytes: `function copyBytes<Bytes extends ArrayBufferView | ArrayBufferLike>(bytes: Bytes): Bytes {
    if (!ArrayBuffer.isView(bytes)) return bytes.slice(0) as Bytes;
    const { buffer, byteOffset, byteLength } = bytes;
    const copy: unknown = "length" in bytes ? Uint8Array.prototype.slice.call(bytes) : new DataView(buffer.slice(byteOffset, byteOffset + byteLength));
    return copy as Bytes;
  }`,
  copyCollection: `function copyCollection<Value>(value: Value): Value {
    if (value instanceof Set) return ofKind(new Set(value), value);
    if (value instanceof Map) return ofKind(new Map(value), value);
    if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return copyBytes(value);
    return Array.isArray(value) ? (value.slice() as Value) : value;
  }`,
  fillCopy: `/** Deep inside a long chain, a copy is filled only once the stack has room again. */
  function fillCopy(copies: Map<unknown, unknown>, fill: () => void): void {
    const outer = copies.get("filling") as { depth: number; waiting: (() => void)[] } | undefined;
    const filling = outer ?? { depth: 0, waiting: [] };
    if (filling.depth > 100) {
      filling.waiting.push(fill);
      return;
    }
    copies.set("filling", filling);
    filling.depth++;
    fill();
    filling.depth--;
    if (outer) return;
    for (const next of filling.waiting) next();
    copies.delete("filling");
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
    if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return copyBytes(value);
    const prototype = Object.getPrototypeOf(value) as { constructor?: { ${DEEP_COPY_METHOD}?: string } } | null;
    const generated = prototype?.constructor?.${DEEP_COPY_METHOD};
    for (const name of generated ? [generated] : [method, "copy", "clone"]) {
      const member: unknown = Reflect.get(value, name);
      if (typeof member === "function") return member.apply(value, generated ? [copies] : []);
    }
    const plain = value instanceof Set ? new Set() : value instanceof Map ? new Map() : undefined;
    if (!plain && !Array.isArray(value) && prototype && Object.getPrototypeOf(prototype) !== null) return value;
    const copy = (Array.isArray(value) ? value.slice() : ofKind(plain ?? { ...value }, value)) as Record<PropertyKey, unknown>;
    copies.set(value, copy);
    fillCopy(copies, () => {
      if (value instanceof Set) for (const item of value) Set.prototype.add.call(copy, copyPart(item));
      if (value instanceof Map) for (const [key, item] of value) Map.prototype.set.call(copy, copyKey(key), copyPart(item));
      for (const key of Object.keys(value)) copy[key] = copyPart(Reflect.get(key in copy ? copy : value, key), key);
      for (const key of Object.getOwnPropertySymbols(copy)) copy[key] = copyPart(copy[key]);
    });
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
    cases?: { is: string; has?: Record<string, "any" | "defined" | unknown[]>; use: Copier }[];
  }`,
  copyBy: `function copyBy<Value>(value: Value, copier: Copier, known?: unknown, method = "copy"): Value {
    if (typeof value !== "object" || value === null || copier === "share" || copier === "omit") return value;
    const copies = known instanceof Map ? (known as Map<unknown, unknown>) : new Map<unknown, unknown>();
    if (copier === "deep" || copies.has(value)) return copyValue(value, copies, method);
    if (typeof copier === "function") return copies.set(value, copier(value as never, copies)).get(value) as Value;
    const { fields = {}, rest = "deep", keys = "deep", cases = [] } = copier;
    const member = cases.find(({ is, has = {} }) => {
      if (Object.prototype.toString.call(value) !== \`[object \${is}]\`) return false;
      return Object.entries(has).every(([key, wanted]) => {
        const held: unknown = Reflect.get(value, key);
        return wanted === "any" ? key in value : wanted === "defined" ? held !== undefined : wanted.includes(held);
      });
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
