import { quote, type Context, type Field, type Method } from "../../src/kit/index.js";
import { uncapitalize, when } from "../shared/code/code.js";
import { chosenInput } from "../shared/objects/field-analysis.js";
import type { Input, Value } from "../shared/objects/input.js";
import { isConstant } from "../shared/objects/members.js";
import { ancestorsOf } from "../shared/types/types.js";
import { checkedTwice } from "../shared/objects/copy-arguments.js";
import { literalText } from "../shared/types/unions.js";
import { call } from "./code/mapping-code.js";
import { Reading } from "./code/reading.js";
import { complain, statedBy, type Constraint } from "./constraints/tags.js";
import { cyclicBody } from "./cycles.js";
import type { ValueForm } from "./form/form.js";
import { parameterName } from "./form/forms.js";
import { linksBack } from "./form/reach.js";
import { readHookFor } from "./read-hook.js";
import { checkInputs, fitted, standInsOf } from "./inputs.js";
import { formerKeysOf, keyOf, optionsOf } from "./keys.js";
import type { Maker } from "./maker.js";
import { methodOf, needsForms, type Options } from "./options.js";
import { formsOfClass, functionArguments, ownJson } from "./own-class.js";
import { whatChanges, mapReaderOf, warnOfChange } from "./round-trip.js";

/** Where a field's value goes once it is read. */
interface Use {
  readonly field: Field;
  readonly key: string;
  readonly input: Input<Options> | undefined;
  /** Constructor parameters that no field stores, and for which this field's value is passed. */
  readonly lost: readonly Input<Options>[];
  readonly inBase: Method | undefined;
  /** The field's only possible value, if it has one. */
  readonly fixed: string | undefined;
}

function usesOf(context: Context<Options>, fields: readonly Field[], maker: Maker): Use[] {
  const standIns = standInsOf(maker, fields);
  return fields.flatMap((field): Use[] => {
    const reader = mapReaderOf(context, field);
    const own = maker.inputFor(field);
    // A getter's value cannot be passed back if it has another type than the input.
    const isPutBack =
      !own?.optional || optionsOf(field).read !== "getter" || !reader || own.resolvedType.accepts(reader.resolvedType);
    const input = isPutBack ? own : undefined;
    const inBase = own ? undefined : readHookFor(context, field);
    const fixed = own ? undefined : fixedLiteralOf(maker, field);
    const lost = standIns.get(field) ?? [];
    const changedBy = lost.length > 0 ? "constructor" : input && maker.analysis && whatChanges(maker.analysis, input);
    if (changedBy)
      warnOfChange(context, field, changedBy === "constructor" && context.options.factory ? "factory" : changedBy);
    const stored =
      chosenInput(field) === "stored" && changedBy === "constructor" ? [...lost, ...(input ? [input] : [])] : [];
    for (const given of stored)
      if (maker.analysis?.mayRejectOwnOutput(given)) context.warning(checkedTwice(given, "Write fromMap by hand"));
    const isUsed = input || inBase || fixed !== undefined || lost.length > 0;
    return isUsed ? [{ field, key: keyOf(context, field), input, lost, inBase, fixed }] : [];
  });
}

