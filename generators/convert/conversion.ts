// Writes the code that converts a value of one type to another.
import { isReference, prefixed, quote, type Context, type ResolvedType } from "../../src/kit/index.js";
import { HELPER_NAMES, HELPERS } from "../mapper/helpers/index.js";
import { arrowFunction, block, declaredName, expressionOf, returned } from "../shared/code/code.js";
import type { Value } from "../shared/objects/input.js";
import { shapeOf } from "../shared/types/shape.js";
import { includesKind, isLoose } from "../shared/types/types.js";
import { isRecursive, MAX_TIMES_GROWN, MAX_TYPES, timesGrown, type Step } from "../shared/types/walk.js";
import { mayNotFit } from "./checks.js";
import type { Callee, Matching, Place } from "./matching.js";
import { mayBeEmpty, onlyValueOf, stateOf, type Source } from "./sources.js";
import { convertPresent } from "./values.js";

// A function for a type that is nested deeper than this is written later, when the stack has room again.
const MAX_DEPTH = 50;
// A longer expression reads better as a named function.
const MAX_CHARACTERS_IN_LINE = 400;

interface LocalFunction {
  name?: string;
  code?: string;
  mayFail?: boolean;
}

/** How the target handles a missing value. */
export interface Absence {
  /** Whether the target can be omitted. */
  readonly optional?: boolean;
  /** Whether omitting the target gives a different result from passing `undefined`. */
  readonly hasDefault?: boolean;
  /** Whether a missing value that the target cannot take throws at run time, in place of an error now. */
  readonly throws?: boolean | undefined;
}

export class Conversion {
  readonly context: Context;
  readonly matching: Matching;
  /** The number of checks written so far, each of which may throw. */
  checks = 0;
  readonly #taken: string[];
  readonly #functions = new Map<string, LocalFunction>();
  /** Arrow parameter names. They can be reused, but not for the parameter of a function around the arrow. */
  readonly #arrowParameters = new Set<string>();
  #reads: string[] = [];
  #placeholders = 0;
  #depth = 0;
  /** The types whose conversion is being written, from the innermost outwards. */
  #step: Step | undefined;
  #isTooLarge = false;
  readonly #postponed: (() => void)[] = [];
  #trail: string | undefined;

  constructor(context: Context, matching: Matching, parameters: readonly string[]) {
    this.context = context;
    this.matching = matching;
    this.#taken = [...HELPER_NAMES, ...parameters];
  }

