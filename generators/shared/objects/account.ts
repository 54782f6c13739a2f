// The one account of an object's state: for each field, how a value enters, whether that changes it, and what it is made from.
import type { Context, Field, Flow, Method, Origin } from "../../../src/kit/index.js";
import { Equality } from "../types/equality.js";
import { shapeOf } from "../types/shape.js";
import { isFunction } from "../types/types.js";
import { getterFor, setterFor, survivesSetter, writerFor, type Setter } from "./accessors.js";
import type { Call } from "./call.js";
import type { Input } from "./input.js";
import { assignment, isConstant, startsAsObjectLiteral, takesNoArguments, type Writer } from "./members.js";

/** The option that settles what the source does not show. */
export const INPUT_OPTION = {
  type: ["idempotent", "stored"],
  doc: "For a value that the constructor changes: `idempotent` may go through it again, `stored` is put back as it is.",
} as const;

export const chosenInput = ({ options }: Field): "idempotent" | "stored" | undefined =>
  (options as { input?: "idempotent" | "stored" }).input;

/**
 * A `constant` has one possible value. What is `fresh` starts anew in each object: a cache, or a field that is left
 * out. A `callback` is bound to its object.
 */
export type Role = "state" | "constant" | "fresh" | "callback";

/** What becomes of a field's input: it is `kept`, `converted`, given to the field's `setter`, or `lost` to a later default. */
export type Arrival = "kept" | "converted" | "setter" | "lost";

/** What a field is made from, however indirectly. */
export interface Upstream<Options> {
  readonly fields: ReadonlySet<Field<Options>>;
  readonly paths: readonly string[];
}

/** Whether two inputs are the same, or one is a key of the other. */
export const overlaps = (a: string, b: string): boolean => a === b || a.startsWith(`${b}.`) || b.startsWith(`${a}.`);

export class Account<Options> {
  readonly context: Context<Options>;
  readonly call: Call<Options>;
  readonly flow: Flow;
  /** Every instance field, each after those that it is made from. */
  readonly fields: readonly Field<Options>[];
  /** What the call takes, with the options object itself where a field keeps that. */
  readonly inputs: readonly Input<Options>[];
  readonly setters: readonly Setter[];
  readonly #selected: ReadonlySet<Field<Options>>;
  readonly #byField: ReadonlyMap<Field<Options> | undefined, Input<Options>>;
  readonly #upstreams = new Map<Field<Options>, Upstream<Options>>();
  #checked: Upstream<Options> | undefined;

  constructor(context: Context<Options>, call: Call<Options>) {
    this.context = context;
    this.call = call;
    this.flow = call.flow();
    this.inputs = [...(call.whole ? [call.whole] : []), ...call.inputs];
    this.#selected = new Set(context.fields);
    this.#byField = new Map(this.inputs.map((input) => [input.field, input] as const).reverse());
    const all = context.target.fields.filter((field) => !field.static && !field.abstract);
    const withSetters = all.filter((field) => this.setterOf(field));
    this.setters = withSetters.flatMap((field) => this.setterOf(field) ?? []);
    const ordered = new Set<Field<Options>>();
    const seen = new Set<Field<Options>>();
    const add = (field: Field<Options>): void => {
      if (seen.has(field)) return;
      seen.add(field);
      this.#sourcesOf(field).fields.forEach(add);
      // What is given to a field must not be overwritten by another's setter.
      withSetters.filter((other) => this.setterOf(other)?.sets(field) && !this.setterOf(field)).forEach(add);
      ordered.add(field);
    };
    all.forEach(add);
    this.fields = [...ordered];
  }

  originOf(field: Field<Options>): Origin | undefined {
    return this.flow.originOf(field);
  }

  /** The value that a subclass gives a readonly field of its base, once and for all. */
  fixedValueOf(field: Field<Options>): Origin["fixed"] {
    return field.readonly ? this.originOf(field)?.fixed : undefined;
  }

