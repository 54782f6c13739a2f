// Chooses the member of a target union that a value is converted into.
import { addTo, keptBy, type ResolvedType } from "../../src/kit/index.js";
import { MAX_MEMBERS_NARROWED } from "../shared/types/member-tests.js";
import { runtimeKindOf, primitiveOf, shapeOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";
import { candidateOf } from "../shared/types/unions.js";
import type { Conversion } from "./conversion.js";
import type { Place } from "./matching.js";
import { fitsByName, targetsOf } from "./objects.js";
import { productOf } from "./products.js";
import { caseless, hasMembers, namedSourcesOf, onlyValueOf, type Source } from "./sources.js";

// Each member of the source is compared with each of the target, so what is known of one member is worked out once.
const keysOf = keptBy((type: ResolvedType) => candidateOf(type, type).keys);
const membersOf = keptBy(alternatives);
const productsOf = keptBy(({ context, matching }: Conversion) =>
  keptBy((member: ResolvedType) => productOf(context, member, matching)),
);

/** The names of a type's keys, and each of those with each of its literals. */
const traitsOf = (type: ResolvedType): string[] =>
  [...keysOf(type)].flatMap(([key, { literals = [] }]) => ["", ...literals].map((one) => `${caseless(key)} ${one}`));

const membersByTrait = keptBy((union: ResolvedType) => {
  const byTrait = new Map<string, ResolvedType[]>();
  for (const member of membersOf(union)) for (const trait of traitsOf(member)) addTo(byTrait, trait, member);
  return byTrait;
});

/** In a large union, the members that have a trait in common with the source, other than one that most of them have. */
function likelyMembers(from: ResolvedType, union: ResolvedType): ResolvedType[] {
  const { length } = membersOf(union);
  const groups =
    length > MAX_MEMBERS_NARROWED ? traitsOf(from).map((trait) => membersByTrait(union).get(trait) ?? []) : [];
  return [...new Set(groups.filter((group) => group.length <= length / 2).flat())];
}

/** The member of `to` to convert into: the same type, the one with the same discriminant, or the best match by name. */
export function counterpartOf(
  conversion: Conversion,
  source: Source,
  to: ResolvedType,
  place: Place,
): ResolvedType | undefined {
  const { context, matching } = conversion;
  const from = source.type;
  const members = membersOf(to);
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
  const keys = keysOf(from);
  const candidates = objects.filter(hasMembers);
  // A key is a discriminant only if its literals rule out another member. Any other is converted like any value.
  const isTag = (key: string, literals: readonly string[]): boolean =>
    literals.length > 0 &&
    candidates.some((other) =>
      keysOf(other)
        .get(key)
        ?.literals?.every((literal) => !literals.includes(literal)),
    );
  const scored = (member: ResolvedType): { member: ResolvedType; score: number }[] => {
    const tags = [...keysOf(member)].flatMap(([key, { literals }]) => {
      if (!literals) return [];
      const isAlike = ([name]: [string, unknown]): boolean => matching.flattens && caseless(name) === caseless(key);
      const own = (keys.get(key) ?? [...keys].find(isAlike)?.[1])?.literals;
      if (!own || !isTag(key, literals)) return [];
      return [own.every((literal) => literals.includes(literal))];
    });
    if (tags.includes(false)) return [];
    const product = productsOf(conversion)(member);
    const fits = product ? fitsByName(conversion, namedSources, member, product) : member.accepts(from);
    if (!fits && tags.length === 0) return [];
    const taken = product
      ? targetsOf(conversion, member, product).filter((input) => matching.has(namedSources, input))
      : [];
    return [{ member, score: taken.length + (fits ? 1000 : 0) }];
  };
  const likely = likelyMembers(from, to).filter(hasMembers).flatMap(scored);
  const scores = likely.length > 0 ? likely : candidates.flatMap(scored);
  const best = Math.max(...scores.map(({ score }) => score));
  const found = scores.filter(({ score }) => score === best).map(({ member }) => member);
  return only(found) ?? (objects.length === 0 || onlyValueOf(context, source) ? to : undefined);
}
