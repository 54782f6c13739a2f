// Questions about what a type can hold, asked before it has a form.
import type { Context, Field, ResolvedType } from "../../../src/kit/index.js";
import { contentsOf } from "../../shared/types/shape.js";
import { includesKind, isLoose } from "../../shared/types/types.js";
import { optionsOf } from "../keys.js";

const MAX_TYPES_SEARCHED = 2000;

/** Without `strictNullChecks` the checker forgets `undefined`, so there only what the user wrote can tell. */
export const mayBeUndefined = (field: Field): boolean =>
  field.optional ||
  includesKind(field.resolvedType, "undefined", "unknown", "any") ||
  (isLoose(field.resolvedType) && /\bundefined$/.test(field.readType));

/** Whether some type inside this one is a `goal`. The search goes on through what `inside` gives. */
export function holds(
  type: ResolvedType,
  isGoal: (type: ResolvedType) => boolean,
  inside: (type: ResolvedType) => readonly ResolvedType[] = contentsOf,
): boolean {
  const types = new Set(inside(type));
  for (const next of types) {
    if (isGoal(next)) return true;
    if (types.size < MAX_TYPES_SEARCHED) for (const inner of inside(next)) types.add(inner);
  }
  return false;
}

const isFollowed = (field: Field): boolean =>
  !field.static && !field.transient && !optionsOf(field).skip && optionsOf(field).convert === undefined;

const mappedContentsOf = (type: ResolvedType, { subclassesOf }: Context): ResolvedType[] =>
  type.isClass
    ? [
        ...type.fields.filter(isFollowed).map(({ resolvedType }) => resolvedType),
        ...subclassesOf(type).map((subclass) => subclass.type),
      ]
    : contentsOf(type);

const answers = new WeakMap<Field, boolean>();

/** Whether mapping a field may come back to an object of its own class. */
export function linksBack(context: Context, field: Field): boolean {
  const answer = answers.get(field) ?? findsOwnClass(context, field);
  answers.set(field, answer);
  return answer;
}

function findsOwnClass({ target, sharedContents }: Context, field: Field): boolean {
  const owner = target.resolvedType;
  const isOwner = (type: ResolvedType): boolean => type.name === owner.name && type.isClass;
  const inside = sharedContents("mapped", mappedContentsOf);
  return isFollowed(field) && (isOwner(field.resolvedType) || holds(field.resolvedType, isOwner, inside));
}
