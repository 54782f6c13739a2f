// The statements that find out which member of a union a value in a map is.
import { quote } from "../../../src/kit/index.js";
import { when } from "../../shared/code/code.js";
import { choicesOf, decideArrays, decideObjects, decidePrimitives, isObjectChoice, membersOf } from "../form/decide.js";
import {
  jsonKindOf,
  literalOf,
  oneOf,
  slotOf,
  type Branch,
  type Form,
  type Primitive,
  type Slot,
  type Test,
  type Union,
} from "../form/form.js";
import { call, type MappingCode } from "./mapping-code.js";
import { opening } from "./opening.js";

export interface ReadingCode extends MappingCode {
  callback(slot: Slot): string;
  /** A value that has passed the test for these primitives, with their type. */
  typed(code: string, primitives: readonly Primitive[], text: () => string): string;
}

// A message that lists more does not help.
const MAX_LISTED = 12;

const withArticle = (kind: string): string => `${/^[aeiou]/i.test(kind) ? "an" : "a"} ${kind}`;

export function expectationsOf(leaves: readonly Form[]): string[] {
  const texts = leaves.map((leaf) => {
    if (leaf.kind === "text")
      return (
        leaf.literal ??
        { Date: "a date", bigint: "an integer in a string", RegExp: "a regular expression", URL: "a URL" }[leaf.of]
      );
    if (leaf.kind === "primitive" && leaf.pattern) return `a string that matches ${leaf.pattern}`;
    if (leaf.kind === "primitive" && leaf.fits)
      return `an integer that fits ${withArticle(leaf.fits).replace("an U", "a U")}`;
    return literalOf(leaf) ?? withArticle(jsonKindOf(leaf));
  });
  const distinct = [...new Set(texts)];
  return distinct.length > MAX_LISTED
    ? [...distinct.slice(0, MAX_LISTED - 1), `one of ${distinct.length - MAX_LISTED + 1} more`]
    : distinct;
}

export function primitiveTest({ context }: MappingCode, primitives: readonly Primitive[], value: string): string {
  const tests = primitives.map(({ literal, json, pattern, fits, isFinite, type }) => {
    // `===` would narrow it to a plain literal, and linters let none into an enum.
    if (literal !== undefined && type?.isEnum) return `${context.global("Object")}.is(${value}, ${literal})`;
    if (literal !== undefined) return `${value} === ${literal}`;
    const isKind = `typeof ${value} === "${json}"`;
    const further = pattern
      ? `${pattern}.test(${value})`
      : fits
        ? `${value} === ${context.global(fits)}.of(${value})[0]`
        : json === "number" && isFinite
          ? `${context.global("Number")}.isFinite(${value})`
          : undefined;
    return further === undefined
      ? isKind
      : primitives.length > 1
        ? `(${isKind} && ${further})`
        : `${isKind} && ${further}`;
  });
  return [...new Set(tests)].join(" || ");
}

/** The condition under which a branch is taken, given the variable for each test. */
export function conditionOf(tests: readonly Test[], variableOf: (test: Test) => string): string | undefined {
  const conditions = tests.map((test) => {
    const alternatives = test.values?.map((literal) => `${variableOf(test)} === ${literal}`) ?? [
      `${variableOf(test)} !== undefined`,
    ];
    return alternatives.length > 1 && tests.length > 1 ? `(${alternatives.join(" || ")})` : alternatives.join(" || ");
  });
  return conditions.join(" && ") || undefined;
}

export function unionStatements(code: ReadingCode, union: Union): string[] {
  const { value, context } = code;
  const reading = (members: readonly Form[]): string => {
    const [only, ...more] = members;
    if (only && more.length === 0) return code.member(only, value);
    return call(code.use("readEither"), value, ...members.map((member) => code.callback(slotOf(member))));
  };
  if (union.family) return objectStatements(code, union.family.branches, reading);

  const primitives = union.members.filter((member) => member.kind === "primitive");
  const choices = choicesOf(union.members.filter(({ kind }) => kind !== "primitive"));
  const ofKind = (kind: string): typeof choices => choices.filter(({ leaf }) => jsonKindOf(leaf) === kind);
  const text = (): string =>
    choices.length === 0 ? union.text() : [...new Set(primitives.map((member) => member.text()))].join(" | ");
  const isArray = `${context.global("Array")}.isArray(${value})`;
  const ways: [string, string][] = [
    ...(primitives.length > 0
      ? [[primitiveTest(code, primitives, value), code.typed(value, primitives, text)] as [string, string]]
      : []),
    ...["string", "number", "boolean"].flatMap((kind) =>
      decidePrimitives(ofKind(kind)).map(({ literal, members }): [string, string] => [
        literal === undefined ? `typeof ${value} === "${kind}"` : `${value} === ${literal}`,
        reading(members),
      ]),
    ),
    ...decideArrays(ofKind("array")).map(({ test, members }): [string, string] => [
      test ? `${isArray} && ${test(value)}` : isArray,
      reading(members),
    ]),
  ];
  const statements = ways.map(([test, result]) => when(test, `return ${result.replace(/^\((\w+ as .*)\)$/s, "$1")};`));
  const objects = choices.filter(isObjectChoice);
  const open = membersOf(ofKind("any"));
  if (open.length > 0) return [...statements, `return ${reading([...membersOf(objects), ...open])};`];
  const failure = `return ${code.fail(oneOf(expectationsOf([...primitives, ...choices.map(({ leaf }) => leaf)])))};`;
  if (objects.length === 0) return [...statements, failure];
  const guard = ways.length > 0 ? [when(`typeof ${value} !== "object"`, failure)] : [];
  return [...statements, ...guard, ...objectStatements(code, decideObjects(objects, "key"), reading)];
}

function objectStatements(
  code: ReadingCode,
  branches: readonly Branch[],
  reading: (members: readonly Form[]) => string,
): string[] {
  const tested = [
    ...new Map(
      branches.flatMap(({ tests }) => tests.map(({ property }) => [property.key, property] as const)),
    ).values(),
  ];
  const { statements, variables } = opening(code, code.value, tested);
  const variableOf = ({ property }: Test): string =>
    variables[tested.findIndex(({ key }) => key === property.key)] ?? "";
  const returns = branches.map(({ tests, members, failure }) => {
    const result = failure
      ? code.fail(failure.expected, failure.key === undefined ? undefined : quote(failure.key))
      : reading(members);
    return when(conditionOf(tests, variableOf), `return ${result};`);
  });
  return [...(tested.length > 0 ? statements : []), ...returns];
}
