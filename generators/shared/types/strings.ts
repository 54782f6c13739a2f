// The string types that say more than `string`: template literals, and `Uppercase` and its kin.
import { quote, type Context, type ResolvedType } from "../../../src/kit/index.js";
import { primitiveOf } from "./shape.js";

// As in the compiler, a placeholder ends at the first occurrence of the next text, so there is no backtracking.
const HELPERS = `
function fitsTemplate(text: string, ...parts: (string | ((piece: string) => boolean))[]): boolean {
  let at = 0;
  return parts.every((part, index) => {
    const [start, next] = [at, parts[index + 1]];
    if (typeof part === "string") at += part.length;
    else if (typeof next !== "string") at = index < parts.length - 1 ? at + 1 : text.length;
    else at = index === parts.length - 2 ? text.length - next.length : text.indexOf(next, at);
    return at >= start && at <= text.length && (typeof part === "string" ? text.startsWith(part, start) : part(text.slice(start, at)));
  });
}

function isAnyText(): boolean {
  return true;
}

function isNumberText(text: string): boolean {
  return text !== "" && Number.isFinite(Number(text));
}

function isBigIntText(text: string): boolean {
  return /^-?(?:\\d+|0x[\\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text);
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function uncapitalized(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}`;

const isCased = (type: ResolvedType): boolean =>
  type.kind === "string" && type.builtIn && type.aliasArguments.length > 0;

const patternsIn = (type: ResolvedType): ResolvedType[] =>
  (type.kind === "intersection" ? type.parts : [type]).filter((part) => part.templateParts.length > 0 || isCased(part));

export const isPattern = (type: ResolvedType): boolean => patternsIn(type).length > 0;

/** A pattern as text for a message, such as `` `user:${string}` ``, without brands. */
export function patternText(type: ResolvedType): string {
  const texts = patternsIn(type).map(({ name, templateParts, aliasArguments: [inner] }) => {
    if (inner && templateParts.length === 0) return `${name}<${patternText(inner)}>`;
    return `\`${templateParts.map((part) => (typeof part === "string" ? part : `\${${patternText(part)}}`)).join("")}\``;
  });
  return texts.join(" & ") || (primitiveOf(type)?.kind ?? "string");
}

/** The test of whether a string fits a pattern. */
export function patternTest(context: Context, type: ResolvedType, text: string): string {
  const tests = patternsIn(type).map((pattern) => {
    if (pattern.templateParts.length === 0) return `${text} === ${inCaseOf(context, pattern, text)}`;
    const parts = pattern.templateParts.map((part) =>
      typeof part === "string" ? quote(part) : textTester(context, part),
    );
    return `${context.helper("fitsTemplate", HELPERS)}(${[text, ...parts].join(", ")})`;
  });
  return tests.join(" && ");
}

/** A function that tells whether some text stands for a value of this type, in a placeholder or as a key. */
export function textTester(context: Context, type: ResolvedType): string {
  if (isPattern(type)) return `(text) => ${patternTest(context, type, "text")}`;
  const { kind } = primitiveOf(type) ?? type;
  return context.helper(kind === "number" ? "isNumberText" : kind === "bigint" ? "isBigIntText" : "isAnyText", HELPERS);
}

function inCaseOf(context: Context, { name = "", aliasArguments: [inner] }: ResolvedType, text: string): string {
  const given = inner && isCased(inner) ? inCaseOf(context, inner, text) : text;
  if (name === "Uppercase" || name === "Lowercase") return `${given}.to${name.replace("case", "Case")}()`;
  return `${context.helper(`${name.toLowerCase()}d`, HELPERS)}(${given})`;
}
