// Converts one object to another, property by property.
import { quote, type ResolvedType } from "../../src/kit/index.js";
import { list, returned } from "../shared/code/code.js";
import type { Input, Value } from "../shared/objects/input.js";
import { includesKind, isPlainObject } from "../shared/types/types.js";
import { isSet } from "../shared/types/value-code.js";
import { itemConverter } from "./collections.js";
import type { Conversion } from "./conversion.js";
import type { Place } from "./matching.js";
import { productOf, type Product } from "./products.js";
import { hasMembers, mayBeEmpty, namedSourcesBelow, stateFieldOf, type NamedSource, type Source } from "./sources.js";

export const placeOf = (outer: Place, { name, field }: Pick<Input<unknown>, "name" | "field">): Place => ({
  ...outer,
  path: [...outer.path, name],
  targets: [...outer.targets, field],
});

/** Whether an input holds the class's state, as `props` does. Its properties then count as the class's own. */
function isState({ context, matching }: Conversion, to: ResolvedType, { resolvedType }: Input<unknown>): boolean {
  return matching.flattens && stateFieldOf(context, to)?.resolvedType === resolvedType.nonNull;
}

/** The inputs, with a state object replaced by its properties. */
export function targetsOf(conversion: Conversion, to: ResolvedType, { inputs }: Product): Input<unknown>[] {
  return inputs.flatMap((input) =>
    isState(conversion, to, input)
      ? (productOf(conversion.context, input.resolvedType.nonNull, conversion.matching)?.inputs ?? [])
      : [input],
  );
}

/** Whether every required target has a source, and at least one target does. */
export function fitsByName(
  conversion: Conversion,
  namedSources: readonly NamedSource[],
  to: ResolvedType,
  product: Product,
): boolean {
  const targets = targetsOf(conversion, to, product);
  const found = targets.filter((input) => conversion.matching.has(namedSources, input));
  return found.length > 0 && targets.every((input) => input.optional || found.includes(input));
}

interface Flattened {
  /** For an optional nested object: the nullable sources that its required properties come from. */
  readonly empties: Source[];
  readonly all: Source[];
}

export function objectStatements(
  conversion: Conversion,
  from: Source,
  namedSources: readonly NamedSource[],
  to: ResolvedType,
  product: Product,
  outer: Place,
  flattened?: Flattened,
): string[] {
  const { context, matching } = conversion;
  const isKnown = outer.around.at(-1)?.path === from.path;
  const here = isKnown ? outer : { ...outer, around: [...outer.around, { path: from.path, namedSources }] };
  const valueOf = (input: Input<unknown>): Value | undefined => {
    const place = placeOf(here, input);
    if (matching.isIgnored(place) && input.optional) return undefined;
    const source = input.skipped || matching.isIgnored(place) ? undefined : matching.find(namedSources, input, place);
    const type = input.resolvedType;
    if (source === null) return undefined;
    if (source) {
      const throws = flattened && !input.optional && mayBeEmpty(source) && !includesKind(type, "null", "undefined");
      flattened?.all.push(source);
      if (throws) flattened.empties.push(source);
      const { optional, hasDefault, admitsUndefined } = input;
      const absence = { optional, hasDefault: hasDefault && admitsUndefined, throws };
      return conversion.value(source, type, { ...place, sources: [...place.sources, source.field] }, absence);
    }
    const state = isState(conversion, to, input) ? productOf(context, type.nonNull, matching) : undefined;
    const nested = state
      ? {
          code: conversion.expression(() =>
            objectStatements(conversion, from, namedSources, type.nonNull, state, here, flattened),
          ),
        }
      : fromFlatNames(conversion, from, namedSources, input, place, flattened);
    if (!nested) matching.lacks(place, input, nameOf(from.type), nameOf(to));
    return nested;
  };
  const values = new Map(product.inputs.map((input) => [input, valueOf(input)]));
  for (const field of product.unsettable) {
    const input = { name: field.publicName, field } as Input<unknown>;
    if (!matching.isIgnored(placeOf(here, input)) && matching.has(namedSources, input))
      matching.cannotSet(placeOf(here, input), field, nameOf(to));
  }
  const statements = product.statements(conversion.variable, (input) => values.get(input));
  const literal = returned(statements);
  if (literal === undefined || !isPlainObject(to) || !to.indexed || !from.type.indexed || flattened) return statements;
  const each = itemConverter(conversion, from, [from.type.indexed, to.indexed], outer, true);
  const known = list("[", [...new Set([...to.fields, ...from.type.fields].map(({ name }) => quote(name)))], "]");
  return [`return ${conversion.use("withOthers")}(${literal}, ${from.code}, ${each.code}, ${known});`];
}

export const nameOf = (type: ResolvedType): string => (type.builtIn ? undefined : type.name) ?? type.text;

/** Builds `address` from `address_street` and the like. If optional, it is absent when all those sources are. */
function fromFlatNames(
  conversion: Conversion,
  from: Source,
  namedSources: readonly NamedSource[],
  { name, optional, resolvedType }: Input<unknown>,
  place: Place,
  outer: Flattened | undefined,
): Value | undefined {
  const { context, matching } = conversion;
  const to = resolvedType.nonNull;
  const below = namedSourcesBelow(namedSources, name);
  if (!matching.flattens || !hasMembers(to) || (below.length === 0 && !matching.isNamedInOptions(place)))
    return undefined;
  const product = productOf(context, to, matching);
  const isFound = (input: Input<unknown>): boolean =>
    matching.has(below, input) ||
    (hasMembers(input.resolvedType.nonNull) && namedSourcesBelow(below, input.name).length > 0);
  if (!product || !(matching.isNamedInOptions(place) || targetsOf(conversion, to, product).some(isFound)))
    return undefined;
  const empty = ["null", "undefined"].find((kind) => includesKind(resolvedType, kind as "null"));
  const own: Flattened | undefined = optional || empty ? { empties: [], all: [] } : outer;
  const code = conversion.expression(() => objectStatements(conversion, from, below, to, product, place, own));
  if (!own || own === outer || !own.all.every(mayBeEmpty) || own.empties.length === 0) return { code };
  const given = own.all.map((source) => isSet(context, source.code)).join(" || ");
  if (optional && empty !== "null") return { code, given: own.all.length > 1 ? `(${given})` : given };
  return { code: `${given} ? ${code} : ${empty}` };
}

/** Wraps the source in a class that has one field. Returns undefined for any other class. */
export function wrapped(
  conversion: Conversion,
  source: Source,
  to: ResolvedType,
  product: Product,
  place: Place,
): string | undefined {
  const targets = targetsOf(conversion, to, product);
  const [only, ...more] = targets.length > 1 ? targets.filter(({ optional }) => !optional) : targets;
  const fields = to.fields.filter((field) => !field.static && !field.holdsFunction && !field.transient);
  if (!only || more.length > 0 || fields.length !== 1) return undefined;
  const valueOf = (input: Input<unknown>): Value | undefined => {
    const state =
      isState(conversion, to, input) && productOf(conversion.context, input.resolvedType, conversion.matching);
    if (state) return { code: conversion.expression(() => state.statements(conversion.variable, valueOf)) };
    return input.name === only.name ? conversion.value(source, input.resolvedType, place) : undefined;
  };
  return conversion.expression(() => {
    const values = new Map(product.inputs.map((input) => [input, valueOf(input)]));
    return product.statements(conversion.variable, (input) => values.get(input));
  });
}
