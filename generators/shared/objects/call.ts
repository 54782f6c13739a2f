import {
  publicNameOf,
  unionMembersIn,
  type Context,
  type Field,
  type Flow,
  type Method,
  type Parameter,
  type Signature,
  type Target,
} from "../../../src/kit/index.js";
import { list, literalKey } from "../code/code.js";
import { includesKind, isOpen, isPlainObject } from "../types/types.js";
import { readerForSetter, setterFor } from "./accessors.js";
import { admitsUndefined, explicitDefault, inputFrom, type Input, type Value, type ValueOf } from "./input.js";
import { readerOf } from "./members.js";

/** The inputs of a function or constructor, and the arguments that pass them. */
export interface Call<Options> {
  readonly inputs: readonly Input<Options>[];
  /** The fields that the call fills. */
  readonly filled: readonly Field<Options>[];
  /** The options object that the inputs are the keys of, where a field keeps that. */
  readonly whole?: Input<Options> | undefined;
  /** That parameter, whether or not a field keeps it. */
  readonly options?: Input<Options> | undefined;
  readonly isFactory?: boolean;
  /** Whether it is there to check, so that every changed value has to go through it. */
  readonly checksAll?: boolean;
  /** For the constructor or factory of a class. */
  flow(): Flow;
  /** Where `whole` has a value, the keys are laid over that. */
  arguments(valueOf: ValueOf<Options>): string[];
}

const LAY_OVER = `/** The object itself, unless a key differs. A collection with the same items does not. */
function layOver<Whole extends object>(whole: Whole | undefined, keys: object): Whole {
  const source: object = whole ?? {};
  const itemsOf = (value: unknown): unknown[] =>
    value instanceof Map ? [...value.keys(), ...value.values()] : value instanceof Set || Array.isArray(value) ? [...value] : [value];
  const isKept = ([key, value]: [string, unknown]): boolean => {
    const [now, before] = [itemsOf(value), itemsOf(Reflect.get(source, key))];
    return typeof value === typeof Reflect.get(source, key) && now.length === before.length && now.every((item, index) => Object.is(item, before[index]));
  };
  return whole && Object.entries(keys).every(isKept) ? whole : ({ ...whole, ...keys } as Whole);
}`;

/** The overload to call: the tagged one, or the one whose parameters include all the others'. */
export function chooseOverload<Chosen extends Signature>(
  context: Context,
  overloads: readonly Chosen[],
  what: string,
): Chosen | undefined {
  const current = overloads.filter(({ doc }) => !doc.includes("@deprecated"));
  const candidates = current.length > 0 ? current : overloads;
  const extendsOther = (wide: Signature, { parameters }: Signature): boolean =>
    parameters.every(
      ({ name, type }, index) => wide.parameters[index]?.name === name && wide.parameters[index].type === type,
    );
  const chosen =
    overloads.find(({ tagged }) => tagged) ??
    candidates.find((wide) => candidates.every((other) => extendsOther(wide, other)));
  if (chosen || overloads.length === 0) return chosen;
  context.error({
    code: "ambiguous-overload",
    message: `${what} has ${overloads.length} overloads, and none includes the others.`,
    remedy: `Put the @geci tag on the overload to use, or name a static method to call with factory="...".`,
    at: overloads[0],
  });
  return overloads[0];
}

export function callOf<Options>(
  context: Context<Options>,
  signature: Signature<Options> | undefined,
  takesApart = true,
): Call<Options> {
  const parameters = signature?.parameters ?? [];
  const [only] = parameters;
  const flow = (): Flow => context.target.flowOf(signature);
  if (takesApart && only && parameters.length === 1 && isOptionsObject(context, only))
    return { ...optionsCall(context, only), flow };
  const inputs = parameters.map((parameter, index) => parameterInput(context, parameter, index));
  return {
    flow,
    inputs,
    filled: inputs.flatMap(({ field }) => field ?? []),
    arguments(valueOf) {
      const values = inputs.map((input) => argument(input, valueOf(input)));
      return values.slice(0, values.findLastIndex((value) => value !== "undefined") + 1);
    },
  };
}

export function argument({ absent, rest }: Input<unknown>, value: Value | undefined): string {
  if (!value) return absent ?? "undefined";
  if (absent !== undefined && value.given) return `${value.given} ? ${value.code} : ${absent}`;
  if (rest) return value.given ? `...(${value.given} ? ${value.code} : [])` : `...(${value.code})`;
  return value.given ? (value.orUndefined ?? `${value.given} ? ${value.code} : undefined`) : value.code;
}

