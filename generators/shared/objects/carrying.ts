// Writes the statements that copy a field from one object to another, without going through the constructor.
import {
  capitalize,
  isReference,
  key,
  mentions,
  property,
  type Context,
  type Field,
  type Method,
  type ResolvedType,
} from "../../../src/kit/index.js";
import { block, lines, list, not, when } from "../code/code.js";
import { getterFor, readerForSetter, survivesSetter } from "./accessors.js";
import type { FieldAnalysis } from "./field-analysis.js";
import { keysType } from "./constructor-code.js";
import { assignment, getterOf, startsAsObjectLiteral, type Reader } from "./members.js";
import { sharingSafely } from "./sharing.js";
import { includesKind } from "../types/types.js";

/** How a generated method copies the values of fields. */
export interface CopyStrategy<Options> {
  /** The code that names the original. */
  readonly source: string;
  /** The copy's type. */
  readonly type: string;
  /** Writes the copy's value for a field. `read` is the code that reads the original's value. */
  readonly valueOf: (field: Field<Options>, read: string, type: ResolvedType) => string;
  /** Copies a value that a constructor or setter changes in place, so that the original is not affected. */
  readonly defensiveCopy: (read: string, type: ResolvedType, depth: "itself" | "inside") => string;
  readonly isDeep?: (field: Field<Options>) => boolean;
  /** The name of the variable that maps each object copied so far to its copy. Only a deep copy has one. */
  readonly copies?: string | undefined;
}

/** Copies one accessible field to `copy`. Under exactOptionalPropertyTypes, an absent field must stay absent. */
export function transfer(context: Context, field: Field, from: string, valueOf: (read: string) => string): string {
  const read = field.on(from);
  const statement = assignment(context, field, "copy", valueOf(read));
  if (field.readType === field.writeType || (field.readonly && !field.name.startsWith("#"))) return statement;
  const isSet = when(`${read} !== undefined`, statement);
  if (!field.initialized || field.ambient) return isSet;
  return lines(
    isSet,
    `else ${field.name.startsWith("#") ? `(${field.on("copy")} as unknown) = undefined` : `delete ${field.on("copy")}`};`,
  );
}

/** Copies a callback only if the user replaced the class's own. The generated code compares their source text. */
export function transferIfReplaced(context: Context, field: Field, source: string): string {
  const isOne = !startsAsObjectLiteral(field);
  const [theirs, ours] = [source, "copy"].map((object) => {
    const held = field.on(object);
    return `${context.global("String")}(${isOne ? held : `${context.global("Object")}.values(${held})`})`;
  });
  // All results of `bind` have the same source text, so their names are compared too.
  const dot = field.resolvedType.nullable || field.optional || field.definite ? "?." : ".";
  const isRenamed =
    isOne && !field.holdsFunction ? ` || ${field.on(source)}${dot}name !== ${field.on("copy")}${dot}name` : "";
  return when(
    `${theirs} !== ${ours}${isRenamed}`,
    transfer(context, field, source, (read) => read),
  );
}

/**
 * A copy hook is named with one of these verbs, depending on the generator that wrote it. A subclass accepts either.
 */
const COPY_HOOK_VERBS = ["copy", "carry"] as const;

const copyHookName = (verb: string, className: string): string => `${verb}${capitalize(className)}To`;

export function copyHookFor({ target }: Context, field: Field): Method | undefined {
  const names = COPY_HOOK_VERBS.map((verb) => copyHookName(verb, field.declaringClass));
  return names.flatMap((wanted) => target.methodsNamed(wanted).filter(({ reachable }) => reachable))[0];
}

const inputsHookName = (verb: string, className: string): string => `${verb}${capitalize(className)}Inputs`;

/** Reads a base class's private field through the base's generated `copyXInputs()` or `carryXInputs()`. */
export function inputsHookReader({ target }: Context, field: Field): Reader | undefined {
  const names = field.reachable ? [] : COPY_HOOK_VERBS.map((verb) => inputsHookName(verb, field.declaringClass));
  const method = target
    .methodsNamed(...names)
    .find(({ reachable, signatures }) => reachable && signatures[0]?.resolvedReturnType.has(field.publicName));
  return (
    method && {
      code: (object) => property(`${method.on(object)}()`, field.publicName),
      type: field.readType,
      resolvedType: field.resolvedType,
    }
  );
}

/** The private fields that a subclass has to pass to this constructor, and has no getter for. */
export function unreadableInputs<Options>(analysis: FieldAnalysis<Options>): Field<Options>[] {
  const { target } = analysis.context;
  const hasGetter = (field: Field): boolean =>
    getterFor(target, field)?.isPlain ?? getterOf(target, field.publicName, field) !== undefined;
  return hiddenFields(analysis).filter(
    (field) => analysis.inputOf(field) && analysis.handlingOf(field) !== "setter" && !hasGetter(field),
  );
}

