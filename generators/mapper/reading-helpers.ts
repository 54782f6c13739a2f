/** The local functions that `fromMap` may call. No message shows the input, which may be a secret. */
export const readingHelpers = (_className: string): Record<string, string> => ({
  fail: `function fail(path: string, expected: string): never {
    const message = \`Expected \${expected}\${path && \` at \${path}\`}\`;
    throw Object.assign(new TypeError(message), { path, expected });
  }`,
  within: `function within<Made>(path: string, make: () => Made): Made {
    try {
      return make();
    } catch (error) {
      const { path: inner, expected } = Object(error) as Record<string, unknown>;
      if (typeof inner !== "string" || typeof expected !== "string") throw error;
      return fail(inner ? \`\${path}.\${inner}\` : path, expected);
    }
  }`,
  own: `function own(object: object, key: string): unknown {
    return Object.prototype.hasOwnProperty.call(object, key) ? (object as Record<string, unknown>)[key] : undefined;
  }`,
  onlyKeys: `function onlyKeys(object: object, prefix: string, keys: readonly string[]): void {
    for (const key of Object.keys(object)) if (!keys.includes(key)) fail(prefix + key, "nothing");
  }`,
  readObject: `function readObject(value: unknown, path: string): object {
    return Object.prototype.toString.call(value) === "[object Object]" ? (value as object) : fail(path, "an object");
  }`,
  readArray: `function readArray(value: unknown, path: string): unknown[] {
    return Array.isArray(value) ? [...(value as unknown[])] : fail(path, "an array");
  }`,
  readTuple: `function readTuple(value: unknown, path: string, longest: number): unknown[] {
    return Array.isArray(value) && value.length <= longest ? (value as unknown[]) : fail(path, \`an array of at most \${longest}\`);
  }`,
  readDate: `function readDate(value: unknown, path: string): Date {
    const [text, day = "", dayOfMonth] =
      (typeof value === "string" && /^((?:[+-]\\d\\d)?\\d{4}-\\d\\d-(\\d\\d))(?:T[\\d:.]+(?:Z|[+-]\\d\\d:\\d\\d)?)?$/.exec(value)) || [];
    const date = new Date(text ?? NaN);
    const exists = Number(dayOfMonth) <= 28 || new Date(day).getUTCDate() === Number(dayOfMonth);
    return exists && !Number.isNaN(date.getTime()) ? date : fail(path, "a date in ISO format");
  }`,
  readBigInt: `function readBigInt(value: unknown, path: string): bigint {
    return typeof value === "string" && /^-?\\d+$/.test(value) ? BigInt(value) : fail(path, "an integer in a string");
  }`,
});
