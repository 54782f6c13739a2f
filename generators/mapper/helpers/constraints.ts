// The helpers for JSDoc constraints. Each returns the value if it is valid. No regular expression here backtracks far.

export const CONSTRAINTS: string = String.raw`
function broken(expected: string, ownMessage?: string): never {
  if (ownMessage === undefined) return fail(expected);
  const { make = TypeError } = fail as { make?: (message: string) => TypeError };
  throw Object.assign(make(ownMessage), { message: ownMessage, expected, ownMessage, keys: [] });
}

function atLeast<Value extends number | bigint>(value: Value, bound: number | bigint, message?: string): Value {
  return value >= bound ? value : broken("at least " + String(bound), message);
}

function atMost<Value extends number | bigint>(value: Value, bound: number | bigint, message?: string): Value {
  return value <= bound ? value : broken("at most " + String(bound), message);
}

function moreThan<Value extends number | bigint>(value: Value, bound: number | bigint, message?: string): Value {
  return value > bound ? value : broken("more than " + String(bound), message);
}

function lessThan<Value extends number | bigint>(value: Value, bound: number | bigint, message?: string): Value {
  return value < bound ? value : broken("less than " + String(bound), message);
}

function integral<Value extends number | bigint>(value: Value, message?: string): Value {
  return typeof value !== "number" || Number.isInteger(value) ? value : broken("an integer", message);
}

// 19.99 / 0.01 is a whole number only to within the last digits.
function multipleOf<Value extends number | bigint>(value: Value, step: Value | number, message?: string): Value {
  const times = Number(value) / Number(step);
  const isNear = Math.abs(times - Math.round(times)) <= Math.abs(times) * 2 * Number.EPSILON;
  const holds = Number.isInteger(Number(step)) ? !(value % (step as Value)) : isNear;
  return holds ? value : broken("a multiple of " + String(step), message);
}

function minLength<Value extends string>(value: Value, count: number, message?: string): Value {
  const holds = value.length >= 2 * count || Array.from(value).length >= count;
  return holds ? value : broken("a length of at least " + String(count), message);
}

function maxLength<Value extends string>(value: Value, count: number, message?: string): Value {
  const holds = value.length <= count || (value.length <= 2 * count && Array.from(value).length <= count);
  return holds ? value : broken("a length of at most " + String(count), message);
}

function matching<Value extends string>(value: Value, pattern: RegExp, message?: string): Value {
  return pattern.test(value) ? value : broken("a string that matches " + String(pattern), message);
}

function inFormat<Value extends string>(value: Value, fits: (text: string) => boolean, what: string, message?: string): Value {
  return fits(value) ? value : broken(what, message);
}

function minItems(value: unknown, count: number, message?: string): unknown {
  return Array.isArray(value) && value.length < count ? broken("a list of at least " + String(count), message) : value;
}

function maxItems(value: unknown, count: number, message?: string): unknown {
  return Array.isArray(value) && value.length > count ? broken("a list of at most " + String(count), message) : value;
}

function uniqueItems(value: unknown, message?: string): unknown {
  const items: unknown[] = Array.isArray(value) ? value : [];
  return new Set(items.map(textOfItem)).size < items.length ? broken("no item twice", message) : value;
}

function textOfItem(item: unknown): string {
  if (typeof item !== "object" || item === null) return typeof item === "string" ? JSON.stringify(item) : String(item);
  const entries = Object.entries(item).map(([name, held]) => JSON.stringify(name) + textOfItem(held));
  return (Array.isArray(item) ? "[" : "{") + entries.sort().join() + "}";
}

function passing<Value>(value: Value, check: (value: Value) => unknown, message?: string): Value {
  const verdict = check(value);
  return verdict === true ? value : broken("a valid value", message ?? (typeof verdict === "string" ? verdict : undefined));
}

function isEmail(text: string): boolean {
  const form = /^(?:[\w!#-'*+/=?^\x60{-~-]+(?:\.[\w!#-'*+/=?^\x60{-~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")@(?:[a-z\d]+(?:(?:-+|\.)[a-z\d]+)*|\[(.*)\])$/i;
  if (!text.endsWith("]")) return form.test(text);
  const address = form.exec(text)?.[1] ?? "";
  return address.startsWith("IPv6:") ? isIpv6(address.slice(5)) : isIpv4(address);
}

function isUri(text: string): boolean {
  const [, authority = "", rest = " "] = /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*))?([\s\S]*)/i.exec(text) ?? [];
  const host = /^(?:[\w!$-.:;=~]*@)?(?:\[(.*)\]|[\w!$-.;=~]*)(?::\d*)?$/.exec(authority);
  if (!host || (authority.includes("[") && !isIpv6(host.slice(1).join()))) return false;
  return /^[\w!$-/:;=?@~]*(?:#[\w!$-/:;=?@~]*)?$/.test(rest) && !/%(?![\da-f]{2})/i.test(text);
}

function isUuid(text: string): boolean {
  return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).getUTCDate() === Number(text.slice(8));
}

// A leap second comes only at the end of a day in UTC.
function isTime(text: string): boolean {
  if (!/^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i.test(text)) return false;
  return text[6] !== "6" || new Date("2000-01-01T" + text.toUpperCase().replace(":60", ":59")).toISOString().includes("T23:59");
}

function isDateTime(text: string): boolean {
  return isDate(text.slice(0, 10)) && text.charAt(10).toUpperCase() === "T" && isTime(text.slice(11));
}

function isIpv4(text: string): boolean {
  return /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){4}$/.test(text + ".");
}

function isIpv6(text: string): boolean {
  const tail = text.slice(text.lastIndexOf(":") + 1);
  const halves = (isIpv4(tail) ? text.slice(0, -tail.length) + "0:0" : text).split("::");
  const groups = halves.filter(Boolean).join(":").split(":");
  const hasAll = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return text === "::" || (hasAll && groups.every((group) => /^[\da-f]{1,4}$/i.test(group)));
}`;