function inputsHook<Options>(analysis: FieldAnalysis<Options>, verb: string): string | undefined {
  const fields = unreadableInputs(analysis);
  if (fields.length === 0) return undefined;
  const type = keysType(
    fields.map(({ publicName, readType }) => ({ name: publicName, type: readType })),
    () => false,
  );
  const values = list(
    "{",
    fields.map((field) => `${key(field.publicName)}: ${field.on("this")}`),
    "}",
  );
  const head = `protected ${inputsHookName(verb, analysis.context.target.name)}(): ${type}`;
  return lines(
    "",
    "/** What a subclass's copy has to pass to this class's constructor. */",
    block(head, `return ${values};`),
  );
}

/** Writes the copy hook: a protected method that copies this class's private fields for a subclass. */
export function copyHook<Options>(
  analysis: FieldAnalysis<Options>,
  verb: (typeof COPY_HOOK_VERBS)[number],
  copyStrategy: CopyStrategy<Options>,
): string | undefined {
  const { context } = analysis;
  const { valueOf, copies } = sharingSafely(analysis, copyStrategy);
  const hidden = hiddenFields(analysis);
  if (hidden.length === 0 || !context.target.subclassed) return undefined;
  const mayBeMade = hidden.filter((field) => analysis.inputOf(field) ?? analysis.isDerived(field));
  const statements = hidden.map((field) =>
    analysis.roleOf(field) === "callback"
      ? transferIfReplaced(context, field, "this")
      : when(
          mayBeMade.includes(field) ? `!${property("made", field.name)}` : undefined,
          transfer(context, field, "this", (read) => valueOf(field, read, field.resolvedType)),
        ),
  );
  const parameters = [
    "copy: this",
    ...(mayBeMade.length > 0
      ? [`made: { ${mayBeMade.map(({ name }) => `${key(name)}?: boolean`).join("; ")} } = {}`]
      : []),
    ...(copies && mentions(lines(statements), copies)
      ? [`${copies}: ${context.global("Map")}<unknown, unknown> = new ${context.global("Map")}<unknown, unknown>()`]
      : []),
  ];
  const doc = `/** Copies what a subclass cannot reach${mayBeMade.length > 0 ? ", less what its constructor has `made` anew" : ""}. */`;
  return lines(
    doc,
    block(`${list(`protected ${copyHookName(verb, context.target.name)}(`, parameters, ")")}: void`, statements),
    inputsHook(analysis, verb),
  );
}

export const hiddenFields = <Options>(analysis: FieldAnalysis<Options>): Field<Options>[] =>
  analysis.fields.filter((field) => {
    const role = analysis.roleOf(field);
    return (
      !field.inherited &&
      field.access === "private" &&
      (role === "state" || (role === "callback" && (!field.readonly || analysis.inputOf(field))))
    );
  });

/** A field to copy. If the condition `unless` holds, the copy keeps the value that it already has. */
export interface Carried<Options> {
  readonly field: Field<Options>;
  readonly unless?: string | undefined;
}

/** Copies a base class's private field through its getter and setter. Returns undefined if that is not safe. */
export function throughAccessors<Options>(
  analysis: FieldAnalysis<Options>,
  field: Field<Options>,
  { source, valueOf }: CopyStrategy<Options>,
): string | undefined {
  const { target } = analysis.context;
  const own = analysis.setterOf(field);
  const setter = analysis.writerOf(field);
  const reader = setter && readerForSetter(target, field, own);
  const isSafe = !own || own.treatment === "normalized" || survivesSetter(target, field, own);
  if (!reader || !isSafe) return undefined;
  const read = reader.code(source);
  const isTooWide = includesKind(reader.resolvedType, "undefined") && !setter.resolvedType.accepts(reader.resolvedType);
  if (!isTooWide) return setter.code("copy", valueOf(field, read, reader.resolvedType));
  // The setter does not take `undefined`, so the copy can lack a value only if it starts without one.
  const statement = setter.code("copy", valueOf(field, read, reader.resolvedType.nonNull));
  return isReference(read) && !analysis.originOf(field) ? when(`${read} !== undefined`, statement) : undefined;
}

/** Writes the calls to the base classes' copy hooks. `kept` lists the fields that the copy already has. */
export function copyHookCalls<Options>(
  context: Context<Options>,
  carried: readonly Carried<Options>[],
  kept: readonly Field<Options>[],
  { source, copies }: CopyStrategy<Options>,
): string[] {
  const methods = new Set(carried.flatMap(({ field }) => copyHookFor(context, field) ?? []));
  return [...methods].map((method) => {
    const [, ...parameters] = method.signatures[0]?.parameters ?? [];
    const made = [...carried, ...kept.map((field) => ({ field, unless: "true" }))].filter(
      ({ field, unless }) =>
        unless && copyHookFor(context, field) === method && parameters[0]?.resolvedType.has(field.name),
    );
    const entries = made.map(({ field, unless }) => `${key(field.name)}: ${unless}`);
    const passed = parameters.map(({ name }) => (name === "made" ? list("{", entries, "}") : (copies ?? "{}")));
    return `${list(`${method.on(source)}(`, ["copy", ...passed.slice(0, passed.findLastIndex((code) => code !== "{}") + 1)], ")")};`;
  });
}

export const unless = (condition: string | undefined, statement: string): string =>
  when(condition && not(condition), statement);
