// The helpers that conversions call.

export const CONVERTING: string = String.raw`
function readOneOf<Literal extends string | number | boolean | bigint>(value: unknown, literals: readonly Literal[], key?: Key): Literal {
  if ((literals as readonly unknown[]).includes(value)) return value as Literal;
  const texts = literals.map((literal) => (typeof literal === "string" ? JSON.stringify(literal) : String(literal)));
  const last = texts.pop() ?? "";
  return fail(texts.length > 0 ? ~#{texts.join(", ")} or #{last}~ : last, key);
}

function mapOf<Name, In, NewName, Out>(entries: Iterable<readonly [Name, In]>, rename: (name: Name) => NewName, convert: (item: In) => Out, key?: Key): Map<NewName, Out> {
  const map = new Map<NewName, Out>();
  for (const [name, item] of entries) {
    const step = typeof name === "string" ? name : map.size;
    map.set(within(rename, name, key, step), within(convert, item, key, step));
  }
  return map;
}

// Which keys to keep: all, those that are listed, or those that a function gives for each name.
type Declared = true | { readonly [name: string]: Declared } | ((name: string) => Declared | undefined);

// An instance that is all that its type asks for is passed on as it is.
function onlyDeclared(value: unknown, keys: Declared): unknown {
  if (Array.isArray(value)) return value.map((item) => onlyDeclared(item, keys));
  if (Object.prototype.toString.call(value) !== "[object Object]") return value;
  const [source, copy] = [value as Record<string, unknown>, {}];
  const prototype: unknown = Object.getPrototypeOf(source);
  if (keys === true && prototype !== null && Object.getPrototypeOf(prototype) !== null) return value;
  for (const name of Object.keys(typeof keys === "object" ? keys : source)) {
    const inner = keys === true || (typeof keys === "function" ? keys(name) : keys[name]);
    if (inner && name in source) put(copy, name, onlyDeclared(source[name], inner));
  }
  return copy;
}`;