/** An object literal in which a key that is not given is absent, not `undefined`. */
export function objectOf<Options>(
  entries: readonly (readonly [key: string, input: Input<Options>])[],
  valueOf: ValueOf<Options>,
  first: readonly string[] = [],
): string {
  const properties = entries.flatMap(([key, input]) => {
    const value = valueOf(input);
    const name = literalKey(key);
    if (!value) return [];
    return value.given
      ? `...(${value.given} && { ${name}: ${value.code} })`
      : name === value.code
        ? name
        : `${name}: ${value.code}`;
  });
  return list("{", [...first, ...properties], "}");
}

type FieldIndex<Options> = Record<"byName" | "byPublicName", ReadonlyMap<string, Field<Options>>>;

const fieldIndexes = new WeakMap<object, FieldIndex<unknown>>();

function instanceFieldsOf<Options>(target: Target<Options>): FieldIndex<Options> {
  if (!fieldIndexes.has(target)) {
    const fields = target.fields.filter((field) => !field.static);
    fieldIndexes.set(target, {
      byName: new Map(fields.map((field) => [field.name, field])),
      byPublicName: new Map(fields.map((field) => [field.publicName, field])),
    });
  }
  return fieldIndexes.get(target) as FieldIndex<Options>;
}

/** The field that keeps a parameter: the one that the constructor's code shows, or else the one of its name. */
function keeperOf<Options>(
  context: Context<Options>,
  parameter: Parameter,
  key?: string,
): { field?: Field<Options> | undefined; converted: boolean } {
  const { field: stored, converted = false } = parameter.storage(key);
  const { byName, byPublicName } = instanceFieldsOf(context.target);
  const named = (name: string | undefined): Field<Options> | undefined =>
    name === undefined ? undefined : (byName.get(name) ?? byPublicName.get(publicNameOf(name)));
  const namesake = named(key ?? parameter.name);
  return {
    field: converted ? namesake : (named(stored) ?? namesake),
    converted: converted && (!namesake || stored === undefined || named(stored) === namesake),
  };
}

function kept<Options>(
  context: Context<Options>,
  input: Input<Options>,
  parameter: Parameter,
  key?: string,
): Input<Options> {
  const { field } = keeperOf(context, parameter, key);
  const initializer =
    input.initializer ?? parameter.storage(key).fallback ?? (input.optional ? field?.initializer : undefined);
  const reader = field && readerForSetter(context.target, field, setterFor(context.target, field));
  const fits = reader && input.resolvedType.accepts(input.optional ? reader.resolvedType.nonNull : reader.resolvedType);
  return {
    ...input,
    field,
    initializer,
    hasDefault: input.optional && initializer !== undefined,
    doc: input.doc || (field?.doc ?? ""),
    read: fits ? reader.code : undefined,
    skipped:
      input.skipped ||
      (field !== undefined &&
        (field.options.skip || (input.optional && !context.fields.includes(field) && !field.holdsFunction))),
  };
}

function parameterInput<Options>(
  context: Context<Options>,
  parameter: Parameter<Options>,
  index: number,
): Input<Options> {
  const { name, readType, resolvedType, rest, initializer, doc, tagged } = parameter;
  const { field } = keeperOf(context, parameter);
  const { imported, constructors } = context.target;
  const generatedFor = constructors.some(({ generatedBy }) => generatedBy) ? field : undefined;
  // Before a required parameter, a generated constructor cannot mark a field's default with a `?`.
  const isDefaulted =
    !parameter.optional &&
    generatedFor !== undefined &&
    (generatedFor.optional || generatedFor.initializer !== undefined) &&
    unionMembersIn(readType).includes("undefined");
  const optional = parameter.optional || isDefaulted;
  const input: Input<Options> = {
    // A generated constructor renames a field such as `default`, which no parameter can be called.
    name: generatedFor?.publicName ?? publicNameOf(name),
    type: readType,
    resolvedType,
    parameter,
    path: String(index),
    // To an optional parameter, undefined is the same as nothing.
    admitsUndefined: optional
      ? initializer === undefined
      : isOpen(resolvedType) || includesKind(resolvedType, "undefined"),
    ...{ optional: optional || rest, rest, hasDefault: false, initializer, skipped: parameter.options.skip, doc },
    foreign: imported || constructors.some(({ inherited }) => inherited),
    absent:
      field && optional && constructors.some(({ generatedBy, inherited }) => generatedBy && !inherited)
        ? explicitDefault(field)
        : undefined,
    at: tagged || !field?.tagged ? parameter : field,
    options: tagged || !field ? parameter.options : field.options,
  };
  return kept(context, input, parameter);
}

