// The user's own functions that a conversion calls: other conversions beside it, and converters.
import type { Context, Field, ResolvedType, Signature } from "../../src/kit/index.js";
import type { Converter, Direction } from "../mapper/form/config.js";
import { coreOf, shapeOf } from "../shared/types/shape.js";
import { searchFor } from "../shared/types/walk.js";
import type { Callee, Place } from "./matching.js";

export interface Neighbour extends Callee {
  readonly signature: Signature;
  readonly isTarget: boolean;
  readonly isMethod: boolean;
  readonly needsThis: boolean;
}

/** The functions of the target's module, and the methods of its class, that take one value. */
export function neighboursOf({ target, region, typeNamed }: Context): Neighbour[] {
  const { owner } = target;
  const methods = (owner?.target.writtenMethods ?? []).filter(
    (method) => method.reachable && (method.static || !owner?.method.static),
  );
  const all = [
    ...methods.map((method) => ({
      callee: method.on(method.static ? (owner?.target.reference ?? "this") : "this"),
      name: undefined,
      isMethod: true,
      signatures: method.signatures,
      isTarget: method.name === target.name && method.static === owner?.method.static,
    })),
    ...region.functions.map((name) => ({
      callee: name,
      name,
      isMethod: false,
      signatures: typeNamed(`typeof ${name}`)?.signatures ?? [],
      isTarget: !owner && name === target.name,
    })),
  ];
  return all.flatMap(({ callee, name, signatures, isTarget, isMethod }) =>
    signatures
      .filter(
        ({ parameters: [first, ...more], typeParameters }) =>
          first && !first.rest && typeParameters.length === 0 && more.every(({ optional }) => optional),
      )
      .map((signature) => ({
        ...{ signature, name, isTarget, isMethod, needsThis: callee.startsWith("this.") || callee.startsWith("this[") },
        call: (value: string) => `${callee}(${value})`,
      })),
  );
}

const isNamedObject = (type: ResolvedType): boolean =>
  coreOf(type).name !== undefined && !["primitive", "array", "set", "map", "unknown"].includes(shapeOf(type).kind);

/** Whether two types count as the same. An unnamed type matches any type with the same properties. */
const isAlike = (a: ResolvedType, b: ResolvedType): boolean =>
  a === b ||
  (!(isNamedObject(a) && isNamedObject(b)) &&
    !a.isClass &&
    !b.isClass &&
    a.fields.length === b.fields.length &&
    a.accepts(b) &&
    b.accepts(a));

const isSame = (given: ResolvedType, taken: ResolvedType): boolean =>
  shapeOf(given).kind === "primitive"
    ? shapeOf(taken).kind === "primitive" && taken.accepts(given)
    : isAlike(coreOf(given), coreOf(taken.nonNull)) && taken.accepts(given);

/** The neighbour that converts between these types, if exactly one does. Methods are preferred to functions. */
export function neighbourFor(
  neighbours: readonly Neighbour[],
  from: ResolvedType,
  to: ResolvedType,
): Neighbour | undefined {
  if (!isNamedObject(from) && !isNamedObject(to)) return undefined;
  const fitting = neighbours.filter(
    ({ signature: { parameters, resolvedReturnType } }) =>
      parameters[0] && isSame(from, parameters[0].resolvedType) && isSame(resolvedReturnType, to),
  );
  const methods = fitting.filter(({ isMethod }) => isMethod);
  const [only, ...more] = methods.length > 0 ? methods : fitting;
  return more.length === 0 ? only : undefined;
}

export function converterBetween(
  converters: readonly Converter[],
  directions: readonly Direction[],
  [from, to]: readonly [ResolvedType, ResolvedType],
  { sources, targets }: Place,
): Callee | undefined {
  const isWritten = ({ alias }: Converter, field: Field | undefined): boolean =>
    !alias ||
    (field !== undefined &&
      searchFor(({ aliases }) => aliases.some(({ id }) => id === alias.id))(field.writtenType.nonNull) !== undefined);
  for (const direction of from === to ? [] : directions) {
    const converter = converters.find((one) =>
      direction === "to"
        ? one.takes === from && one.gives && to.accepts(one.gives) && isWritten(one, sources.at(-1))
        : one.takes === to && one.wire?.accepts(from) && isWritten(one, targets.at(-1)),
    );
    if (converter) return { isConverter: true, call: (value) => `${converter.code()}.${direction}(${value})` };
  }
  return undefined;
}
