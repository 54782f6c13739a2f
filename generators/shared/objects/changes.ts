// How each new value gets into a changed copy, and which fields then follow it.
import { literalKindOf, operand, property, quote, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { anyOf, saysUndefined } from "../code/code.js";
import { isNullable } from "../types/types.js";
import type { Setter } from "./accessors.js";
import { chosenInput, overlaps, reaches, type Account, type Upstream } from "./account.js";
import type { Input } from "./input.js";
import { bridge, type Passing } from "./passing.js";

/** A value that a changed copy may be given. */
export interface Change<Options> {
  readonly name: string;
  readonly field: Field<Options> | undefined;
  /** For a key of an options object, which need have no field. */
  readonly path?: string | undefined;
  readonly type: ResolvedType;
  /** Whether it may be `undefined`, though the field's type does not say so. */
  readonly clears?: boolean;
  /** The condition under which it is given. */
  readonly given: string;
  readonly code: string;
  /** The value if it is given, or else this one. */
  orElse(old: string): string;
}

/** A change that is a key of an object. */
export function changeIn<Options>(
  object: string,
  {
    name,
    field,
    path,
    type,
    resolvedType,
    admitsUndefined,
  }: Pick<Input<Options>, "name" | "field" | "path" | "type" | "resolvedType" | "admitsUndefined">,
): Change<Options> {
  const stored = property(object, name);
  const base = { name, field, path, type: resolvedType };
  if (admitsUndefined) {
    const [given, code] = [`${quote(name)} in ${object}`, saysUndefined(type) ? stored : `(${stored} as ${type})`];
    return { ...base, given, code, orElse: (old) => `${given} ? ${code} : ${old}` };
  }
  const mayBeNull = isNullable(type, resolvedType) || resolvedType.nullable;
  const orElse = (old: string): string =>
    mayBeNull ? `${stored} === undefined ? ${old} : ${stored}` : `${stored} ?? ${operand(old)}`;
  return { ...base, given: `${stored} !== undefined`, code: stored, orElse };
}

export interface Route<Options> {
  readonly change: Change<Options>;
  /** The input that can take it, and the code that fits it to that. */
  readonly input: Input<Options> | undefined;
  readonly adapt: (code: string) => string;
  /** Whether the constructor, or the factory, has to run for it. */
  constructs: boolean;
  /** Whether the field then has its value from the object that this makes. */
  readonly arrives: boolean;
  readonly setter: Setter | undefined;
  /** The constructor's conversion, written again for the copy. */
  readonly convert?: (code: string) => string | undefined;
}

/** A derived field, and the changes that it follows: by being taken from the constructed object, or by a statement. */
export interface Follower<Options> {
  readonly field: Field<Options>;
  readonly made: readonly Route<Options>[];
  readonly reworked: readonly Route<Options>[];
}

export interface Plan<Options> {
  readonly routes: readonly Route<Options>[];
  readonly followers: readonly Follower<Options>[];
  /** What cannot be kept to. */
  readonly staleFields: readonly { readonly message: string; readonly at: Field<Options> | undefined }[];
}

export type Passings<Options> = ReadonlyMap<Input<Options>, Passing<Options> | undefined>;

/** With `isConstructed`, the constructor runs in any case. */
export function planChanges<Options>(
  account: Account<Options>,
  passings: Passings<Options>,
  changes: readonly Change<Options>[],
  isConstructed: boolean,
): Plan<Options> {
  const staleFields: { message: string; at: Field<Options> | undefined }[] = [];
  const [missing] = [...passings].flatMap(([input, passing]) => (passing ? [] : [input]));
  const routes = changes.map((change): Route<Options> => {
    const route = routeOf(account, change, !missing, isConstructed);
    const { input, adapt, arrives } = route;
    const { field, name } = change;
    if (!field || input?.path === undefined || !arrives || isConvertedRight(account, passings, field, input))
      return route;
    const { path } = input;
    const convert = (code: string): string | undefined =>
      account.originOf(field)?.formula("copy", { input: path, code: adapt(code) });
    if (field.reachable && convert("value") !== undefined) return { ...route, arrives: false, convert };
    const message = `A changed "${name}" is converted with a value that the constructor cannot be given again.`;
    if (!chosenInput(field)) staleFields.push({ message, at: field });
    return route;
  });
  for (const { change, constructs, setter } of missing ? routes : []) {
    const { field, name } = change;
    const input = account.inputOf(field);
    const isPassedBy =
      field &&
      input &&
      !constructs &&
      !setter &&
      (account.isChecked(input) || account.arrivalOf(field) === "converted");
    const message = `A changed "${name}" cannot go through the constructor, as no field keeps its parameter "${missing?.name}".`;
    if (isPassedBy && chosenInput(field) !== "stored") staleFields.push({ message, at: field });
  }

  const followers = account.fields.flatMap((field): Follower<Options>[] => {
    if (!account.isDerived(field)) return [];
    const upstream = account.upstreamOf(field);
    const triggers = routes.filter(({ change, input, setter }) => {
      const source = { field: change.field, path: change.path ?? input?.path };
      return change.field !== field && reaches(upstream, source) && !setter?.sets(field);
    });
    if (triggers.length === 0) return [];
    const isWorkedOut = account.holdsWorkedOut(field, "copy") !== undefined;
    const isOwnInput = account.inputOf(field) !== undefined && !account.call.whole && !isWorkedOut;
    const isBound = account.roleOf(field) === "callback" && !isConstructed;
    const canBeMade = triggers.filter(
      (route) => !isOwnInput && !isBound && isMadeRight(account, passings, field, route),
    );
    const hasFormula = !isWorkedOut && account.rework(field, "copy") !== undefined;
    const isMadeAnyway =
      canBeMade.length === triggers.length && (isConstructed || triggers.every(({ constructs }) => constructs));
    if (hasFormula && !isMadeAnyway && !account.inputOf(field)?.path?.includes("."))
      return [{ field, made: [], reworked: triggers }];
    for (const route of canBeMade) route.constructs = true;
    const stale = triggers.find((route) => !canBeMade.includes(route));
    const message = `"${field.name}" is made from "${stale?.change.name}", and cannot be worked out again when that changes.`;
    // Of two fields that a generated constructor assigns, that has warned already.
    const isKnown = !hasFormula && [account.inputOf(field), stale?.input].every((one) => one && one.path === undefined);
    if (stale && !isKnown && chosenInput(field) !== "stored") staleFields.push({ message, at: field });
    return [{ field, made: canBeMade, reworked: [] }];
  });
  return { routes, followers, staleFields };
}

function routeOf<Options>(
  account: Account<Options>,
  change: Change<Options>,
  canConstruct: boolean,
  isConstructed: boolean,
): Route<Options> {
  const { field, path, type } = change;
  const meant = account.inputOf(field) ?? account.inputs.find((other) => path !== undefined && other.path === path);
  const adapt = meant && canConstruct ? bridge(type, meant.resolvedType, meant.optional) : undefined;
  const input = adapt && meant;
  const arrival = field ? account.arrivalOf(field) : "kept";
  const own = field && account.setterOf(field);
  const setter =
    own?.resolvedType.accepts(type) || (field?.optional && own?.resolvedType.accepts(type.nonNull)) ? own : undefined;
  const base = { change, input, adapt: adapt ?? ((code: string) => code) };
  if (!input) return { ...base, constructs: false, arrives: false, setter };
  const isKey = account.call.whole !== undefined && input !== account.call.whole;
  const constructs = account.isChecked(input) || isKey;
  // The setter is the one way in: the constructor takes its place only where it calls it on a new object.
  if (setter && (arrival !== "setter" || setter.accumulates || !constructs))
    return { ...base, constructs, arrives: false, setter };
  const origin = field && account.originOf(field);
  const isTreated = input.path !== undefined && (origin?.treatment !== "stored" || origin.replaces !== undefined);
  const needsIt = arrival !== "lost" && (isTreated || arrival !== "kept" || !field?.resolvedType.accepts(type));
  return {
    ...base,
    constructs: constructs || needsIt || (isConstructed && arrival !== "lost"),
    arrives: arrival !== "lost",
    setter: undefined,
  };
}

/** Whether nothing can have changed it since the constructor gave it the value that it always gives. */
export const isSettled = ({ readonly, initializer }: Field): boolean =>
  readonly && initializer !== undefined && literalKindOf(initializer) === "primitive";

/** Whether the constructor, given this change and the rest as it can be read, works a field out as the original would. */
function isMadeRight<Options>(
  account: Account<Options>,
  passings: Passings<Options>,
  field: Field<Options>,
  route: Route<Options>,
): boolean {
  const { input, change, setter } = route;
  const isThroughSetter = change.field !== undefined && account.arrivalOf(change.field) === "setter";
  if (!input || route.convert || (setter && !isThroughSetter && setter.treatment !== "stored")) return false;
  return isGivenAgain(account, passings, account.upstreamOf(field), input);
}

/** Not where the conversion uses something that a new object makes up anew, as a hash does its salt. */
function isConvertedRight<Options>(
  account: Account<Options>,
  passings: Passings<Options>,
  field: Field<Options>,
  input: Input<Options>,
): boolean {
  const isConverted = account.arrivalOf(field) === "converted" && !account.call.whole;
  return !isConverted || isGivenAgain(account, passings, account.ingredientsOf(field), input);
}

/** Whether a constructor has all of this, but for one input, as the original has it. */
function isGivenAgain<Options>(
  account: Account<Options>,
  passings: Passings<Options>,
  { fields, paths }: Upstream<Options>,
  input: Input<Options>,
): boolean {
  const others = account.inputs.filter(
    (other) => other !== input && paths.some((path) => other.path !== undefined && overlaps(path, other.path)),
  );
  const isAsItWas = (source: Field<Options>): boolean =>
    account.inputOf(source) !== undefined ||
    account.isDerived(source) ||
    isSettled(source) ||
    account.roleOf(source) !== "state";
  return others.every((other) => passings.get(other)?.isFaithful) && [...fields].every(isAsItWas);
}

/** The fields whose value is the constructed object's, each with the changes that make it so. */
export function takenIn<Options>({ routes, followers }: Plan<Options>): Map<Field<Options>, Route<Options>[]> {
  const taken = new Map(followers.filter(({ made }) => made.length > 0).map(({ field, made }) => [field, [...made]]));
  for (const route of routes.filter(({ constructs, arrives }) => constructs && arrives)) {
    const { field } = route.change;
    if (field) taken.set(field, [route, ...(taken.get(field) ?? [])]);
  }
  return taken;
}

export const givenAmong = <Options>(routes: readonly Route<Options>[]): string =>
  anyOf(routes.map(({ change }) => change.given));