  /** The local declarations. Functions are declared inside the method, where private members are accessible. */
  locals(): string[] {
    const functions = [...this.#functions.values()].flatMap(({ code }) => code ?? []);
    const trail = this.#trail === undefined ? [] : [`const ${this.#trail} = ${this.use("newTrail")}();`];
    return [...trail, ...functions, ...(functions.length > 0 ? [""] : [])];
  }

  use(helper: string): string {
    return this.context.helper(helper, HELPERS);
  }

  /** Returns a name that shadows nothing, and reserves it. */
  readonly variable = (wanted: string): string => {
    const name = this.context.freeName(wanted, this.#taken);
    this.#taken.push(name);
    return name;
  };

  /** Writes a call of a helper that may throw, passing the source's path for its message. */
  checking(helper: string, { at }: Pick<Source, "at">, ...values: string[]): string {
    this.checks++;
    return `${this.use(helper)}(${[...values, ...(at === "" ? [] : [quote(at)])].join(", ")})`;
  }

  /** Reports that a value cannot be converted, and returns placeholder code. */
  refuse(place: Place, reason: string): string {
    this.matching.refuse(place, reason);
    return "(undefined as never)";
  }

  refuseEmpty(place: Place, kind: string, from: ResolvedType, to: ResolvedType): string {
    this.matching.refuse(place, `it may be ${kind}, and its counterpart may not`, [from, to]);
    return "(undefined as never)";
  }

  /** Returns the statements from `write`, preceded by the variables that `readOnce` declared for them. */
  statements(write: () => readonly string[]): string[] {
    const outer = this.#reads;
    const reads: string[] = (this.#reads = []);
    const statements = write();
    this.#reads = outer;
    return [...reads, ...statements];
  }

  /** An expression that runs statements. */
  expression(write: () => readonly string[]): string {
    return expressionOf(this.statements(write));
  }

  /** Writes an arrow function. Without `type`, the compiler infers the parameter's type. */
  arrow(wanted: string, write: (name: string) => string, type?: () => string): string {
    const name = this.variable(wanted);
    const statements = this.statements(() => [`return ${write(name)};`]);
    this.#taken.splice(this.#taken.indexOf(name), 1);
    this.#arrowParameters.add(name);
    const code = returned(statements);
    const typed = (parameter: string): string => (type ? `${parameter}: ${type()}` : parameter);
    return code === undefined
      ? block(`(${typed(declaredName(name, statements))}) =>`, statements)
      : arrowFunction([name], code, typed);
  }

  /** Stores a call's result in a variable if it is used twice, so that it runs once and can be narrowed. */
  readOnce(source: Source, write: (source: Source) => Value): Value {
    if (isReference(source.code)) return write(source);
    const placeholder = this.#placeholder();
    const { code, given, orUndefined } = write({ ...source, code: placeholder });
    const isRepeated = `${code} ${given}`.split(placeholder).length > 2;
    const name = isRepeated ? this.variable(source.path.at(-1) ?? "value") : source.code;
    if (isRepeated) this.#reads.push(`const ${name} = ${source.code};`);
    const filled = (text: string): string => text.split(placeholder).join(name);
    return { code: filled(code), given: given && filled(given), orUndefined: orUndefined && filled(orUndefined) };
  }

  /** Like `readOnce`, for a class's state object, since `getProps()` may make a copy each time. */
  readStateOnce(source: Source, write: (source: Source) => readonly string[]): string[] {
    const state = stateOf(this.context, source);
    if (!state || isReference(state.code)) return this.statements(() => write(source));
    const placeholder = this.#placeholder();
    const body = this.statements(() => write({ ...source, state: { of: source.code, code: placeholder } }));
    const isRepeated = body.join().split(placeholder).length > 2;
    const name = isRepeated ? this.variable(state.field?.publicName ?? "state") : state.code;
    const filled = body.map((line) => line.split(placeholder).join(name));
    return isRepeated ? [`const ${name} = ${state.code};`, ...filled] : filled;
  }

  /** Converts a value that may be `null` or missing. */
  value(given: Source, to: ResolvedType, place: Place, { optional, hasDefault, throws }: Absence = {}): Value {
    return this.readOnce(this.#emptyInside(given, to, place) ?? given, (source) => {
      const { code, type, mayLack } = source;
      const own = this.matching.fieldCallee?.(source, place);
      const has = (kind: "null" | "undefined"): boolean =>
        (isLoose(type) || includesKind(type, kind) || (kind === "undefined" && mayLack === true)) &&
        !(own && includesKind(own.takes, kind, "unknown") && !(kind === "undefined" && optional));
      const takes = (kind: string): boolean => isLoose(to) || includesKind(to, kind as "null", "unknown", "any");
      const outcomeOf = (kind: "null" | "undefined"): string => {
        const isLeftOut = optional && (kind === "undefined" ? !isLoose(type) || mayLack : !takes("null"));
        if (isLeftOut && !(kind === "null" && hasDefault && takes("undefined"))) return "absent";
        const empty = [kind, "undefined", "null"].find(takes);
        if (empty) return empty;
        if (throws) return this.checking("fail", source, quote("a value"));
        return this.refuseEmpty(place, kind, type, to);
      };
      const empties = (["undefined", "null"] as const).filter(has).map((kind) => ({ kind, outcome: outcomeOf(kind) }));
      const present = { ...source, type: type.nonNull, mayLack: false };
      const converted = own ? this.calling(own, present, true) : convertPresent(this, present, to.nonNull, place);
      const kept = empties.filter(({ outcome }) => outcome !== "absent");
      const tests = empties.filter((empty) => !kept.includes(empty)).map(({ kind }) => `${code} !== ${kind}`);
      const isAsItIs = converted === code && kept.every(({ kind, outcome }) => kind === outcome);
      const [outcome, ...others] = new Set(kept.map((empty) => empty.outcome));
      const isAny = kept.map(({ kind }) => `${code} === ${kind}`).join(" || ");
      // Without strictNullChecks, the tests do not narrow the type.
      const either = isLoose(type)
        ? `${code} === undefined ? undefined : ${code} === null ? null : ${converted}`
        : `${isAny} ? ${code} : ${converted}`;
      const whole =
        outcome === undefined || isAsItIs
          ? converted
          : others.length > 0
            ? either
            : converted === code
              ? `${code} ?? ${outcome}`
              : `${isAny} ? ${outcome} : ${converted}`;
      const dropsNull = empties.some((empty) => empty.kind === "null" && empty.outcome === "absent");
      const orUndefined = isAsItIs ? (dropsNull ? `${code} ?? undefined` : code) : undefined;
      return { code: whole, given: tests.join(" && ") || undefined, orUndefined };
    });
  }

  /** Writes a call of a user's function, so that an error from it gets the source's path. */
  calling({ call, name, isConverter }: Callee, source: Source, mayFail: boolean): string {
    if (!mayFail) return call(source.code);
    this.checks++;
    if (source.at === "" && !isConverter) return call(source.code);
    return this.checking(isConverter ? "converting" : "within", source, name ?? this.arrow("value", call), source.code);
  }

  /** Converts a value that contains others: inline if that is one short expression, and otherwise in a function. */
  composite(source: Source, to: ResolvedType, place: Place, write: (source: Source) => readonly string[]): string {
    if (this.matching.isNamedInOptions(place)) return this.expression(() => write(source));
    const { type: from } = source;
    const key = `${from.id} ${to.id}`;
    const keepsCycles = this.keepsCycles(from, to);
    const call = (local: LocalFunction): string => {
      const name = (local.name ??= this.#nameFor(to, place));
      if (keepsCycles)
        return this.checking("visit", source, name, source.code, (this.#trail ??= this.variable("trail")));
      return this.calling({ name, call: (value) => `${name}(${value})` }, source, local.mayFail ?? mayNotFit(from, to));
    };
    const known = this.#functions.get(key);
    if (known) return call(known);
    if (this.#exceedsLimits(from, to)) return "(undefined as never)";

    const local: LocalFunction = {};
    const step = { type: to, outer: { type: from, outer: this.#step } };
    const writeBody = (): string | undefined => this.#writeBody(local, step, source, place, write);
    this.#functions.set(key, local);
    if (this.#depth >= MAX_DEPTH) {
      this.#postponed.push(writeBody);
      return call(local);
    }
    const inLine = writeBody();
    if (inLine !== undefined) this.#functions.delete(key);
    const code = inLine ?? call(local);
    while (this.#depth === 0 && this.#postponed.length > 0) this.#postponed.shift()?.();
    return code;
  }

  #exceedsLimits(from: ResolvedType, to: ResolvedType): boolean {
    if (this.#isTooLarge) return true;
    const growing = [from, to].find((type) => !type.builtIn && timesGrown(type, this.#step) > MAX_TIMES_GROWN);
    this.#isTooLarge = growing !== undefined || this.#functions.size > MAX_TYPES;
    if (this.#isTooLarge)
      this.context.error({
        code: "limit",
        message: growing
          ? `${growing.name} keeps holding itself with larger type arguments, so its conversion has no end.`
          : `This conversion goes through more than ${MAX_TYPES} pairs of types.`,
        remedy: 'Write a function for that part beside this one, or leave the part out with ignore="...".',
      });
    return this.#isTooLarge;
  }

  /** Returns the conversion as one expression if it is short enough, and otherwise gives `local` its declaration. */
  #writeBody(
    local: LocalFunction,
    step: Step & { readonly type: ResolvedType },
    source: Source,
    place: Place,
    write: (source: Source) => readonly string[],
  ): string | undefined {
    const [from, to, outer] = [source.type, step.type, this.#step];
    const [value, at, checks] = [this.#placeholder(), this.#placeholder(), this.checks];
    this.#step = step;
    this.#depth++;
    const body = this.statements(() => write({ ...source, code: value, at }));
    this.#depth--;
    this.#step = outer;
    const filled = (text: string, code: string, path: string): string => {
      const withValue = text.split(value).join(code);
      if (path !== "") return withValue.split(at).join(quote(path).slice(1, -1));
      return withValue.replaceAll(`, "${at}"`, "").replaceAll(`${at}.`, "");
    };
    const code = returned(body);
    const isRepeated = !isReference(source.code) && body.join().split(value).length > 2;
    const isShort = code !== undefined && code.length < MAX_CHARACTERS_IN_LINE;
    if (isShort && !local.name && !this.keepsCycles(from, to) && !isRepeated)
      return filled(code, source.code, source.at);
    local.mayFail = this.checks > checks;
    local.name ??= this.#nameFor(to, place);
    const parameter = this.context.freeName("value", [...this.#taken, ...this.#arrowParameters]);
    const signature = `(${body.join().includes(value) ? "" : "_"}${parameter}: ${from.text}): ${to.text}`;
    const statements = body.map((line) => filled(line, parameter, ""));
    local.code = this.matching.needsThis
      ? `${block(`const ${local.name} = ${signature} =>`, statements)};`
      : block(`function ${local.name}${signature}`, statements);
    return undefined;
  }

  keepsCycles(from: ResolvedType, to: ResolvedType): boolean {
    return from === to && shapeOf(from).kind === "object" && isRecursive(from);
  }

  /** If a wrapper class's one value is nullable, returns that value, so that both it and the wrapper are tested. */
  #emptyInside(source: Source, to: ResolvedType, place: Place): Source | undefined {
    const [from, { matching }] = [source.type.nonNull, this];
    const isUnwrapped = matching.flattens && from.isClass && ["primitive", "date"].includes(shapeOf(to.nonNull).kind);
    if (!isUnwrapped || matching.calleeFor(from, to.nonNull, place)) return undefined;
    const inner = onlyValueOf(this.context, { ...source, type: from, mayLack: false });
    if (!inner || !mayBeEmpty(inner)) return undefined;
    return onlyValueOf(this.context, { ...source, type: from, mayLack: mayBeEmpty(source) });
  }

  #nameFor(to: ResolvedType, { path }: Place): string {
    return this.variable(prefixed("to", (!to.builtIn && to.name) || (path.at(-1) ?? "item")));
  }

  /** A unique token, to be replaced once the surrounding code is written. */
  #placeholder(): string {
    return `_geci${++this.#placeholders}_`;
  }
}
