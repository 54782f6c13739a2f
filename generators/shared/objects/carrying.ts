// Carries a field's value over from one object to another as it is.
import {
  capitalize,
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
import type { Account } from "./account.js";
import { keysType } from "./constructor-code.js";
import { assignment, getterOf, startsAsObjectLiteral, type Reader } from "./members.js";
import { sharingSafely } from "./sharing.js";

/** How one method copies. */
export interface CopyStrategy<Options> {
  /** The code that names the original. */
  readonly source: string;
  /** The copy's type. */
  readonly type: string;
  /** The copy's value for a field, from the code that reads the original's. */
  readonly valueOf: (field: Field<Options>, read: string, type: ResolvedType) => string;
  /** The same, for a value that the constructor changes in place. */
  readonly spare: (read: string, type: ResolvedType, depth: "itself" | "inside") => string;
  readonly isDeep?: (field: Field<Options>) => boolean;
  /** The variable that holds what a deep copy has copied so far. */
  readonly copies?: string | undefined;
}

/** Sets one field that this class can reach. Under exactOptionalPropertyTypes, an absent one must stay absent. */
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

/** A function's source tells the one that the class gives each object from one that took its place. */
export function transferIfReplaced(context: Context, field: Field, source: string): string {
  const isOne = !startsAsObjectLiteral(field);
  const [theirs, ours] = [source, "copy"].map((object) => {
    const held = field.on(object);
    return `${context.global("String")}(${isOne ? held : `${context.global("Object")}.values(${held})`})`;
  });
  // All that `bind` gives have the same source.
  const dot = field.resolvedType.nullable || field.optional || field.definite ? "?." : ".";
  const isRenamed =
    isOne && !field.holdsFunction ? ` || ${field.on(source)}${dot}name !== ${field.on("copy")}${dot}name` : "";
  return when(
    `${theirs} !== ${ours}${isRenamed}`,
    transfer(context, field, source, (read) => read),
  );
}

/** A subclass's generator may use the method of any of its base's. */
const HAND_OVER_VERBS = ["copy", "carry"] as const;

const handOverName = (verb: string, className: string): string => `${verb}${capitalize(className)}To`;

export function handOverFor({ target }: Context, field: Field): Method | undefined {
  const names = HAND_OVER_VERBS.map((verb) => handOverName(verb, field.declaringClass));
  return names.flatMap((wanted) => target.methodsNamed(wanted).filter(({ reachable }) => reachable))[0];
}

const heldName = (verb: string, className: string): string => `${verb}${capitalize(className)}Inputs`;

/** Reads a base class's private field through the method that it has for that. */
export function heldReaderOf({ target }: Context, field: Field): Reader | undefined {
  const names = field.reachable ? [] : HAND_OVER_VERBS.map((verb) => heldName(verb, field.declaringClass));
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
export function unreadableInputs<Options>(account: Account<Options>): Field<Options>[] {
  const { target } = account.context;
  const hasGetter = (field: Field): boolean =>
    getterFor(target, field)?.isPlain ?? getterOf(target, field.publicName, field) !== undefined;
  return hiddenFields(account).filter(
    (field) => account.inputOf(field) && account.arrivalOf(field) !== "setter" && !hasGetter(field),
  );
}

function heldMethod<Options>(account: Account<Options>, verb: string): string | undefined {
  const fields = unreadableInputs(account);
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
  const head = `protected ${heldName(verb, account.context.target.name)}(): ${type}`;
  return lines(
    "",
    "/** What a subclass's copy has to pass to this class's constructor. */",
    block(head, `return ${values};`),
  );
}

/** The protected method by which a class copies its private fields for a subclass. */
export function handOver<Options>(
  account: Account<Options>,
  verb: (typeof HAND_OVER_VERBS)[number],
  copyStrategy: CopyStrategy<Options>,
): string | undefined {
  const { context } = account;
  const { valueOf, copies } = sharingSafely(account, copyStrategy);
  const hidden = hiddenFields(account);
  if (hidden.length === 0 || !context.target.subclassed) return undefined;
  const mayBeMade = hidden.filter((field) => account.inputOf(field) ?? account.isDerived(field));
  const statements = hidden.map((field) =>
    account.roleOf(field) === "callback"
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
    block(`${list(`protected ${handOverName(verb, context.target.name)}(`, parameters, ")")}: void`, statements),
    heldMethod(account, verb),
  );
}

export const hiddenFields = <Options>(account: Account<Options>): Field<Options>[] =>
  account.fields.filter((field) => {
    const role = account.roleOf(field);
    return (
      !field.inherited &&
      field.access === "private" &&
      (role === "state" || (role === "callback" && (!field.readonly || account.inputOf(field))))
    );
  });

/** A field, and the condition under which the copy keeps the value that it has. */
export interface Carried<Options> {
  readonly field: Field<Options>;
  readonly unless?: string | undefined;
}

/** How to carry over a base class's private field without its help: through a setter that does not change it. */
export function throughAccessors<Options>(
  account: Account<Options>,
  field: Field<Options>,
  { source, valueOf }: CopyStrategy<Options>,
): string | undefined {
  const { target } = account.context;
  const own = account.setterOf(field);
  const setter = account.writerOf(field);
  const reader = setter && readerForSetter(target, field, own);
  const isSafe = !own || own.treatment === "normalized" || survivesSetter(target, field, own);
  return reader && isSafe ? setter.code("copy", valueOf(field, reader.code(source), reader.resolvedType)) : undefined;
}

/** The calls that have the base classes carry their private fields over. `kept` are the ones that the copy has already. */
export function handOverCalls<Options>(
  context: Context<Options>,
  carried: readonly Carried<Options>[],
  kept: readonly Field<Options>[],
  { source, copies }: CopyStrategy<Options>,
): string[] {
  const methods = new Set(carried.flatMap(({ field }) => handOverFor(context, field) ?? []));
  return [...methods].map((method) => {
    const [, ...parameters] = method.signatures[0]?.parameters ?? [];
    const made = [...carried, ...kept.map((field) => ({ field, unless: "true" }))].filter(
      ({ field, unless }) =>
        unless && handOverFor(context, field) === method && parameters[0]?.resolvedType.has(field.name),
    );
    const entries = made.map(({ field, unless }) => `${key(field.name)}: ${unless}`);
    const passed = parameters.map(({ name }) => (name === "made" ? list("{", entries, "}") : (copies ?? "{}")));
    return `${list(`${method.on(source)}(`, ["copy", ...passed.slice(0, passed.findLastIndex((code) => code !== "{}") + 1)], ")")};`;
  });
}

export const unless = (condition: string | undefined, statement: string): string =>
  when(condition && not(condition), statement);