  roleOf(field: Field<Options>): Role {
    if (isConstant(field)) return "constant";
    if (field.transient || (field.tagged && field.options.skip)) return "fresh";
    if (this.#isCallback(field)) return "callback";
    return this.#selected.has(field) || (field.holdsFunction && !field.readonly) ? "state" : "fresh";
  }

  /** A bound function, also as the default of a parameter; or an object of nothing but functions. */
  #isCallback(field: Field<Options>): boolean {
    const [origin, input] = [this.originOf(field), this.inputOf(field)];
    if (!origin?.bound) return false;
    const type = field.resolvedType;
    const isOne = origin.isBoundFunction || isFunction(type);
    if (input) return input.optional && origin.input === input.path && this.flow.lock === "none" && isOne;
    if (isOne) return true;
    const isLiteral = startsAsObjectLiteral(field) && !field.optional && !type.nullable;
    const held = [...type.fields.map(({ resolvedType }) => resolvedType), ...(type.indexed ? [type.indexed] : [])];
    return isLiteral && held.every(isFunction);
  }

  /** The parameter, or key of one, that is meant for this field. */
  inputOf(field: Field<Options> | undefined): Input<Options> | undefined {
    return field && this.#byField.get(field);
  }

  setterOf(field: Field<Options>): Setter | undefined {
    return setterFor(this.context.target, field);
  }

  /** The way in past the constructor for a field that has a setter, or is out of reach. */
  writerOf(field: Field<Options>): Writer | undefined {
    return writerFor(this.context.target, field);
  }

  arrivalOf(field: Field<Options>): Arrival | undefined {
    const input = this.inputOf(field);
    if (!input) return undefined;
    const { path } = input;
    // A generated constructor assigns it.
    if (path === undefined) return input.throughSetter ? "setter" : "kept";
    const origin = this.originOf(field);
    if (origin?.viaSetter === path && this.setterOf(field)) return "setter";
    if (origin?.input === path && origin.treatment !== "normalized") return "kept";
    const isUnknown = !origin && (this.call.isFactory === true || this.flow.unseen.length > 0);
    return isUnknown || reaches(this.ingredientsOf(field), { path }) ? "converted" : "lost";
  }

  /** All that the call makes a field's value from, its own input included. */
  ingredientsOf(field: Field<Options>): Upstream<Options> {
    const { fields = [], inputs = [] } = this.originOf(field) ?? {};
    return this.#follow(fields as readonly Field<Options>[], inputs);
  }

  /** Whether reading the field and passing that again makes an object with the same value in it. */
  survives(field: Field<Options>): boolean {
    const [arrival, setter] = [this.arrivalOf(field), this.setterOf(field)];
    const { target } = this.context;
    if (arrival === "setter" && setter && survivesSetter(target, field, setter)) return true;
    const isReadPlainly = field.reachable || getterFor(target, field)?.isPlain !== false;
    return isReadPlainly && this.isKept(field);
  }

  /** Whether the value that the field holds comes out of the call as it went in. */
  isKept(field: Field<Options>): boolean {
    const arrival = this.arrivalOf(field);
    return arrival === "kept" || (arrival !== "lost" && chosenInput(field) === "idempotent");
  }

