// The statements that find out which member of a union a value in a map is.
import { addTo, keptBy, key as keyText, quote, withoutParentheses } from "../../../src/kit/index.js";
import { lines, list, literalKey, when } from "../../shared/code/code.js";
import { patternTest, patternText } from "../../shared/types/strings.js";
import { includesKind } from "../../shared/types/types.js";
import { membersOf } from "../../shared/types/unions.js";
import { choicesOf, decideArrays, decideObjects, decidePrimitives, isObjectChoice } from "../form/decide.js";
import {
  ANYTHING,
  formsWithin,
  jsonKindOf,
  literalOf,
  oneOf,
  valueFormOf,
  type Form,
  type FormBranch,
  type FormTest,
  type Primitive,
  type Union,
  type ValueForm,
} from "../form/form.js";
import { call, type MappingCode } from "./mapping-code.js";
import { objectRead } from "./object-read.js";
import type { Reading } from "./reading.js";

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
    if (leaf.kind === "primitive" && leaf.pattern) return `a string that matches ${patternText(leaf.pattern)}`;
    if (leaf.kind === "primitive" && leaf.fits)
      return `an integer that fits ${withArticle(leaf.fits).replace("an U", "a U")}`;
    return literalOf(leaf) ?? withArticle(jsonKindOf(leaf));
  });
  const distinct = [...new Set(texts)];
  return distinct.length > MAX_LISTED
    ? [...distinct.slice(0, MAX_LISTED - 1), `one of ${distinct.length - MAX_LISTED + 1} more`]
    : distinct;
}

// The compiler takes cubic time to follow a long row of tests.
export const MAX_TESTS_WRITTEN_OUT = 12;

