// A union, converted member by member.
import type { ResolvedType } from "../../src/kit/index.js";
import { when } from "../shared/code/code.js";
import { memberCases } from "../shared/types/member-tests.js";
import { runtimeKindOf, primitiveOf, shapeOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";
import { candidateOf } from "../shared/types/unions.js";
import type { Conversion } from "./conversion.js";
import type { Place } from "./matching.js";
import { fitsByName, targetsOf } from "./objects.js";
import { productOf } from "./products.js";
import { caseless, hasMembers, namedSourcesOf, onlyValueOf, type Source } from "./sources.js";
import { convertPresent } from "./values.js";

const MAX_CASES_IN_ONE_EXPRESSION = 2;

interface UnionCase {
  readonly from: ResolvedType;
  readonly to: ResolvedType;
  /** Undefined for the last case. */
  readonly test: ((value: string) => string) | undefined;
  /** Whether this case covers primitives that need no conversion. */
  readonly isKept?: boolean;
}

/** Returns undefined if the members cannot be told apart at run time, or if one has no counterpart. */
export function convertUnion(
  conversion: Conversion,
  source: Source,
  to: ResolvedType,
  place: Place,
): string | undefined {
  const { type: from } = source;
  if (from.kind !== "union" || isOneKind(from)) {
    const counterpart = to.kind === "union" ? counterpartOf(conversion, source, to, place) : undefined;
    return counterpart && counterpart !== to ? convertPresent(conversion, source, counterpart, place) : undefined;
  }
  const unionCases = unionCasesOf(conversion, source, to, place);
  if (!unionCases) return undefined;
  return conversion.composite(source, to, place, (whole) => {
    const results = unionCases.map((unionCase) => ({
      test: unionCase.test?.(whole.code),
      code: unionCase.isKept
        ? whole.code
        : convertPresent(conversion, { ...whole, type: unionCase.from }, unionCase.to, place),
    }));
    if (results.every(({ code }) => code === whole.code)) return [`return ${whole.code};`];
    if (results.length > MAX_CASES_IN_ONE_EXPRESSION)
      return results.map(({ test, code }) => when(test, `return ${code};`));
    return [`return ${results.map(({ test, code }) => (test ? `${test} ? ${code} : ` : code)).join("")};`];
  });
}

const kindsIn = (type: ResolvedType): Set<string | undefined> =>
  new Set(alternatives(type).map((part) => primitiveOf(part)?.kind));

const isOneKind = (type: ResolvedType): boolean => kindsIn(type).size === 1 && !kindsIn(type).has(undefined);

function unionCasesOf(conversion: Conversion, source: Source, to: ResolvedType, place: Place): UnionCase[] | undefined {
  const members = alternatives(source.type);
  const unionCases: UnionCase[] = [];
  const objects = members.filter((member) => !primitiveOf(member));
  const kinds = [...kindsIn(source.type)].filter((kind) => kind !== undefined);
  for (const kind of kinds) {
    const alike = members.filter((member) => primitiveOf(member)?.kind === kind);
    const [from = to] = alike;
    const isKept = alike.every((member) => to.accepts(member));
    if (!isKept && alike.length > 1) return undefined;
    const isLast = objects.length === 0 && kind === kinds.at(-1);
    unionCases.push({ from, to, isKept, test: isLast ? undefined : (value) => `typeof ${value} === "${kind}"` });
  }
  const cases = memberCases(conversion.context, objects);
  if (!cases) return undefined;
  for (const { member: from, test } of cases) {
    const counterpart = counterpartOf(conversion, { ...source, type: from }, to, place);
    if (!counterpart) return undefined;
    unionCases.push({ from, to: counterpart, test });
  }
  return unionCases;
}

/** The member of `to` to convert into: the same type, the one with the same discriminant, or the best match by name. */
function counterpartOf(
  conversion: Conversion,
  source: Source,
  to: ResolvedType,
  place: Place,
): ResolvedType | undefined {
  const { context, matching } = conversion;
  const from = source.type;
  const members = alternatives(to);
  if (members.length === 1 || members.includes(from)) return members.length === 1 ? to : from;
  const only = (found: readonly ResolvedType[]): ResolvedType | undefined =>
    found.length === 1 ? found[0] : undefined;
  const called = only(members.filter((member) => matching.calleeFor(from, member, place)));
  if (called) return called;
  const objects = members.filter((member) => !primitiveOf(member));
  if (!hasMembers(from)) {
    const isList = (type: ResolvedType): boolean => ["Array", "Set"].includes(runtimeKindOf(type));
    const alike = objects.filter((member) => runtimeKindOf(member) === runtimeKindOf(from) && !primitiveOf(from));
    const isRecord = (type: ResolvedType): boolean => shapeOf(type).kind === "record";
    return (
      only(alike) ??
      only(alike.filter((member) => member.accepts(from))) ??
      only(objects.filter((member) => (isList(from) ? isList(member) : isRecord(from) && isRecord(member)))) ??
      (primitiveOf(from) && !to.accepts(from) ? only(objects) : undefined) ??
      (["date", "text"].includes(shapeOf(from).kind) ? to : undefined)
    );
  }
  const namedSources = namedSourcesOf(context, source);
  const { keys } = candidateOf(from, from);
  const candidates = objects.filter(hasMembers).map((member) => candidateOf(member, member));
  // A key is a discriminant only if its literals rule out another member. Any other is converted like any value.
  const isTag = (key: string, literals: readonly string[]): boolean =>
    literals.length > 0 &&
    candidates.some((other) => other.keys.get(key)?.literals?.every((literal) => !literals.includes(literal)));
  const scores = objects.filter(hasMembers).flatMap((member) => {
    const product = productOf(context, member, matching);
    const tags = [...candidateOf(member, member).keys].flatMap(([key, { literals }]) => {
      const isAlike = ([name]: [string, unknown]): boolean => matching.flattens && caseless(name) === caseless(key);
      const own = (keys.get(key) ?? [...keys].find(isAlike)?.[1])?.literals;
      if (!literals || !own || !isTag(key, literals)) return [];
      return [own.every((literal) => literals.includes(literal))];
    });
    if (tags.includes(false)) return [];
    const fits = product ? fitsByName(conversion, namedSources, member, product) : member.accepts(from);
    const taken = product
      ? targetsOf(conversion, member, product).filter((input) => matching.has(namedSources, input))
      : [];
    return fits || tags.length > 0 ? [{ member, score: taken.length + (fits ? 1000 : 0) }] : [];
  });
  const best = Math.max(...scores.map(({ score }) => score));
  const found = scores.filter(({ score }) => score === best).map(({ member }) => member);
  return only(found) ?? (objects.length === 0 || onlyValueOf(context, source) ? to : undefined);
}
