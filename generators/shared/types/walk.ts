// The one way to search through the types inside a type.
import { forEachComponent, keptBy, type Context, type Located, type ResolvedType } from "../../../src/kit/index.js";
import { contentsOf } from "./shape.js";
import { alternatives } from "./types.js";

/** The most types that a generator follows from one field. */
export const MAX_TYPES = 10_000;

/** A generic type that has held itself with larger arguments more often than this is taken to have no end. */
export const MAX_TIMES_GROWN = 32;

/** The result of a search that had to stop early. It does not mean that nothing was there. */
export const TOO_LARGE = "too large";

export type Found = ResolvedType | typeof TOO_LARGE | undefined;

/** A type, and how it was reached. */
export interface Step {
  readonly type?: ResolvedType | undefined;
  readonly outer?: Step | undefined;
}

const argumentsOf = (type: ResolvedType): ResolvedType[] => [...type.arguments, ...type.aliasArguments];

const sizes = new WeakMap<ResolvedType, number>();

function sizeOf(type: ResolvedType): number {
  if (!sizes.has(type)) {
    // An alias such as `type Json = Json[]` is its own argument.
    sizes.set(type, 1);
    const inner = type.name === undefined ? [...type.parts, ...contentsOf(type)] : argumentsOf(type);
    sizes.set(
      type,
      inner.reduce((size, part) => size + sizeOf(part), 1),
    );
  }
  return sizes.get(type) ?? 1;
}

/** How often on this path a generic type has contained itself with larger arguments, as `Nest<T>` does `Nest<T[]>`. */
export function timesGrown(type: ResolvedType, outer: Step | undefined): number {
  if (type.name === undefined || argumentsOf(type).length === 0) return 0;
  let [times, size] = [0, sizeOf(type)];
  for (let step = outer; step; step = step.outer)
    if (step.type?.name === type.name && sizeOf(step.type) < size) [times, size] = [times + 1, sizeOf(step.type)];
  return times;
}

/** Whether a type keeps growing. After a few rounds only its type arguments can contain anything new. */
const isExpanding = (type: ResolvedType, outer: Step | undefined): boolean =>
  !type.builtIn && timesGrown(type, outer) > 2;

/** Returns a function that finds the nearest matching type at or inside a type. It caches its answers. */
export function searchFor(
  isGoal: (type: ResolvedType, isExpanding: boolean) => boolean,
  inside: (type: ResolvedType) => readonly ResolvedType[] = contentsOf,
): (start: ResolvedType) => Found {
  const answers = new WeakMap<ResolvedType, Found>();
  return (start) => {
    const steps = new Map<ResolvedType, Step>([[start, { type: start }]]);
    for (const [type, step] of steps) {
      const expands = isExpanding(type, step.outer);
      const found = answers.has(type)
        ? answers.get(type)
        : isGoal(type, expands)
          ? type
          : steps.size > MAX_TYPES
            ? TOO_LARGE
            : undefined;
      for (let above: Step | undefined = step; found && above?.type; above = above.outer)
        answers.set(above.type, found);
      if (found) return found;
      for (const inner of answers.has(type) ? [] : expands ? argumentsOf(type) : inside(type))
        if (!steps.has(inner)) steps.set(inner, { type: inner, outer: step });
    }
    for (const type of steps.keys()) answers.set(type, undefined);
    return undefined;
  };
}

/** A type and all the types inside it. Returns undefined if there are too many. */
export function typesWithin(start: ResolvedType, inside = contentsOf): ResolvedType[] | undefined {
  const types: ResolvedType[] = [];
  const collect = (type: ResolvedType): boolean => {
    types.push(type);
    return false;
  };
  return searchFor(collect, inside)(start) === TOO_LARGE ? undefined : types;
}

const findExpanding = searchFor((_, expands) => expands);

/** Whether code that follows this type would have no end, or more parts than anyone could read. */
export const isUnbounded: (type: ResolvedType) => boolean = keptBy((type) => {
  if (argumentsOf(type).length === 0 || type.builtIn || !findExpanding(type)) return false;
  return searchFor((inner, expands) => expands && inner.name === type.name)(type) !== undefined;
});

const onCycle = new WeakMap<ResolvedType, boolean>();

/** Whether a value may contain itself through plain data alone. A class on the way handles cycles itself. */
export function isRecursive(type: ResolvedType): boolean {
  if (findExpanding(type)) return true;
  forEachComponent(
    type,
    contentsOf,
    (inner) => onCycle.has(inner),
    (members) => {
      for (const member of members) onCycle.set(member, members.length > 1 || contentsOf(member).includes(member));
    },
  );
  // A nested union is flattened into its members, so test those too.
  return [type, ...alternatives(type)].some((part) => onCycle.get(part));
}

export function reportTooLarge(
  { error }: Context,
  type: ResolvedType | undefined,
  generator: string,
  at?: Located,
): void {
  error({
    code: "limit",
    message: `${type?.name ?? "This type"} holds more than ${MAX_TYPES} other types, which is more than ${generator} follows.`,
    remedy: `Leave out the field that holds it, with /** @geci ${generator} skip */.`,
    at,
  });
}
