import {
  capitalize,
  joinWords,
  keptBy,
  type Context,
  type Field,
  type ResolvedType,
  type Target,
} from "../../../src/kit/index.js";
import { coreOf, shapeOf } from "../../shared/types/shape.js";

/** The path by which a type was reached, for errors and for naming anonymous types. */
export interface Place {
  readonly outer?: Place | undefined;
  readonly field?: Field | undefined;
  /** The type that was entered here. */
  readonly type?: ResolvedType | undefined;
  /** The name for an anonymous type at this place. */
  readonly name: string;
}

export function stepsTo(place: Place | undefined): Place[] {
  const steps: Place[] = [];
  for (let step = place; step; step = step.outer) steps.push(step);
  return steps.reverse();
}

export const fieldsTo = (place: Place): Field[] => stepsTo(place).flatMap(({ field }) => field ?? []);

export const pathTo = ({ target }: Context, place: Place): string =>
  fieldsTo(place)
    .map(({ name }) => name)
    .join(".") || target.name;

const reported = keptBy<Target, Set<string>>(() => new Set());

export const hasUnmappable = ({ target }: Context): boolean => reported(target).size > 0;

export function reportUnmappable(context: Context, place: Place, reason: string, otherWay = "", isQuiet = false): void {
  const [field] = fieldsTo(place);
  // Report each field once, although both directions, and each level of a recursive type, hit the same problem.
  const last = fieldsTo(place).at(-1);
  const subject = [field?.name, last?.declaringClass, last?.name].join();
  if (reported(context.target).has(subject)) return;
  if (!isQuiet) reported(context.target).add(subject);
  const startsEmpty =
    context.target.kind === "class" && field?.initializer !== undefined && shapeOf(field.resolvedType).kind === "array";
  const transient = startsEmpty
    ? "If it is no part of the object's value, as with pending events, tag it with /** @geci transient */. Or: "
    : "";
  context.error({
    code: "unmappable",
    message: `"${pathTo(context, place)}" cannot be mapped: ${reason}.`,
    remedy: `${transient}${otherWay}Leave it out with /** @geci mapper skip */ or, in a type that is not yours, omit="...". Or map it yourself: with convert="..." on the field, or converters="..." for its type.`,
    at: field,
  });
}

/** The name for a type's functions. An anonymous type is named after its place and its discriminant. */
export function nameOf(type: ResolvedType, place: Place): string {
  if (type.builtIn && coreOf(type) !== type) return type.name + nameOf(coreOf(type), place);
  if (type.name !== undefined && (!type.builtIn || ["date", "text"].includes(shapeOf(type).kind)))
    return [type, ...type.arguments].map(({ name, kind }) => capitalize(name ?? kind)).join("Of");
  const isMember = type.kind === "object" && place.field === undefined && place.outer !== undefined;
  const tag = isMember
    ? type.fields.map(({ resolvedType }) => resolvedType.value).find((value) => typeof value === "string")
    : undefined;
  return place.name + capitalize(joinWords(tag ?? ""));
}
