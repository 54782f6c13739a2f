// Analyses a class's state: how each field gets its value, whether the value is changed on the way, and what it depends
// on.
import type { Context, Field, Flow, Method, Origin } from "../../../src/kit/index.js";
import { Equality } from "../types/equality.js";
import { shapeOf } from "../types/shape.js";
import { isFunction } from "../types/types.js";
import { getterFor, setterFor, survivesSetter, writerFor, type Setter } from "./accessors.js";
import type { Callable } from "./callable.js";
import type { Input } from "./input.js";
import { assignment, isConstant, startsAsObjectLiteral, takesNoArguments, type Writer } from "./members.js";

/** The `input` option, by which the user states what the analysis cannot tell from the source. */
export const INPUT_OPTION = {
  type: ["idempotent", "stored"],
  doc: "If the constructor converts a value: `idempotent` lets a copy pass it again, and `stored` assigns it to the copy unchanged.",
} as const;

export const chosenInput = ({ options }: Field): "idempotent" | "stored" | undefined =>
  (options as { input?: "idempotent" | "stored" }).input;

/**
 * How a copy treats a field. A `constant` has one possible value. A `fresh` field starts anew in each object, as a
 * cache or a skipped field does. A `callback` is bound to its object.
 */
export type Role = "state" | "constant" | "fresh" | "callback";

/** What happens to a field's input: `kept` as it is, `converted`, passed to a `setter`, or `lost` by overwriting. */
export type InputHandling = "kept" | "converted" | "setter" | "lost";

/** The fields and input paths that a field is computed from, directly or indirectly. */
export interface Dependencies<Options> {
  readonly fields: ReadonlySet<Field<Options>>;
  readonly paths: readonly string[];
}

/** Whether two inputs are the same, or one is a key of the other. */
export const overlaps = (a: string, b: string): boolean => a === b || a.startsWith(`${b}.`) || b.startsWith(`${a}.`);

export class FieldAnalysis<Options> {
  readonly context: Context<Options>;
  readonly callable: Callable<Options>;
  readonly flow: Flow;
  /** Every instance field, sorted so that each comes after the fields that it depends on. */
  readonly fields: readonly Field<Options>[];
  /** The callable's inputs, preceded by the whole options object if a field stores that. */
  readonly inputs: readonly Input<Options>[];
  readonly setters: readonly Setter[];
  readonly #selected: ReadonlySet<Field<Options>>;
  readonly #byField: ReadonlyMap<Field<Options> | undefined, Input<Options>>;
  readonly #dependencies = new Map<Field<Options>, Dependencies<Options>>();
  #checked: Dependencies<Options> | undefined;

