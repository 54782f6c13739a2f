import type { Context, Field, Flow, Method, Parameter, Signature } from "../../../src/kit/index.js";
import { list, literalKey } from "../code/code.js";
import { includesKind, isPlainObject } from "../types/types.js";
import { admitsUndefined, inputFrom, type Input, type Value, type ValueOf } from "./input.js";
import { readerOf } from "./members.js";
import { parameterInput, storingFieldOf, withStoringField } from "./parameters.js";

/** A constructor, factory or function, described by its inputs and by how to pass them as arguments. */
export interface Callable<Options> {
  readonly inputs: readonly Input<Options>[];
  /** The fields that a call sets. */
  readonly filled: readonly Field<Options>[];
  /** The options object whose keys are the inputs, if a field stores the whole object. */
  readonly whole?: Input<Options> | undefined;
  /** The options object whose keys are the inputs, whether or not a field stores it. */
  readonly options?: Input<Options> | undefined;
  readonly isFactory?: boolean;
  /** Whether every changed value must go through this callable, because its purpose is to validate them. */
  readonly checksAll?: boolean;
  /** What the code does to the fields. Only for the constructor or factory of a class. */
  flow(): Flow;
  /** Writes the arguments. If `whole` has a value, the values of the keys are merged over it. */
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

export function callableOf<Options>(
  context: Context<Options>,
  signature: Signature<Options> | undefined,
  splitsOptions = true,
): Callable<Options> {
  const parameters = signature?.parameters ?? [];
  const [only] = parameters;
  const flow = (): Flow => context.target.flowOf(signature);
  if (splitsOptions && only && parameters.length === 1 && isOptionsObject(context, only))
    return { ...optionsCallable(context, only), flow };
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

/** Writes an object literal. A key whose value is not given is left out, and not set to `undefined`. */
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

/** Whether the parameter is like `Partial<User>` in `User`'s constructor, whose keys include the methods. */
function isPartialInstance(context: Context, parameter: Parameter): boolean {
  const { fields, methods } = parameter.resolvedType.nonNull;
  const isOwn = ({ name, optional }: Field | Method): boolean => optional && context.target.resolvedType.has(name);
  return methods.length > 0 && [...fields, ...methods].every(isOwn) && !storingFieldOf(context, parameter).field;
}

/** Whether the parameter is plain data whose keys can be offered as separate inputs. */
function isOptionsObject(context: Context, parameter: Parameter): boolean {
  const { tagged, rest, initializer = "{}", resolvedType } = parameter;
  const type = resolvedType.nonNull;
  // A parameter with a default other than `{}` stays whole, or that default would be lost.
  const isData = isPlainObject(type) || isPartialInstance(context, parameter);
  if (tagged || rest || initializer !== "{}" || !isData || type.indexed || type.fields.length === 0) return false;
  return isReleasedAsKeys(context, parameter) || canBeBoth(context, parameter);
}

/** Whether a stored options object and its keys can both be inputs, with no name clash and no tag ignored. */
function canBeBoth(context: Context, parameter: Parameter): boolean {
  const { field } = storingFieldOf(context, parameter);
  const isFree = ({ name, key, tagged }: Field): boolean =>
    !tagged &&
    key === name &&
    !key.startsWith("[") &&
    !(name in Object.prototype) &&
    ![parameter.name, "build", "merge", "fork", "then"].includes(name) &&
    !storingFieldOf(context, parameter, name).field;
  const { resolvedType } = parameter;
  return !field?.tagged && !includesKind(resolvedType, "null", "undefined") && resolvedType.fields.every(isFree);
}

// Earlier releases split parameters with such names into their keys. Users' code depends on those signatures.
const RELEASED_AS_KEYS = /opt|config|cfg|settings|props|params|args|init|input/i;

function isReleasedAsKeys(context: Context, parameter: Parameter): boolean {
  const { field, converted } = storingFieldOf(context, parameter);
  return !field || converted || RELEASED_AS_KEYS.test(`${parameter.name} ${parameter.resolvedType.nonNull.name}`);
}

/** Whether a generated constructor or `of` takes an options object's keys, and not the object. It cannot take both. */
export const hasKeysAsInputs = (context: Context, { parameters: [first] }: Signature): boolean =>
  first !== undefined && isReleasedAsKeys(context, first);

function optionsCallable<Options>(
  context: Context<Options>,
  parameter: Parameter<Options>,
): Omit<Callable<Options>, "flow"> {
  const { field: holder, converted } = storingFieldOf(context, parameter);
  const whole = holder && !converted ? readerOf(context.target, holder) : undefined;
  const { fields, accessors } = parameter.resolvedType.nonNull;
  const isPartial = isPartialInstance(context, parameter);
  const keys = [...fields, ...accessors].filter(
    ({ name }) => !isPartial || storingFieldOf(context, parameter, name).field,
  );
  const entries = keys.map((key): [string, Input<Options>] => {
    const { field } = storingFieldOf(context, parameter, key.name);
    const options = (key.tagged || !field ? key.options : field.options) as Field<Options>["options"];
    const bare = {
      ...inputFrom(key, options),
      optional: key.optional,
      path: `0.${key.name}`,
      admitsUndefined: admitsUndefined(key),
      skipped: options.skip,
    };
    const input = withStoringField(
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
  // If the constructor converts the object, offer it as an input only when no key has a field of its own.
  const isWhole = whole ?? (holder && inputs.every(({ field }) => !field));
  const object = isWhole ? parameterInput(context, parameter, 0) : undefined;
  const under = isPartial
    ? { ...parameterInput(context, parameter, 0), optional: true, isBaseObject: true }
    : undefined;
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
