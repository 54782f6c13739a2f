// The rules that a JSDoc tag can state, under JSON Schema's names.
import { quote } from "../../../src/kit/index.js";

export type Subject = "number" | "string" | "list";

/** What a rule's argument has to be. */
interface Argument {
  readonly expected: string;
  holds(text: string): boolean;
}

export interface Kind {
  readonly subject: Subject;
  readonly helper: string;
  readonly argument?: Argument;
}

const when = (expected: string, holds: (text: string) => boolean): Argument => ({ expected, holds });

const isNumber = (text: string): boolean =>
  /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));

const NUMBER = when("a number", isNumber);
const COUNT = when("a whole number that is not negative", (text) => /^(?:0|[1-9]\d*)$/.test(text));

/** For each format: the helper that tests it, and its description in a message. */
export const FORMATS = new Map<string, readonly [helper: string, what: string]>([
  ["email", ["isEmail", "an email address"]],
  ["uri", ["isUri", "a URI"]],
  ["url", ["isUri", "a URL"]],
  ["uuid", ["isUuid", "a UUID"]],
  ["date", ["isDate", "a date such as 2030-12-31"]],
  ["time", ["isTime", "a time such as 23:59:00Z"]],
  ["date-time", ["isDateTime", "a date and time such as 2030-12-31T23:59:00Z"]],
  ["ipv4", ["isIpv4", "an IPv4 address"]],
  ["ipv6", ["isIpv6", "an IPv6 address"]],
]);

/** Compiles a pattern with the `u` flag, as JSON Schema does, or without it if only that is valid, as for `\_`. */
function expressionOf(pattern: string): RegExp | undefined {
  for (const flags of pattern === "" ? [] : ["u", ""]) {
    try {
      return new RegExp(pattern, flags);
    } catch {
      // Try the next flags.
    }
  }
  return undefined;
}

/** As a pattern, `/^a+$/` could match nothing, since a slash would have to come before the start or after the end. */
const hasSlashes = (pattern: string): boolean => /^\/\^|^\/.*[^\\]\$\/[a-z]*$/.test(pattern);

export const KINDS = new Map<string, Kind>([
  ["integer", { subject: "number", helper: "integral" }],
  ["minimum", { subject: "number", helper: "atLeast", argument: NUMBER }],
  ["maximum", { subject: "number", helper: "atMost", argument: NUMBER }],
  ["exclusiveMinimum", { subject: "number", helper: "moreThan", argument: NUMBER }],
  ["exclusiveMaximum", { subject: "number", helper: "lessThan", argument: NUMBER }],
  [
    "multipleOf",
    {
      subject: "number",
      helper: "multipleOf",
      argument: when("a number above 0", (text) => isNumber(text) && Number(text) > 0),
    },
  ],
  ["minLength", { subject: "string", helper: "minLength", argument: COUNT }],
  ["maxLength", { subject: "string", helper: "maxLength", argument: COUNT }],
  [
    "pattern",
    {
      subject: "string",
      helper: "matching",
      argument: when(
        "a regular expression with no slashes around it",
        (text) => !hasSlashes(text) && expressionOf(text) !== undefined,
      ),
    },
  ],
  [
    "format",
    { subject: "string", helper: "inFormat", argument: when("the name of a format", (text) => FORMATS.has(text)) },
  ],
  ["minItems", { subject: "list", helper: "minItems", argument: COUNT }],
  ["maxItems", { subject: "list", helper: "maxItems", argument: COUNT }],
  ["uniqueItems", { subject: "list", helper: "uniqueItems" }],
]);

/** What other validation libraries call a rule, and how it is written here. */
export const OTHER_NAMES = new Map([
  ["min", "@minimum, @minLength or @minItems"],
  ["max", "@maximum, @maxLength or @maxItems"],
  ["length", "@minLength and @maxLength"],
  ["int", "@integer"],
  ["positive", "@exclusiveMinimum 0"],
  ["negative", "@exclusiveMaximum 0"],
  ["nonnegative", "@minimum 0"],
  ["nonempty", "@minLength 1 or @minItems 1"],
  ["regex", "@pattern"],
]);

export const TAG_NAMES: readonly string[] = [...KINDS.keys(), "default", "check", "message"];

/** The arguments that the constraint's helper takes after the value. */
export function argumentsOf(name: string, text: string, use: (helper: string) => string): string[] {
  const [helper = "", what = ""] = FORMATS.get(text) ?? [];
  if (name === "format") return [use(helper), quote(what)];
  if (name === "pattern") return [String(expressionOf(text))];
  return text === "" ? [] : [text];
}
