// Writes sample numbers and strings that satisfy their constraints. Each is an expression in `n`, an integer from 0.
import { quote, type Context, type ResolvedType } from "../../src/kit/index.js";
import { evaluate, keeps, type Constraint } from "../mapper/constraints/tags.js";
import { inTemplate } from "../shared/code/code.js";

type Global = Context["global"];

const TRIED = [0, 1, 7, 99_999];

export const boundsOf = (constraints: readonly Constraint[], ...names: string[]): number[] =>
  constraints.filter(({ name }) => names.includes(name)).map(({ text }) => Number(text));

const keepsAll = (constraints: readonly Constraint[], value: unknown): boolean =>
  constraints.every((constraint) => keeps(constraint, value));

/** The first candidate that satisfies the constraints for every `n` in `TRIED`. */
function firstValid(
  candidates: readonly ((n: string) => string)[],
  constraints: readonly Constraint[],
  n: string,
): string | undefined {
  const holds = (code: (n: string) => string): boolean =>
    constraints.length === 0 || TRIED.every((tried) => keepsAll(constraints, evaluate(code(String(tried)))));
  return candidates.find(holds)?.(n);
}

const MAX_STEPS_TRIED = 1000;

export function sampleNumber(constraints: readonly Constraint[], n: string): string | undefined {
  const least = Math.max(...boundsOf(constraints, "minimum", "exclusiveMinimum"));
  const most = Math.min(...boundsOf(constraints, "maximum", "exclusiveMaximum"));
  const [unit = 1] = boundsOf(constraints, "multipleOf");
  const from = Number.isFinite(least) ? least : Math.min(1, most - 2 * unit);
  const rounded = (value: number): number => Number(value.toPrecision(14));
  const stepped = Array.from({ length: MAX_STEPS_TRIED }, (_, index) =>
    rounded((Math.ceil(from / unit) + index) * unit),
  );
  const first = [...stepped, (least + most) / 2].find(
    (value) => Number.isFinite(value) && keepsAll(constraints, value),
  );
  if (first === undefined) return undefined;
  const step = Number.isInteger(unit) ? unit : 1;
  const below = Math.ceil((most - first) / step);
  const reachesMost = Number.isFinite(below) && keepsAll(constraints, rounded(first + below * step));
  const count = reachesMost ? below + 1 : below;
  const offset = (times: string): string =>
    `${step === 1 ? times : `${times} * ${step}`}${first === 0 ? "" : first < 0 ? ` - ${-first}` : ` + ${first}`}`;
  const varied = (code: string): string => offset(Number.isFinite(count) ? `(${code} % ${count})` : code);
  return firstValid([...(count > 1 ? [varied] : []), () => String(first)], constraints, n);
}

const numbered =
  (global: Global, before: string, after = "") =>
  (n: string): string =>
    `\`${inTemplate(before)}\${${global("String")}(${n})}${inTemplate(after)}\``;

export const sampleDate = (global: Global, n: string): string =>
  `new ${global("Date")}(${global("Date")}.UTC(2020, 0, ${n} + 1))`;

function inFormat(global: Global, format: string | undefined, name: string, least: number): ((n: string) => string)[] {
  const fill = "x".repeat(least);
  const padded =
    (before: string, after: string): ((n: string) => string) =>
    (n) =>
      `${numbered(global, before)(n)}.padEnd(${Math.max(0, least - after.length)}, "x") + ${quote(after)}`;
  switch (format) {
    case "email":
      return [
        numbered(global, "user", "@example.com"),
        padded("u", "@example.com"),
        padded("", "@x.test"),
        () => quote("a@b.c"),
      ];
    case "uri":
    case "url":
      return [numbered(global, "https://example.com/"), padded("https://example.com/", "/"), padded("x:", "/")];
    case "uuid":
      return [(n) => `\`00000000-0000-4000-8000-\${${global("String")}(${n}).padStart(12, "0")}\``];
    case "date":
      return [(n) => `${sampleDate(global, n)}.toISOString().slice(0, 10)`];
    case "date-time":
      return [(n) => `${sampleDate(global, n)}.toISOString()`];
    case "time":
      return [(n) => `new ${global("Date")}(${n} * 1000).toISOString().slice(11)`];
    case "ipv4":
      return [(n) => numbered(global, "192.0.2.")(`${n} % 256`)];
    case "ipv6":
      return [(n) => numbered(global, "2001:db8::")(`${n} % 10000`)];
    default:
      return [
        least > name.length + 2
          ? (n) => `${numbered(global, `${name}-`)(n)}.padEnd(${least}, "x")`
          : numbered(global, `${name}-`),
        () => quote(fill),
      ];
  }
}

export function sampleString(
  global: Global,
  constraints: readonly Constraint[],
  name: string,
  n: string,
): string | undefined {
  const least = Math.max(0, ...boundsOf(constraints, "minLength"));
  const most = Math.min(...boundsOf(constraints, "maxLength"));
  const format = constraints.find((constraint) => constraint.name === "format")?.text;
  const [first, ...others] = inFormat(global, format, name, least);
  const cut = (code: string): string => `${numbered(global, name)(code)}.padStart(${least}, "x").slice(${-most})`;
  const candidates = [...(first ? [first] : []), ...(format || !Number.isFinite(most) ? [] : [cut]), ...others];
  return firstValid(
    candidates,
    constraints.filter((one) => one.name !== "pattern"),
    n,
  );
}

/** A string of a template literal type, or one such as `Uppercase<string>`. */
export function sampleOfPattern(global: Global, { templateParts }: ResolvedType, n: string): string {
  const parts = templateParts.map((part) =>
    typeof part === "string" ? inTemplate(part) : `\${${global("String")}(${n})}`,
  );
  return parts.length > 0 ? `\`${parts.join("")}\`` : `${global("String")}(${n})`;
}

/** Whether these expressions give different values. One that cannot be run here is compared as text. */
export function areDistinct(codes: readonly string[]): boolean {
  const valueOf = (code: string): unknown => {
    try {
      return evaluate(code);
    } catch {
      return code;
    }
  };
  return new Set(codes.map(valueOf)).size === codes.length;
}
