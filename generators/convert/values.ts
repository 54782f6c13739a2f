// Chooses how to convert a value that is neither null nor undefined.
import { type ResolvedType } from "../../src/kit/index.js";
import { cast } from "../shared/code/code.js";
import { coreOf, shapeOf } from "../shared/types/shape.js";
import { ancestorsOf } from "../shared/types/types.js";
import { mayNotFit } from "./checks.js";
import { convertCollection } from "./collections.js";
import type { Conversion } from "./conversion.js";
import { declaredKeys } from "./declared-keys.js";
import type { Place } from "./matching.js";
import { fitsByName, objectStatements, wrapped } from "./objects.js";
import { productOf } from "./products.js";
import { convertScalar } from "./scalars.js";
import { hasMembers, namedSourcesOf, onlyValueOf, type Source } from "./sources.js";
import { convertUnion } from "./unions.js";

const derivesFrom = (type: ResolvedType, base: ResolvedType): boolean =>
  type === base || ancestorsOf(type).includes(base);

/** Whether the value is passed on uncopied: an instance, a function, or a value of unknown structure. */
function isPassedAsItIs(from: ResolvedType, to: ResolvedType): boolean {
  if (from.kind === "any") return !["object", "record", "array", "tuple", "union"].includes(shapeOf(to).kind);
  if (coreOf(to).isClass) return derivesFrom(coreOf(from), coreOf(to)) && to.accepts(from);
  const isOpaque = ["instance", "function", "unknown", "date", "text", "bytes", "typedArray"].includes(
    shapeOf(to).kind,
  );
  return isOpaque && to.accepts(from);
}

export function convertPresent(conversion: Conversion, source: Source, to: ResolvedType, place: Place): string {
  const { matching } = conversion;
  const from = source.type;
  const callee = matching.isNamedInOptions(place) ? undefined : matching.calleeFor(from, to, place);
  if (callee) return conversion.calling(callee, source, callee.isConverter ?? mayNotFit(from, to));
  return convertItself(conversion, source, to, place);
}

/** Converts a value without looking for a user's function for the value as a whole. */
export function convertItself(conversion: Conversion, source: Source, to: ResolvedType, place: Place): string {
  const from = source.type;
  if (shapeOf(to).kind === "unknown" && from !== to && to.accepts(from))
    return convertItself(conversion, source, from, place);
  if (from.kind === "never" || isPassedAsItIs(from, to)) return source.code;
  if (from.kind === "any") return declaredOnly(conversion, source, to);
  return (
    convertScalar(conversion, source, to) ??
    convertUnion(conversion, source, to, place) ??
    convertCollection(conversion, source, to, place) ??
    convertObject(conversion, source, to, place) ??
    (to.accepts(from) ? declaredOnly(conversion, source, to) : undefined) ??
    conversion.refuse(place, `${from.text} does not convert to ${to.text}`)
  );
}

function convertObject(conversion: Conversion, source: Source, to: ResolvedType, place: Place): string | undefined {
  const { context, matching } = conversion;
  const product = hasMembers(to) ? productOf(context, to, matching) : undefined;
  const inner = onlyValueOf(context, source);
  // The extra parameters also apply to each member or item, if the source itself is a union or a collection.
  const given = place.path.length === 0 ? (place.around[0]?.namedSources.filter(({ rank }) => rank === 0) ?? []) : [];
  const isByName =
    product &&
    hasMembers(source.type) &&
    (!inner ||
      matching.isNamedInOptions(place) ||
      fitsByName(conversion, namedSourcesOf(context, source), to, product));
  if (isByName)
    return conversion.composite(source, to, place, (whole) =>
      conversion.readStateOnce(whole, (read) =>
        objectStatements(conversion, read, [...given, ...namedSourcesOf(context, read)], to, product, place),
      ),
    );
  // The nested expression keeps its reads after the test of whether the wrapper is present.
  if (inner) return conversion.expression(() => [`return ${conversion.value(inner, to, place).code};`]);
  return product && coreOf(to).isClass ? wrapped(conversion, source, to, product, place) : undefined;
}

/** The fallback if a union's members cannot be told apart: copies the keys that any of them declares. */
function declaredOnly(conversion: Conversion, { code }: Source, to: ResolvedType): string {
  return cast(`${conversion.use("onlyDeclared")}(${code}, ${declaredKeys(conversion, [to])})`, to.text);
}
