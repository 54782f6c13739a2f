// Questions about what a type can contain, asked before it has a form.
import { keptBy, unionMembersIn, type Context, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { contentsOf } from "../../shared/types/shape.js";
import { includesKind, isLoose } from "../../shared/types/types.js";
import { searchFor } from "../../shared/types/walk.js";
import { optionsOf } from "../keys.js";

/** Without `strictNullChecks` the checker drops `undefined`, so the written type is consulted too. */
export const mayBeUndefined = (field: Field): boolean =>
  field.optional ||
  includesKind(field.resolvedType, "undefined", "unknown", "any") ||
  (isLoose(field.resolvedType) && unionMembersIn(field.readType).includes("undefined"));

const isFollowed = (field: Field): boolean =>
  !field.static && !field.transient && !optionsOf(field).skip && optionsOf(field).convert === undefined;

const mappedContentsOf = (type: ResolvedType, { subclassesOf }: Context): readonly ResolvedType[] =>
  type.isClass
    ? [
        ...type.fields.filter(isFollowed).map(({ resolvedType }) => resolvedType),
        ...subclassesOf(type).map((subclass) => subclass.type),
      ]
    : contentsOf(type);

const waysBack = keptBy(({ target, sharedContents }: Context) => {
  const { name } = target.resolvedType;
  return searchFor((type) => type.name === name && type.isClass, sharedContents("mapped", mappedContentsOf));
});

/** Whether mapping a field may lead back to an object of the field's own class. */
export const linksBack = (context: Context, field: Field): boolean =>
  isFollowed(field) && waysBack(context)(field.resolvedType) !== undefined;
