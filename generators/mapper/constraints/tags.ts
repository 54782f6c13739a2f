// Parses the constraints in a declaration's JSDoc tags, and reports invalid tags.
import {
  closest,
  evaluatorWith,
  keptBy,
  key,
  once,
  quote,
  suggest,
  type Context,
  type DocTag,
  type ResolvedType,
} from "../../../src/kit/index.js";
import { list, literalKey } from "../../shared/code/code.js";
import { ancestorsOf } from "../../shared/types/types.js";
import { CONSTRAINTS } from "../helpers/constraints.js";
import { argumentsOf, FORMATS, KINDS, OTHER_NAMES, TAG_NAMES, type Subject } from "./table.js";

export interface Constraint {
  readonly tag: DocTag;
  readonly name: string;
  /** The tag's argument, as written. */
  readonly text: string;
  /** The kind of value that the constraint is for. Undefined for a `@check`, which suits any type. */
  readonly subject: Subject | undefined;
  readonly message: string | undefined;
  /** For a `@check`: returns the code that names its function, importing it if necessary. */
  readonly callee?: () => string;
  /** For a `@check`: the type of its function's parameter, unless the function is overloaded or generic. */
  readonly takes?: ResolvedType | undefined;
}

export interface JsonValue {
  readonly tag: DocTag;
  readonly value: unknown;
}

export interface Stated {
  readonly constraints: readonly Constraint[];
  readonly fallback?: JsonValue | undefined;
  readonly example?: JsonValue | undefined;
}

const reported = keptBy<object, Set<string>>(() => new Set());

/** Reports an invalid tag, once. One in an installed package is ignored. */
export function complain(context: Context, tag: DocTag, message: string, remedy: string): undefined {
  if (tag.inPackage || reported(context.error).has(tag.id)) return;
  reported(context.error).add(tag.id);
  context.error({ code: "bad-rule", message, remedy, at: tag });
}

/** Warns, once, about a tag that looks like a rule and is not taken as one. */
export function warnOfIgnored(context: Context, tag: DocTag, message: string, remedy: string): undefined {
  if (tag.inPackage || reported(context.error).has(tag.id)) return;
  reported(context.error).add(tag.id);
  context.warning({ code: "unkept-rule", message, remedy, at: tag });
}

/** The possible arguments of a tag: its line up to each later tag, the shortest first. */
const cutsOf = ({ restOfLine }: DocTag, names?: readonly string[]): string[] => [
  ...[...restOfLine.matchAll(/(?:^|\s)@([a-z][\w-]*)/gi)]
    .filter(([, name = ""]) => names?.includes(name) ?? true)
    .map(({ index }) => restOfLine.slice(0, index).trim()),
  restOfLine,
];

function jsonIn(tag: DocTag): (JsonValue & { text: string }) | undefined {
  for (const text of [...cutsOf(tag), tag.text]) {
    try {
      return { tag, text, value: JSON.parse(text) as unknown };
    } catch {
      // Try a longer text, since a string in the JSON may contain an at sign.
    }
  }
  return undefined;
}

/** Pairs each tag with its argument, and drops any apparent tag that is part of an argument. */
function withArguments(tags: readonly DocTag[]): { tag: DocTag; text: string }[] {
  const found: { tag: DocTag; text: string }[] = [];
  let inside = 0;
  for (const tag of tags) {
    if (inside-- > 0) continue;
    const [first = ""] = cutsOf(tag, tag.name === "pattern" ? [...TAG_NAMES, "example", "geci"] : undefined);
    const isJson = tag.name === "default" || tag.name === "example";
    const text = tag.name === "message" ? tag.restOfLine : ((isJson ? jsonIn(tag)?.text : undefined) ?? first);
    inside = text.match(/(?:^|\s)@[a-z]/gi)?.length ?? 0;
    found.push({ tag, text });
  }
  return found;
}

export function statedBy(context: Context, tags: readonly DocTag[]): Stated {
  const all = withArguments(tags);
  const named = (name: string): DocTag | undefined => all.find(({ tag }) => tag.name === name)?.tag;
  const [message, fallback, example] = ["message", "default", "example"].map(named);
  const constraints = all.flatMap(({ tag, text }) => constraintOf(context, tag, text, message?.restOfLine) ?? []);
  if (fallback && !jsonIn(fallback))
    complain(context, fallback, "@default needs JSON.", 'Write it as in @default 20, @default "text" or @default [].');
  if (message?.restOfLine === "") complain(context, message, "@message has no text.", "Write it on the same line.");
  return { constraints, fallback: fallback && jsonIn(fallback), example: example && jsonIn(example) };
}