  constructor(context: Context<Options>, callable: Callable<Options>) {
    this.context = context;
    this.callable = callable;
    this.flow = callable.flow();
    this.inputs = [...(callable.whole ? [callable.whole] : []), ...callable.inputs];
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
      // A setter that also sets this field must run first, or it would overwrite this field's value.
      withSetters.filter((other) => this.setterOf(other)?.sets(field) && !this.setterOf(field)).forEach(add);
      ordered.add(field);
    };
    all.forEach(add);
    this.fields = [...ordered];
  }

  originOf(field: Field<Options>): Origin | undefined {
    return this.flow.originOf(field);
  }

  /** The literal that a subclass gives to a readonly field of its base class. */
  fixedValueOf(field: Field<Options>): Origin["fixed"] {
    return field.readonly ? this.originOf(field)?.fixed : undefined;
  }

  roleOf(field: Field<Options>): Role {
    if (isConstant(field)) return "constant";
    if (field.transient || (field.tagged && field.options.skip)) return "fresh";
    if (this.#isCallback(field)) return "callback";
    return this.#selected.has(field) || (field.holdsFunction && !field.readonly) ? "state" : "fresh";
  }

  /** Whether the field holds a bound function, perhaps as a parameter's default, or an object of only functions. */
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

  /** The parameter, or the key of an options object, that supplies this field. */
  inputOf(field: Field<Options> | undefined): Input<Options> | undefined {
    return field && this.#byField.get(field);
  }

  setterOf(field: Field<Options>): Setter | undefined {
    return setterFor(this.context.target, field);
  }

  /** The setter to use after construction: a hand-written one, or a generated one for an inaccessible field. */
  writerOf(field: Field<Options>): Writer | undefined {
    return writerFor(this.context.target, field);
  }

  handlingOf(field: Field<Options>): InputHandling | undefined {
    const input = this.inputOf(field);
    if (!input) return undefined;
    const { path } = input;
    // An input with no path is assigned by a generated constructor.
    if (path === undefined) return input.throughSetter ? "setter" : "kept";
    const origin = this.originOf(field);
    if (origin?.viaSetter === path && this.setterOf(field)) return "setter";
    if (origin?.input === path && origin.treatment !== "normalized") return "kept";
    const isUnknown = !origin && (this.callable.isFactory === true || this.flow.unseen.length > 0);
    return isUnknown || reaches(this.valueSourcesOf(field), { path }) ? "converted" : "lost";
  }

  /** Everything that the callable computes a field's value from, including the field's own input. */
  valueSourcesOf(field: Field<Options>): Dependencies<Options> {
    const { fields = [], inputs = [] } = this.originOf(field) ?? {};
    return this.#follow(fields as readonly Field<Options>[], inputs);
  }

  /** Whether reading the field and passing the result to the callable gives a new object the same value. */
  survives(field: Field<Options>): boolean {
    const [handling, setter] = [this.handlingOf(field), this.setterOf(field)];
    const { target } = this.context;
    if (handling === "setter" && setter && survivesSetter(target, field, setter)) return true;
    const isReadPlainly = field.reachable || getterFor(target, field)?.isPlain !== false;
    return isReadPlainly && this.isKept(field);
  }

  /** Whether the field's stored value can be passed to the callable again without being changed. */
  isKept(field: Field<Options>): boolean {
    const handling = this.handlingOf(field);
    return handling === "kept" || (handling !== "lost" && chosenInput(field) === "idempotent");
  }

  /** Whether the callable validates this input, or a value computed from it, and so may throw. */
  isChecked({ field, path }: Pick<Input<Options>, "field" | "path">): boolean {
    const { fields, inputs } = this.flow.checked;
    this.#checked ??= this.#follow(fields as readonly Field<Options>[], inputs);
    return this.callable.checksAll === true || reaches(this.#checked, { field, path });
  }

  /** Whether the callable may reject its own output, as a limit on a password's length may reject the hash. */
  mayRejectOwnOutput(input: Input<Options>): boolean {
    const { fields, inputs } = this.flow.limited;
    const isTheSameThing = input.field !== undefined && this.originOf(input.field)?.treatment !== "computed";
    return !isTheSameThing && reaches(this.#follow(fields as readonly Field<Options>[], inputs), input);
  }

  /** Whether this input is passed to code that was not analysed, and which could change it. */
  isExposed({ path, field }: Input<Options>): boolean {
    const isSettled = field !== undefined && chosenInput(field) === "idempotent";
    return path !== undefined && !isSettled && [...this.flow.exposed].some((other) => overlaps(other, path));
  }

  /** For an optional input with a computed default, as in `total ?? sum(prices)`: where the default comes from. */
  #unlessGiven(field: Field<Options>): Origin | undefined {
    return this.inputOf(field)?.optional && !this.callable.whole && !chosenInput(field)
      ? this.originOf(field)?.unlessGiven
      : undefined;
  }

  /** Writes a test of whether the field still equals its computed default. Returns undefined if there is none. */
  holdsComputedDefault(field: Field<Options>, object: string): string | undefined {
    const formula = field.reachable ? this.#unlessGiven(field)?.formula(object) : undefined;
    if (formula === undefined) return undefined;
    const isPrimitive = shapeOf(field.resolvedType).kind === "primitive";
    const same = isPrimitive ? `${this.context.global("Object")}.is` : new Equality(this.context).helper("sameValue");
    return `${same}(${field.on(object)}, ${formula})`;
  }

  /** Whether the field is computed from other fields or from their inputs. */
  isDerived(field: Field<Options>): boolean {
    const { fields, paths } = this.#sourcesOf(field);
    return fields.length + paths.length > 0;
  }

  dependenciesOf(field: Field<Options>): Dependencies<Options> {
    const { fields, paths } = this.#sourcesOf(field);
    const dependencies = this.#dependencies.get(field) ?? this.#follow(fields, paths);
    this.#dependencies.set(field, dependencies);
    return dependencies;
  }

  /** Writes a statement that recomputes a field on an existing object. Returns undefined if that is impossible. */
  recompute(field: Field<Options>, object: string, isInConstructor = false): string | undefined {
    if (field.keepsItself) return "";
    const origin = this.originOf(field);
    const formula = field.reachable ? origin?.formula(object) : undefined;
    if (formula === undefined) return this.#computingMethodOf(field, origin)?.on(object).concat("();");
    return isInConstructor && !field.inherited
      ? `${field.on(object)} = ${formula};`
      : assignment(this.context, field, object, formula);
  }

  /**
   * The method that the constructor calls to compute the field, if calling it again is safe: it sets only derived
   * fields, and does not use their old values.
   */
  #computingMethodOf(field: Field<Options>, origin: Origin | undefined): Method | undefined {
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

  /** A field's direct dependencies. If it has an input, only its default and its options object count. */
  #sourcesOf(field: Field<Options>): { fields: readonly Field<Options>[]; paths: readonly string[] } {
    const [origin, input] = [this.originOf(field), this.inputOf(field)];
    const fields = (origin?.fields ?? []) as readonly Field<Options>[];
    if (!input && !origin?.inputs.length) return { fields, paths: [] };
    if (!input) {
      const owners = this.inputs.filter(
        ({ path }) => path !== undefined && origin?.inputs.some((used) => overlaps(used, path)),
      );
      const storingFields = this.callable.whole ? [] : owners.flatMap((owner) => owner.field ?? []);
      return { fields: [...fields, ...storingFields], paths: origin?.inputs ?? [] };
    }
    const unlessGiven = this.#unlessGiven(field);
    if (unlessGiven) return { fields: unlessGiven.fields as readonly Field<Options>[], paths: unlessGiven.inputs };
    const isInitial = field.initializer !== undefined && !field.inConstructor && field.derived;
    return {
      fields: isInitial ? fields : [],
      paths: this.callable.whole && input.path !== undefined ? [input.path] : [],
    };
  }

  #follow(start: readonly Field<Options>[], startPaths: readonly string[]): Dependencies<Options> {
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

/** Whether a field or an input is among the dependencies. */
export function reaches<Options>(
  { fields, paths }: Dependencies<Options>,
  { field, path }: Pick<Input<Options>, "field" | "path">,
): boolean {
  return (
    (field !== undefined && fields.has(field)) || (path !== undefined && paths.some((other) => overlaps(other, path)))
  );
}