/** `Partial<User>` in `User`'s constructor, which has the class's methods among its keys. */
function isPartialInstance(context: Context, parameter: Parameter): boolean {
  const { fields, methods } = parameter.resolvedType.nonNull;
  const isOwn = ({ name, optional }: Field | Method): boolean => optional && context.target.resolvedType.has(name);
  return methods.length > 0 && [...fields, ...methods].every(isOwn) && !keeperOf(context, parameter).field;
}

/** Plain data whose keys can be given one by one. */
function isOptionsObject(context: Context, parameter: Parameter): boolean {
  const { tagged, rest, initializer = "{}", resolvedType } = parameter;
  const type = resolvedType.nonNull;
  // A default of its own would be lost among the keys.
  const isData = isPlainObject(type) || isPartialInstance(context, parameter);
  if (tagged || rest || initializer !== "{}" || !isData || type.indexed || type.fields.length === 0) return false;
  return isReleasedAsKeys(context, parameter) || canBeBoth(context, parameter);
}

/** For one that a field keeps: whether its keys can be offered beside it, with no name wanted twice and no tag lost. */
function canBeBoth(context: Context, parameter: Parameter): boolean {
  const { field } = keeperOf(context, parameter);
  const isFree = ({ name, key, tagged }: Field): boolean =>
    !tagged &&
    key === name &&
    !(name in Object.prototype) &&
    ![parameter.name, "build", "merge", "fork", "then"].includes(name) &&
    !keeperOf(context, parameter, name).field;
  const { resolvedType } = parameter;
  return !field?.tagged && !includesKind(resolvedType, "null", "undefined") && resolvedType.fields.every(isFree);
}

// Where only one form can be offered, the released signatures of such parameters have their keys, and must stay.
const RELEASED_AS_KEYS = /opt|config|cfg|settings|props|params|args|init|input/i;

function isReleasedAsKeys(context: Context, parameter: Parameter): boolean {
  const { field, converted } = keeperOf(context, parameter);
  return !field || converted || RELEASED_AS_KEYS.test(`${parameter.name} ${parameter.resolvedType.nonNull.name}`);
}

/** For a generated constructor or `of`, which can take an options object or its keys, but not both. */
export const hasKeysAsInputs = (context: Context, { parameters: [first] }: Signature): boolean =>
  first !== undefined && isReleasedAsKeys(context, first);

function optionsCall<Options>(context: Context<Options>, parameter: Parameter<Options>): Omit<Call<Options>, "flow"> {
  const { field: holder, converted } = keeperOf(context, parameter);
  const whole = holder && !converted ? readerOf(context.target, holder) : undefined;
  const { fields, accessors } = parameter.resolvedType.nonNull;
  const isPartial = isPartialInstance(context, parameter);
  const keys = [...fields, ...accessors].filter(({ name }) => !isPartial || keeperOf(context, parameter, name).field);
  const entries = keys.map((key): [string, Input<Options>] => {
    const { field } = keeperOf(context, parameter, key.name);
    const options = (key.tagged || !field ? key.options : field.options) as Field<Options>["options"];
    const bare = {
      ...inputFrom(key, options),
      optional: key.optional,
      path: `0.${key.name}`,
      admitsUndefined: admitsUndefined(key),
      skipped: options.skip,
    };
    const input = kept(
      context,
      { ...bare, foreign: context.target.imported || field?.inherited === true },
      parameter,
      key.name,
    );
    const isInWhole =
      whole &&
      !includesKind(whole.resolvedType, "undefined", "null") &&
      parameter.resolvedType.accepts(whole.resolvedType);
    return [
      key.key,
      { ...input, read: input.read ?? (isInWhole ? (object) => key.on(whole.code(object)) : undefined) },
    ];
  });
  const inputs = entries.map(([, input]) => input);
  // What the constructor converts it to is no guide to the keys, where those have fields of their own.
  const isWhole = whole ?? (holder && inputs.every(({ field }) => !field));
  const object = isWhole ? parameterInput(context, parameter, 0) : undefined;
  const under = isPartial ? { ...parameterInput(context, parameter, 0), optional: true, underlies: true } : undefined;
  return {
    inputs: under ? [under, ...inputs] : inputs,
    whole: object,
    options: isPartial || parameter.destructured ? undefined : (object ?? parameterInput(context, parameter, 0)),
    filled: [...(holder && !converted ? [holder] : []), ...inputs.flatMap(({ field }) => field ?? [])],
    arguments(valueOf) {
      const [first, given] = [under && valueOf(under), object && valueOf(object)];
      const keys = objectOf(entries, valueOf, first ? [`...(${first.code})`] : []);
      if (!object || !given) return [keys];
      const code = argument(object, given);
      return [inputs.some(valueOf) ? `${context.helper("layOver", LAY_OVER)}(${code}, ${keys})` : code];
    },
  };
}