function constraintOf(
  context: Context,
  tag: DocTag,
  text: string,
  message: string | undefined,
): Constraint | undefined {
  const { name } = tag;
  if (name === "check") return checkOf(context, tag, text, message);
  const kind = KINDS.get(name);
  if (!kind) {
    // `@email ann@example.com` is documentation, while a bare `@email` is meant as a rule.
    const ours = FORMATS.has(name) && text === "" ? `@format ${name}` : OTHER_NAMES.get(name);
    if (ours) return warnOfIgnored(context, tag, `@${name} is not a rule, so nothing checks it.`, `Write ${ours}.`);
    const meant = TAG_NAMES.includes(name)
      ? undefined
      : (TAG_NAMES.find((one) => one.toLowerCase() === name.toLowerCase()) ?? closest(name, TAG_NAMES, 1));
    return meant === undefined ? undefined : complain(context, tag, `@${name} is no rule.`, `Did you mean @${meant}?`);
  }
  const { argument, subject } = kind;
  if (argument ? argument.holds(text) : text === "" || text === "true")
    return { tag, name, text: argument ? text : "", subject, message };
  const remedy = name === "format" ? suggest(text, FORMATS.keys()) : "Mend it. Prose goes above the tags.";
  return complain(context, tag, `@${name} needs ${argument?.expected ?? "no argument"}, and has "${text}".`, remedy);
}

function checkOf(context: Context, tag: DocTag, text: string, message: string | undefined): Constraint | undefined {
  const { type, reached } = tag.valueNamed(text) ?? {};
  const [signature] = type?.signatures ?? [];
  const needed = "Name a function that takes the value, and returns true, or else false or a message.";
  if (!signature) return complain(context, tag, `@check ${text} names no function where the tag stands.`, needed);
  const result = signature.resolvedReturnType;
  if (!result.accepts(true))
    return complain(context, tag, `@check ${text} returns ${signature.returnType}, which is never true.`, needed);
  if (!reached)
    return complain(context, tag, `@check ${text} cannot be called from another file.`, "Export that function.");
  const callee = (): string => text.replace(/^[^.]+/, () => context.importValue(...reached));
  const [parameter] = type?.signatures.length === 1 ? signature.parameters : [];
  const takes = parameter && !parameter.rest && !parameter.resolvedType.generic ? parameter.resolvedType : undefined;
  return { tag, name: "check", text, subject: undefined, message, callee, takes };
}

/** The tags on the aliases that a type is written with, and on its own declaration and those of its bases. */
export function tagsOn(type: ResolvedType): (readonly DocTag[])[] {
  const declared = type.isClass || type.kind === "typeParameter" ? [] : [type, ...ancestorsOf(type)];
  const all = [...type.aliases, ...declared].map(({ docTags }) => docTags).filter((tags) => tags.length > 0);
  return [...new Map(all.map((tags) => [tags[0]?.id, tags])).values()];
}

/** The checker reduces `Email | ""` to `string`. If that would lose a constraint, returns the members as written. */
export function ruledMembersOf(type: ResolvedType): readonly ResolvedType[] {
  const members = type.kind === "string" || type.kind === "number" ? type.writtenParts : [];
  return members.some((member) => tagsOn(member).length + ruledMembersOf(member).length > 0) ? members : [];
}

/** Writes a call that checks the constraint and returns `value`. */
export function checking(
  { name, text, message, callee }: Constraint,
  value: string,
  use: (helper: string) => string,
  isBig = false,
): string {
  const given = callee
    ? [callee()]
    : argumentsOf(name, isBig && /^-?\d+$/.test(text) ? `BigInt("${text}")` : text, use);
  const helper = use(KINDS.get(name)?.helper ?? "passing");
  return `${helper}(${[value, ...given, ...(message === undefined ? [] : [quote(message)])].join(", ")})`;
}

const evaluator = once(() => evaluatorWith(`${CONSTRAINTS}\nfunction fail() {}`));

/** Runs generated code that uses only the constraint helpers. */
export const evaluate = (code: string): unknown => evaluator()(code);

/** Whether JSON satisfies a constraint, by running its helper. A `@check` cannot be run here, and so passes. */
export function keeps(constraint: Constraint, value: unknown): boolean {
  const code = (): string => checking({ ...constraint, message: undefined }, jsonCode(value), (helper) => helper);
  return constraint.callee !== undefined || evaluate(code()) !== undefined;
}

/** Writes JSON data as a literal. */
export function jsonCode(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return list("[", value.map(jsonCode), "]");
  return list(
    "{",
    Object.entries(value).map(([name, held]) => `${literalKey(key(name))}: ${jsonCode(held)}`),
    "}",
  );
}
