// The helpers that `toMap` calls.

export const WRITING: string = String.raw`
// JSON would turn NaN and Infinity into null.
function writeNumber<Value>(value: Value, key?: Key): Value {
  return typeof value !== "number" || Number.isFinite(value) ? value : fail("a finite number", key);
}

function writeDate(value: Date, key?: Key): string {
  return Number.isNaN(value.getTime()) ? fail("a valid date", key) : value.toISOString();
}

function toMapOf(value: { toMap(): unknown }): unknown {
  return value.toMap();
}

// For a type argument that the caller has given no function for.
function writeAny(value: unknown): unknown {
  if (typeof value === "bigint") return value.toString();
  if (typeof value !== "object" || value === null) return writeNumber(value);
  if (value instanceof Date) return writeDate(value);
  if ("toMap" in value) return toMapOf(value as { toMap(): unknown });
  if (value instanceof Map && [...value.keys()].every((key) => typeof key === "string")) {
    return objectOf(value as Map<string, unknown>, writeAny);
  }
  if (Symbol.iterator in value) return listOf(value as Iterable<unknown>, (item) => writeAny(item) ?? null);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) fail("plain data or an object with toMap");
  return objectOf(Object.entries(value), writeAny);
}`;
