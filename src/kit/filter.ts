import { ts } from "#compiler";
import { messageOf, Problem } from "../report/diagnostic.js";
import type { Field, Method, ResolvedType } from "./model.js";
import { suggest } from "./suggest.js";

type Subject = Field | Method;
type Test = (member: Subject) => boolean;

const MAX_NESTING = 100;
const PRIMITIVES = ["string", "number", "boolean", "bigint", "symbol"];

const typesOf = (member: Subject): string[] =>
  member.kind === "field" ? [member.type] : member.signatures.map(({ returnType }) => returnType);

const resolvedTypesOf = (member: Subject): ResolvedType[] =>
  member.kind === "field" ? [member.resolvedType] : member.signatures.map((signature) => signature.resolvedReturnType);

/**
 * Ignores `null` and `undefined`. Primitives and simple arrays are recognised by their text, to avoid starting the
 * checker.
 */
function hasKind(member: Subject, kinds: readonly string[]): boolean {
  const plain = typesOf(member).map((type) => (/^(?:readonly )?[\w.]+(?:\[\])+$/.test(type) ? "array" : type));
  if (plain.every((kind) => kind === "array" || PRIMITIVES.includes(kind)))
    return plain.every((kind) => kinds.includes(kind));
  const fits = ({ kind, parts }: ResolvedType): boolean =>
    kind === "union" ? parts.every(fits) : kind === "intersection" ? parts.some(fits) : kinds.includes(kind);
  return resolvedTypesOf(member).every(({ nonNull }) => fits(nonNull));
}

function isAsyncFunction(code = ""): boolean {
  if (!code.startsWith("async")) return false;
  const [statement] = ts.createSourceFile("value.ts", `export default (${code});`, ts.ScriptTarget.Latest).statements;
  const { expression } = (statement as ts.ExportAssignment).expression as ts.ParenthesizedExpression;
  return ts.isFunctionLike(expression) && (expression as ts.ArrowFunction).modifiers !== undefined;
}

const isReadonly: Test = (member) => member.kind === "field" && member.readonly;

const WORDS = new Map<string, Test>([
  ["true", () => true],
  ["false", () => false],
  ["public", ({ access }) => access === "public"],
  ["protected", ({ access }) => access === "protected"],
  ["private", ({ access }) => access === "private"],
  ["static", (member) => member.static],
  ["readonly", isReadonly],
  ["final", isReadonly],
  ["optional", ({ optional }) => optional],
  ["abstract", ({ abstract }) => abstract],
  ["inherited", ({ inherited }) => inherited],
  ["initialized", (member) => member.kind === "field" && member.initializer !== undefined],
  ["primitive", (member) => hasKind(member, PRIMITIVES)],
  ["array", (member) => hasKind(member, ["array", "tuple"])],
  [
    "async",
    (member) =>
      member.kind === "method" ? member.async || returnsPromise(member) : isAsyncFunction(member.initializer),
  ],
  ["void", (member) => typesOf(member).every((type) => type === "void")],
  ["decorated", ({ decorators }) => decorators.length > 0],
  ["transient", (member) => member.kind === "field" && member.transient],
  ["tagged", (member) => member.kind === "field" && member.tagged],
]);

const returnsPromise = (method: Method): boolean => typesOf(method).every((type) => type.startsWith("Promise<"));

const TEXTS = new Map<string, (member: Subject) => string[]>([
  ["name", ({ name }) => [name, name.replace(/^#/, "")]],
  ["type", typesOf],
  ["decorator", ({ decorators }) => decorators.map(({ name }) => name)],
  ["declaringClass", ({ declaringClass }) => [declaringClass]],
]);

/** Compiles a filter expression to a predicate. Throws a Problem whose position is an offset into the expression. */
export function parseFilter(expression: string): Test {
  let index = 0;

  function fail(message: string, remedy: string, code = "malformed-filter"): never {
    throw new Problem({ code, message, remedy, at: index });
  }

  function take(token: RegExp): RegExpExecArray | null {
    while (/\s/.test(expression.charAt(index))) index++;
    const match = token.exec(expression.slice(index));
    index += match?.[0].length ?? 0;
    return match;
  }

  function anyOf(depth: number): Test {
    const tests = [allOf(depth)];
    while (take(/^\|\|?/)) tests.push(allOf(depth));
    return (member) => tests.some((test) => test(member));
  }

  function allOf(depth: number): Test {
    const tests = [operand(depth)];
    while (take(/^&&?/)) tests.push(operand(depth));
    return (member) => tests.every((test) => test(member));
  }

  function operand(depth: number): Test {
    if (depth > MAX_NESTING) fail(`This filter is nested more than ${MAX_NESTING} deep.`, "Simplify it.", "limit");
    if (take(/^!/)) {
      const negated = operand(depth + 1);
      return (member) => !negated(member);
    }
    if (take(/^\(/)) {
      const inner = anyOf(depth + 1);
      return take(/^\)/) ? inner : fail('The filter lacks a ")" here.', "Close the parenthesis.");
    }
    const word =
      take(/^\w+/)?.[0] ??
      fail("The filter needs a condition here.", 'Write one such as "private" or "name ~ /^tmp/".');
    const textsOf = TEXTS.get(word);
    if (textsOf) {
      const pattern = regularExpression(word);
      return (member) => textsOf(member).some((text) => text.search(pattern) >= 0);
    }
    const test = WORDS.get(word);
    if (test) return test;
    index -= word.length;
    return fail(`"${word}" is not a filter word.`, suggest(word, [...WORDS.keys(), ...TEXTS.keys()]));
  }

  function regularExpression(word: string): RegExp {
    const [whole, source = "", flags] =
      take(/^~\s*\/((?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+)\/([a-z]*)/) ??
      fail(`The filter needs a pattern after "${word}".`, `Write it as ${word} ~ /pattern/.`);
    try {
      return new RegExp(source, flags);
    } catch (error) {
      index -= whole.length;
      return fail(`The filter's pattern is not valid. ${messageOf(error)}`, "Write a JavaScript regular expression.");
    }
  }

  const test = anyOf(0);
  return take(/^$/) ? test : fail("The filter should end here.", 'Join conditions with "&" or "|".');
}