export function primitiveTest(code: MappingCode, primitives: readonly Primitive[], value: string): string {
  const { context } = code;
  const listed = primitives.length > MAX_TESTS_WRITTEN_OUT ? primitives.flatMap(({ literal }) => literal ?? []) : [];
  const tests = primitives
    .filter(({ literal }) => listed.length === 0 || literal === undefined)
    .map(({ literal, json, pattern, fits, isFinite, type }) => {
      // `===` would narrow it to a plain literal, and linters let none into an enum.
      if (literal !== undefined && type?.isEnum) return `${context.global("Object")}.is(${value}, ${literal})`;
      if (literal !== undefined) return `${value} === ${literal}`;
      const isKind = `typeof ${value} === "${json}"`;
      const further = pattern
        ? patternTest(context, pattern, value)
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
  const isListed = listed.length > 0 ? [list(`${code.use("isOneOf")}(${value}, [`, listed, "])")] : [];
  return [...new Set(tests), ...isListed].join(" || ");
}

/** The condition under which a branch is taken, given the variable for each test. */
export function conditionOf(tests: readonly FormTest[], variableOf: (test: FormTest) => string): string | undefined {
  const conditions = tests.map((test) => {
    const alternatives = test.values?.map((literal) => `${variableOf(test)} === ${literal}`) ?? [
      `${variableOf(test)} !== undefined`,
    ];
    return alternatives.length > 1 && tests.length > 1 ? `(${alternatives.join(" || ")})` : alternatives.join(" || ");
  });
  return conditions.join(" && ") || undefined;
}

export function unionStatements(code: Reading, union: Union): string[] {
  const { value, context } = code;
  const readingAny = (members: readonly Form[]): string => {
    const [only, ...more] = members;
    if (only && more.length === 0) return code.member(only, value);
    return call(
      code.use(keepsKeys(members) ? "readWhole" : "readEither"),
      value,
      ...members.map((member) => code.callback(valueFormOf(member))),
    );
  };
  // A nested union's own function may return `null`, which has been ruled out here.
  const reading = (members: readonly Form[]): string =>
    members.some(({ type }) => type && includesKind(type, "null", "undefined"))
      ? code.cast(readingAny(members), union)
      : readingAny(members);
  if (union.family) return objectStatements(code, union.family.branches, reading);

  const primitives = union.members.filter((member) => member.kind === "primitive");
  const choices = choicesOf(union.members.filter(({ kind }) => kind !== "primitive"));
  const ofKind = (kind: string): typeof choices => choices.filter(({ leaf }) => jsonKindOf(leaf) === kind);
  const text = (): string =>
    choices.length === 0 ? union.text() : [...new Set(primitives.map((member) => member.text()))].join(" | ");
  const isArray = `${context.global("Array")}.isArray(${value})`;
  const cases: [string, string][] = [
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
  const statements = cases.map(([test, result]) => when(test, `return ${withoutParentheses(result)};`));
  const objects = choices.filter(isObjectChoice);
  const open = membersOf(ofKind("any"));
  if (open.length > 0) return [...statements, `return ${reading([...membersOf(objects), ...open])};`];
  const failure = `return ${code.fail(oneOf(expectationsOf([...primitives, ...choices.map(({ leaf }) => leaf)])))};`;
  if (objects.length === 0) return [...statements, failure];
  const guard = cases.length > 0 ? [when(`typeof ${value} !== "object"`, failure)] : [];
  return [...statements, ...guard, ...objectStatements(code, decideObjects(objects, "key"), reading)];
}

/** Whether these members contain objects, and reading them keeps every key's name. */
function keepsKeys(members: readonly Form[]): boolean {
  const forms = [...formsWithin(members)];
  const keepsOwn = (form: Form): boolean =>
    form.kind === "object"
      ? form.properties.every(
          ({ name, key, formerKeys = [], isText }) => name === key && formerKeys.length === 0 && !isText,
        )
      : form.kind !== "converted" && !("callee" in form && form.callee);
  return forms.some(({ kind }) => kind === "object") && forms.every(keepsOwn);
}

const isSimple = (form: Form): boolean =>
  [...formsWithin([form])].every(({ kind }) => ["primitive", "text", "list", "union"].includes(kind));

/** Writes a table of readers for the keys that only some of these members declare. */
function readersOf(code: Reading, possibleMembers: NonNullable<FormBranch["possibleMembers"]>): string | undefined {
  const valueForms = new Map<string, ValueForm[]>();
  for (const { member, keys } of possibleMembers) {
    // A form that another region reads may use names that are not accessible here.
    for (const [key, valueForm] of keys)
      addTo(valueForms, key, member.kind === "object" || isSimple(valueForm.form) ? valueForm : valueFormOf(ANYTHING));
  }
  const entries = [...valueForms].flatMap(([key, all]) => {
    const held = all.filter(({ form, hasNull }) => form.kind !== "nothing" || hasNull);
    if (all.length === possibleMembers.length || held.length === 0 || held.some(({ form }) => form.kind === "anything"))
      return [];
    return [
      `${literalKey(keyText(key))}: ${list("[", [...new Set(held.map((valueForm) => code.callback(valueForm)))], "]")}`,
    ];
  });
  return entries.length > 0 ? list("{", entries, "}") : undefined;
}

function objectStatements(
  code: Reading,
  branches: readonly FormBranch[],
  reading: (members: readonly Form[]) => string,
): string[] {
  const tested = [
    ...new Map(branches.flatMap(({ tests }) => tests.map(({ key, property }) => [key, property] as const))).values(),
  ];
  const { statements, variables, taken } = objectRead(code, code.value, tested);
  const byKey = new Map(tested.map(({ key }, index) => [key, variables[index] ?? ""]));
  const names = new Set(taken);
  const declarations: string[] = [];
  const readersFor = keptBy((possibleMembers: NonNullable<FormBranch["possibleMembers"]>) => {
    const readers = readersOf(code, possibleMembers);
    const name = readers && code.variable("declared", names);
    if (name) declarations.push(`const ${name}: ${code.use("KeyReaders")} = ${readers};`);
    if (name) names.add(name);
    return { name, own: new Map(possibleMembers.map((candidate) => [candidate.member, candidate])) };
  });
  const returns = branches.map(({ tests, members, possibleMembers, expected }) => {
    const condition = conditionOf(tests, ({ key }) => byKey.get(key) ?? "");
    if (expected) return when(condition, `return ${failureOf(code, expected)};`);
    const result = `return ${reading(members)};`;
    const { name, own } = possibleMembers && possibleMembers.length > 1 ? readersFor(possibleMembers) : {};
    const only = members.length === 1 ? own?.get(members[0] as Form) : undefined;
    if (!name || only?.isOpen) return when(condition, result);
    // Reject a wrong value under another member's key, although the chosen member would ignore that key.
    return when(
      condition,
      lines(
        `${call(code.use("checkOthers"), code.value, name, ...[...(only?.keys.keys() ?? [])].map(quote))};`,
        result,
      ),
    );
  });
  return [...(tested.length > 0 ? statements : []), ...declarations, ...returns];
}

function failureOf(code: Reading, tests: readonly FormTest[]): string {
  const values = [...new Set(tests.flatMap(({ values: literals = [] }) => literals))];
  if (values.length > 0) return code.fail(oneOf(values), quote(tests[0]?.key ?? ""));
  return code.fail(`an object with ${oneOf([...new Set(tests.map(({ key }) => quote(key)))])}`);
}