/** Writes `fromMap`. The returned `json` describes the maps that it takes. */
export function fromMap(
  context: Context<Options>,
  fields: readonly Field[],
  maker: Maker,
  schema?: { readonly reading: Reading; member(parameter: string, body: readonly string[], json: ValueForm): string },
): { members: string[]; json(): ValueForm } {
  const { target, options } = context;
  const uses = needsForms(context) ? usesOf(context, fields, maker) : [];
  const typeOf = ({ field, input }: Use): Field["resolvedType"] =>
    (input && mapReaderOf(context, field)?.resolvedType) ?? field.resolvedType;
  const readHooks = [...new Set(uses.flatMap(({ field }) => readHookFor(context, field) ?? []))];
  const { forms, valueForms, parameters } = formsOfClass(context, "from", (made) => ({
    valueForms: uses.map((use) =>
      use.input || use.lost.length > 0 ? made.ofField(use.field, typeOf(use)) : undefined,
    ),
    passed: readHooks.flatMap((method) => functionArguments(made, method)),
  }));
  const reading = schema?.reading ?? new Reading(context);
  const readers = parameters
    .filter((type) => type !== undefined)
    .map((type) => `${reading.reserve(parameterName("from", type))}: (value: unknown) => ${type}`);
  const map = reading.reserve(schema ? "input" : options.transparent ? "json" : "map");
  const { renamed, allowedKeys: former } = formerKeysOf(context, forms.config);
  const allowedKeys =
    options.unknownKeys === "error" ? [...fields.map((field) => keyOf(context, field)), ...former] : undefined;
  const wanted = uses.map(({ field, key, input, lost }, index) => ({
    ...valueForms[index],
    ...{
      name: field.publicName,
      key,
      formerKeys: renamed.get(key),
      optional: lost.length === 0 && input?.optional !== false,
    },
  }));
  const [bare] = valueForms;
  const opened = options.transparent
    ? {
        statements: [],
        variables: [map],
        taken: new Set<string>(),
        values: [bare && { code: reading.valueExpression(bare, map, undefined, "null") }],
      }
    : reading.fields(map, wanted, { allowedKeys });
  const { statements, variables, taken } = opened;
  const object = reading.variable(uncapitalize(target.name), taken);

  const values = new Map<Input<Options>, Value>();
  const [checks, readHookCalls]: [string[], string[]] = [[], []];
  for (const [index, { field, key, input, lost, inBase, fixed }] of uses.entries()) {
    const [variable = map, value] = [variables[index], opened.values[index]];
    const read = valueForms[index] && value;
    const at = options.transparent ? undefined : quote(key);
    const functions = functionArguments(forms, readHookFor(context, field)).map((held) => reading.callback(held));
    const hookArguments = [quote(field.name), variable, at ?? '""', ...functions].join(", ");
    maker.readHookArguments.set(field, hookArguments);
    for (const parameter of read ? lost : []) values.set(parameter, read as Value);
    const unlessNull = (): Value => ({
      code:
        read?.code === variable
          ? variable
          : reading.keyed({ ...(valueForms[index] as ValueForm), hasNull: false }, variable, at, true).code,
      given: `${variable} !== undefined && ${variable} !== null`,
    });
    if (input && read) values.set(input, fitted(context, input, read, unlessNull));
    else if (inBase) readHookCalls.push(`${call(inBase.on(object), hookArguments)};`);
    else if (fixed !== undefined)
      checks.push(when(`${variable} !== undefined && ${variable} !== ${fixed}`, `${reading.fail(fixed, at)};`));
  }
  checkInputs(context, maker, values);

  const json = (): ValueForm => {
    const held = uses.map((use, index) => {
      const { field, key, input, lost } = use;
      const hasDefault = (): boolean => lost.length === 0 && input?.optional !== false;
      return {
        ...(valueForms[index] ?? forms.quiet.ofField(field)),
        field,
        key,
        formerKeys: renamed.get(key),
        hasDefault,
      };
    });
    return ownJson(context, held, allowedKeys);
  };
  const method = (body: readonly string[]): string =>
    maker.method(
      methodOf(options, "from"),
      [`${map}: unknown`, ...readers],
      reading.locals(),
      statements,
      checks,
      body,
    );
  const checked = (made: string): string => reading.withChecks(made, options.rules ? checksOf(context) : []);
  if (schema || !fields.some((field) => linksBack(context, field))) {
    const body = maker.statements(object, (input) => values.get(input), readHookCalls, checked);
    return {
      json,
      members: [schema?.member(map, [...reading.locals(), ...statements, ...checks, ...body], json()) ?? method(body)],
    };
  }
  const { declaration, body } = cyclicBody(context, maker, reading, {
    map,
    object,
    values,
    readHookCalls,
    taken,
    checked,
  });
  return { json, members: [declaration, method(body)] };
}

/** The `@check`s on the class and on its bases. */
function checksOf(context: Context<Options>): Constraint[] {
  const bases = ancestorsOf(context.target.resolvedType);
  const all = [...bases.reverse(), context.target].flatMap(({ docTags }) => statedBy(context, docTags).constraints);
  for (const { tag, name } of all.filter(({ callee }) => !callee))
    complain(context, tag, `@${name} stands on a class.`, "Move it to a field.");
  return all.filter(({ callee }) => callee);
}

/** The literal for a field that has only one possible value. */
function fixedLiteralOf({ analysis }: Maker, field: Field): string | undefined {
  const value = isConstant(field) ? field.resolvedType.value : analysis?.fixedValueOf(field as Field<Options>);
  return value === undefined || typeof value === "bigint" ? undefined : literalText(value);
}
