import {
  isIdentifier,
  prefixed,
  quote,
  typeMentions,
  withoutParentheses,
  type Context,
  type ResolvedType,
} from "../../../src/kit/index.js";
import { block, calleeIn, declaredName, list } from "../../shared/code/code.js";
import { textTester } from "../../shared/types/strings.js";
import { formsWithin, isRecursiveForm, type Form, type Struct, type ValueForm } from "../form/form.js";
import { HELPER_NAMES, HELPERS } from "../helpers/index.js";
import type { Options } from "../options.js";

/** The code for the current value's key in an error's path. Undefined if the caller adds the key. */
export type At = string | undefined;

/** How to map `undefined`: it cannot occur, it stays, or it becomes `null`, as it must in an array. */
export type Absent = "excluded" | "undefined" | "null";

export const call = (callee: string, ...args: (string | undefined)[]): string =>
  `${callee}(${args.flatMap((arg) => (arg === undefined ? [] : withoutParentheses(arg))).join(", ")})`;

/** The base of the classes that write mapping code. It allocates names, and a function for each form that needs one. */
export abstract class MappingCode {
  readonly context: Context<Options>;
  /** The name of each generated function's parameter. */
  readonly value: string;
  protected readonly trail: string;
  protected readonly item: string;
  readonly #verb: string;
  readonly #taken = new Set(HELPER_NAMES);
  readonly #variables = new Set<string>();
  readonly #local = new Map<string, { name: string; code: string }>();
  readonly #passable = new Set<string>();
  #functionDepth = 0;
  #needsTrail = false;

  constructor(context: Context<Options>, verb: string) {
    this.context = context;
    this.#verb = verb;
    [this.value, this.trail, this.item] = [this.reserve("value"), this.reserve("trail"), context.freeName("item")];
  }

  /** The code that maps a value which is neither null nor undefined. */
  abstract expression(form: Form, value: string, at?: At): string;

  /** The statements of a function that maps `this.value`. */
  abstract body(form: Form): string[];

  /** The parameter type and result type of the form's function. */
  protected abstract signature(form: Form): [string, string];

  use(helper: string): string {
    return this.passable(this.context.helper(helper, HELPERS));
  }

  /** Records that a function does not use `this`, so that it can be passed as a callback. */
  protected passable(callee: string): string {
    this.#passable.add(callee);
    return callee;
  }

  /** Whether a function can be passed as it is, with no arrow around it. */
  protected canBePassed(callee: string): boolean {
    return isIdentifier(callee) || this.#passable.has(callee);
  }

  fail(expected: string, at?: At): string {
    return call(this.use("fail"), this.context.quote(expected), at);
  }

  /** The code that names a class. A generic class is looked up first, since its type may be named by an alias. */
  classValue(type: ResolvedType): string {
    const { importValue, classOf } = this.context;
    return importValue((type.arguments.length > 0 ? classOf(type)?.resolvedType : undefined) ?? type);
  }

