// A union, converted member by member.
import { quote, type ResolvedType } from "../../src/kit/index.js";
import { block, lines, when } from "../shared/code/code.js";
import { labelsOf, memberCases, type MemberCase } from "../shared/types/member-tests.js";
import { primitiveOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";
import type { Conversion } from "./conversion.js";
import { counterpartOf } from "./counterpart.js";
import type { Place } from "./matching.js";
import type { Source } from "./sources.js";
import { convertPresent } from "./values.js";

const MAX_CASES_IN_ONE_EXPRESSION = 2;

interface UnionCase {
  readonly from: ResolvedType;
  readonly to: ResolvedType;
  /** Undefined for the last case. */
  readonly test: ((value: string) => string) | undefined;
  /** Whether this case covers primitives that need no conversion. */
  readonly isKept?: boolean;
  readonly mark?: MemberCase["mark"];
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
    const large = largeUnionStatements(conversion, whole, unionCases, place);
    if (large) return large;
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

/** Finds the member with a `switch`, or with tests that do not narrow, since the compiler checks those quickly. */
function largeUnionStatements(
  conversion: Conversion,
  whole: Source,
  unionCases: readonly UnionCase[],
  place: Place,
): string[] | undefined {
  const { context } = conversion;
  const marked = unionCases.flatMap(({ mark, ...rest }) => (mark ? [{ ...rest, mark }] : []));
  const [first] = marked;
  if (!first) return undefined;
  const isSwitch = marked.every(({ mark }) => mark.values && mark.sharedWith === "all" && mark.key === first.mark.key);
  if (!isSwitch && marked.some(({ mark }) => mark.sharedWith !== "none")) return undefined;
  const returning = ({ from, to, isKept }: UnionCase, code: string): string =>
    `return ${isKept ? code : convertPresent(conversion, { ...whole, code, type: from }, to, place)};`;
  const primitives = unionCases
    .filter(({ mark }) => !mark)
    .map((one) => when(one.test?.(whole.code), returning(one, whole.code)));
  if (isSwitch) {
    const clauses = marked.map((one) => {
      const labels = one.test ? labelsOf(context, one.mark, one.mark.property.field) : [];
      return lines(one.test ? labels.map((label) => `case ${label}:`) : "default:", returning(one, whole.code));
    });
    return [...primitives, block(`switch (${first.mark.property.field.on(whole.code)})`, clauses)];
  }
  const member = conversion.variable("member");
  const branches = marked.map((one) => {
    const body = lines(
      `const ${member} = ${whole.code} as ${one.from.text};`,
      conversion.statements(() => [returning(one, member)]),
    );
    return one.test
      ? block(`if (${context.global("Reflect")}.has(${whole.code}, ${quote(one.mark.key)}))`, body)
      : body;
  });
  return [...primitives, ...branches];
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
  for (const { member: from, test, mark } of cases) {
    const counterpart = counterpartOf(conversion, { ...source, type: from }, to, place);
    if (!counterpart) return undefined;
    unionCases.push({ from, to: counterpart, test, mark });
  }
  return unionCases;
}
