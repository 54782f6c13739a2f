// A union, converted member by member.
import type { ResolvedType } from "../../src/kit/index.js";
import { block, lines, when } from "../shared/code/code.js";
import { memberCases, narrowed, switchCases, type MemberCase } from "../shared/types/member-tests.js";
import { primitiveOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";
import type { Conversion } from "./conversion.js";
import { counterpartOf } from "./counterpart.js";
import type { Place } from "./matching.js";
import type { Source } from "./sources.js";
import { convertPresent } from "./values.js";

const MAX_CASES_IN_ONE_EXPRESSION = 2;

interface UnionCase extends MemberCase {
  readonly to: ResolvedType;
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
  const objects = alternatives(from).filter((member) => !primitiveOf(member));
  const tagged = objects.length > MAX_CASES_IN_ONE_EXPRESSION ? switchCases(conversion.context, objects) : undefined;
  const clauses = tagged?.length === objects.length && tagged.every(({ members }) => members.length === 1) && tagged;
  return conversion.composite(source, to, place, (whole) => {
    const results = unionCases.map((one) => {
      const member = { ...whole, code: clauses ? whole.code : narrowed(one, whole.code), type: one.member };
      return { ...one, code: one.isKept ? whole.code : convertPresent(conversion, member, one.to, place) };
    });
    if (results.every(({ code }) => code === whole.code)) return [`return ${whole.code};`];
    if (results.length <= MAX_CASES_IN_ONE_EXPRESSION)
      return [
        `return ${results.map(({ test, code }) => (test ? `${test(whole.code)} ? ${code} : ` : code)).join("")};`,
      ];
    const tested = clauses ? results.filter(({ member }) => primitiveOf(member)) : results;
    const statements = tested.map(({ test, code }) => when(test?.(whole.code), `return ${code};`));
    if (!clauses) return statements;
    const codes = new Map<ResolvedType | undefined, string>(results.map(({ member, code }) => [member, code]));
    const body = clauses.map(({ labels, members: [member] }, index) =>
      lines(
        index < clauses.length - 1 ? labels.map((label) => `case ${label}:`) : "default:",
        `return ${codes.get(member)};`,
      ),
    );
    return [...statements, block(`switch (${clauses[0]?.field.on(whole.code)})`, body)];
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
    const alike = members.filter((one) => primitiveOf(one)?.kind === kind);
    const [member = to] = alike;
    const isKept = alike.every((one) => to.accepts(one));
    if (!isKept && alike.length > 1) return undefined;
    const isLast = objects.length === 0 && kind === kinds.at(-1);
    unionCases.push({ member, to, isKept, test: isLast ? undefined : (value) => `typeof ${value} === "${kind}"` });
  }
  const { cases, alike } = memberCases(conversion.context, objects);
  if (alike.length > 0) return undefined;
  for (const one of cases) {
    const counterpart = counterpartOf(conversion, { ...source, type: one.member }, to, place);
    if (!counterpart) return undefined;
    unionCases.push({ ...one, to: counterpart });
  }
  return unionCases;
}