  /** A variable name that hides nothing the code uses. */
  variable(wanted: string, others: Iterable<string> = []): string {
    const taken = others instanceof Set ? (others as Set<string>) : new Set(others);
    const isFree = (name: string): boolean => !taken.has(name) && !this.#taken.has(name);
    const plain = this.context.freeName(wanted);
    const name = isFree(plain) ? plain : this.context.freeName(wanted, [...this.#taken, ...taken]);
    this.#variables.add(name);
    return name;
  }

  /** Returns a free name, and keeps it from being used again. */
  reserve(wanted: string): string {
    const name = this.variable(wanted);
    this.#taken.add(name);
    return name;
  }

  /** The method's local declarations: the trail, and the functions that cannot be declared outside it. */
  locals(): string[] {
    const functions = [...this.#local.values()].map(({ code }) => code);
    return [
      ...(functions.length > 0 ? [...functions, ""] : []),
      ...(this.#needsTrail ? [`const ${this.trail} = ${this.use("newTrail")}();`] : []),
    ];
  }

  /** The name of the function for `key`, which is written on first use. */
  protected functionFor(key: string, named: string, isLocal: boolean, write: (name: string) => string): string {
    const wanted = (): string => this.variable(prefixed(this.#verb, named), this.#variables);
    const inside = (name: string): string => {
      this.#functionDepth++;
      const code = write(name);
      this.#functionDepth--;
      return code;
    };
    const known = this.#local.get(key);
    if (known) return known.name;
    if (!isLocal) {
      const name = this.context.fileHelper(`${this.#verb} ${key}`, this.#freeFunctionName(named), inside);
      this.#taken.add(name);
      return name;
    }
    const entry = { name: wanted(), code: "" };
    this.#taken.add(entry.name);
    this.#local.set(key, entry);
    entry.code = inside(entry.name);
    return entry.name;
  }

  #freeFunctionName(named: string): string {
    const name = this.context.freeName(prefixed(this.#verb, named));
    const isTaken = this.#variables.has(name) || this.#taken.has(name);
    return isTaken ? this.context.freeName(prefixed(this.#verb, named), [...this.#variables, ...this.#taken]) : name;
  }

  /** Whether this form's function needs names that are in scope only inside the method. */
  protected isLocal(form: Form): boolean {
    const { region, target } = this.context;
    if (!region.topLevel || target.typeParameters.length === 0) return !region.topLevel;
    // A form that is put together from others has no type of its own.
    const isGeneric = (part: Form): boolean =>
      part.type?.generic ?? target.typeParameters.some(({ name }) => typeMentions(part.text(), name));
    return form.type ? form.type.generic : [...formsWithin([form])].some(isGeneric);
  }

  protected hasTrail(form: Form): boolean {
    return isRecursiveForm(form);
  }

  functionOf(form: Form): string {
    return this.functionFor(form.id, form.name, this.isLocal(form), (name) => {
      const body = this.body(form);
      const [given, result] = this.signature(form);
      const declare = (parameter: string, type: string): string => `${declaredName(parameter, body)}: ${type}`;
      const trail = this.hasTrail(form) ? declare(this.trail, this.use("Trail")) : undefined;
      return block(`function ${name}(${[declare(this.value, given), trail ?? []].flat().join(", ")}): ${result}`, body);
    });
  }

  /** Calls the form's function, so that an error inside it has the key in its path. */
  protected through(form: Form, value: string, at: At): string {
    if (!this.hasTrail(form)) return this.calling(this.functionOf(form), value, at);
    this.#needsTrail ||= this.#functionDepth === 0;
    const isContainer = form.kind === "object" || form.kind === "list" || form.kind === "tuple";
    if (!isContainer && at === undefined) return call(this.functionOf(form), value, this.trail);
    return call(this.use(isContainer ? "visit" : "descend"), this.functionOf(form), value, this.trail, at);
  }

  protected calling(callee: string, value: string, at: At): string {
    return at === undefined ? call(callee, value) : call(this.use("within"), callee, value, at);
  }

  /** Calls a converter, so that what it throws has the key in its path. */
  protected converting(callee: string, value: string, at: At): string {
    return call(this.use("converting"), `(${this.item}) => ${callee}(${this.item})`, value, at);
  }

  /** Writes code that adds to `object` the keys of `source` that match an index signature. */
  protected withOthers(
    object: string,
    source: string,
    form: Struct,
    known: Iterable<string>,
    mapper: (valueForm: ValueForm) => string,
  ): string {
    return form.others.reduce((made, others) => {
      const keys = others.keys && textTester(this.context, others.keys);
      return call(
        this.use("withOthers"),
        made,
        source,
        mapper(others),
        list("[", [...new Set(known)].map(quote), "]"),
        keys,
      );
    }, object);
  }

  /** Maps a union's member or a collection's item. A recursive one goes through its function, which counts depth. */
  member(form: Form, value: string): string {
    return this.hasTrail(form) && form.kind !== "instance"
      ? this.through(form, value, undefined)
      : this.expression(form, value);
  }

  /** Writes a callback that returns `code`. If the code only calls a function, returns that function. */
  protected callbackFor(
    valueForm: ValueForm,
    absent: Absent,
    code: (value: string) => string,
    types: () => [string, string],
  ): string {
    const { form, hasNull, hasUndefined } = valueForm;
    if (this.hasTrail(form) || form.kind === "instance") return `(${this.item}) => ${code(this.item)}`;
    const body = code(this.value);
    if (body === this.value) return this.use("asItIs");
    const callee = calleeIn(body, this.value);
    if (callee && this.canBePassed(callee)) return callee;
    const suffix = `${hasNull ? "OrNull" : ""}${hasUndefined ? "OrUndefined" : ""}`;
    return this.functionFor(
      suffix ? `${form.id} ${suffix} ${absent}` : form.id,
      form.name + suffix,
      this.isLocal(form),
      (name) => {
        const [given, result] = types();
        return block(
          `function ${name}(${declaredName(this.value, `(${body});`)}: ${given}): ${result}`,
          `return ${body};`,
        );
      },
    );
  }
}

/** The TypeScript type of a value, including `null` and `undefined`. */
export function valueFormText({ form, hasNull, hasUndefined }: ValueForm): string {
  const text = form.text();
  if (text === "unknown") return text;
  const parts = [
    ...(text === "never" ? [] : [text]),
    ...(hasNull ? ["null"] : []),
    ...(hasUndefined ? ["undefined"] : []),
  ];
  return parts.join(" | ") || "never";
}