  /** Whether the call looks at this field's value, or at what is made from it, and may refuse it. */
  isChecked({ field, path }: Pick<Input<Options>, "field" | "path">): boolean {
    const { fields, inputs } = this.flow.checked;
    this.#checked ??= this.#follow(fields as readonly Field<Options>[], inputs);
    return this.call.checksAll === true || reaches(this.#checked, { field, path });
  }

  /** Whether the call may refuse what it has itself made of this input, as a limit on a password's length may its hash. */
  mayRefuseItsOwn(input: Input<Options>): boolean {
    const { fields, inputs } = this.flow.limited;
    const isTheSameThing = input.field !== undefined && this.originOf(input.field)?.treatment !== "computed";
    return !isTheSameThing && reaches(this.#follow(fields as readonly Field<Options>[], inputs), input);
  }

  /** Whether code that was not followed gets this input, and could change it. */
  isExposed({ path, field }: Input<Options>): boolean {
    const isSettled = field !== undefined && chosenInput(field) === "idempotent";
    return path !== undefined && !isSettled && [...this.flow.exposed].some((other) => overlaps(other, path));
  }

  /** For a field that the call works out unless it is given: where that value comes from. */
  #unlessGiven(field: Field<Options>): Origin | undefined {
    return this.inputOf(field)?.optional && !this.call.whole && !chosenInput(field)
      ? this.originOf(field)?.unlessGiven
      : undefined;
  }

  /** For such a field: the test of whether it holds just that, if it can be written. */
  holdsWorkedOut(field: Field<Options>, object: string): string | undefined {
    const formula = field.reachable ? this.#unlessGiven(field)?.formula(object) : undefined;
    if (formula === undefined) return undefined;
    const isPrimitive = shapeOf(field.resolvedType).kind === "primitive";
    const same = isPrimitive ? `${this.context.global("Object")}.is` : new Equality(this.context).helper("sameValue");
    return `${same}(${field.on(object)}, ${formula})`;
  }

  /** Whether it is worked out from other fields or from inputs, and is no input of its own. */
  isDerived(field: Field<Options>): boolean {
    const { fields, paths } = this.#sourcesOf(field);
    return fields.length + paths.length > 0;
  }

  upstreamOf(field: Field<Options>): Upstream<Options> {
    const { fields, paths } = this.#sourcesOf(field);
    const upstream = this.#upstreams.get(field) ?? this.#follow(fields, paths);
    this.#upstreams.set(field, upstream);
    return upstream;
  }

  /** The statement that works a field out again on an object that is already there. */
  rework(field: Field<Options>, object: string, isInConstructor = false): string | undefined {
    if (field.keepsItself) return "";
    const origin = this.originOf(field);
    const formula = field.reachable ? origin?.formula(object) : undefined;
    if (formula === undefined) return this.#workerOf(field, origin)?.on(object).concat("();");
    return isInConstructor && !field.inherited
      ? `${field.on(object)} = ${formula};`
      : assignment(this.context, field, object, formula);
  }

  /** The method that the constructor has work it out, if that may be called again: it sets nothing else, and starts anew. */
  #workerOf(field: Field<Options>, origin: Origin | undefined): Method | undefined {
    const { target } = this.context;
    const method = (origin?.setBy === undefined ? [] : target.methodsNamed(origin.setBy)).find(
      ({ reachable, static: isStatic }) => reachable && !isStatic,
    );
    const signature = method?.signatures.find(takesNoArguments);
    if (!signature) return undefined;
    const flow = target.flowOf(signature);
    const isHarmless = (other: Field<Options>): boolean => {
      const set = flow.originOf(other);
      return !set || (this.isDerived(other) && !set.fields.includes(other));
    };
    return flow.originOf(field) && this.fields.every(isHarmless) ? method : undefined;
  }

  /** What a field follows directly. One that has an input follows only its initialiser, and the rest of its options object. */
  #sourcesOf(field: Field<Options>): { fields: readonly Field<Options>[]; paths: readonly string[] } {
    const [origin, input] = [this.originOf(field), this.inputOf(field)];
    const fields = (origin?.fields ?? []) as readonly Field<Options>[];
    if (!input && !origin?.inputs.length) return { fields, paths: [] };
    if (!input) {
      const owners = this.inputs.filter(
        ({ path }) => path !== undefined && origin?.inputs.some((used) => overlaps(used, path)),
      );
      const keepers = this.call.whole ? [] : owners.flatMap((owner) => owner.field ?? []);
      return { fields: [...fields, ...keepers], paths: origin?.inputs ?? [] };
    }
    const unlessGiven = this.#unlessGiven(field);
    if (unlessGiven) return { fields: unlessGiven.fields as readonly Field<Options>[], paths: unlessGiven.inputs };
    const isInitial = field.initializer !== undefined && !field.inConstructor && field.derived;
    return { fields: isInitial ? fields : [], paths: this.call.whole && input.path !== undefined ? [input.path] : [] };
  }

  #follow(start: readonly Field<Options>[], startPaths: readonly string[]): Upstream<Options> {
    const fields = new Set(start);
    const paths = new Set(startPaths);
    for (const field of fields) {
      const sources = this.#sourcesOf(field);
      for (const source of sources.fields) fields.add(source);
      for (const path of [...sources.paths, this.inputOf(field)?.path]) if (path !== undefined) paths.add(path);
    }
    return { fields, paths: [...paths] };
  }
}

/** Whether a field, or an input, is among what something is made from. */
export function reaches<Options>(
  { fields, paths }: Upstream<Options>,
  { field, path }: Pick<Input<Options>, "field" | "path">,
): boolean {
  return (
    (field !== undefined && fields.has(field)) || (path !== undefined && paths.some((other) => overlaps(other, path)))
  );
}
