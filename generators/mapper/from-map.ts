import { quote, type Context, type Field, type Method } from "../../src/kit/index.js";
import { uncapitalize, when } from "../shared/code/code.js";
import { chosenInput, reaches } from "../shared/objects/field-analysis.js";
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
import { linksBack, mayBeUndefined } from "./form/reach.js";
import { handOverFor } from "./hand-over.js";
import { formerKeysOf, keyOf, optionsOf } from "./keys.js";
import type { Maker } from "./maker.js";
import { methodOf, needsForms, type Options } from "./options.js";
import { formsOfClass, functionArguments, ownJson } from "./own-class.js";
import { changerOf, mapReaderOf, warnOfChange } from "./round-trip.js";

/** Where a field's value goes once it is read. */
interface Use {
  readonly field: Field;
  readonly key: string;
  readonly input: Input<Options> | undefined;
  /** Parameters that no field keeps, and that it stands in for. */
  readonly lost: readonly Input<Options>[];
  readonly inBase: Method | undefined;
  /** The one value that it can have. */
  readonly fixed: string | undefined;
}

function usesOf(context: Context<Options>, fields: readonly Field[], maker: Maker): Use[] {
  const standIns = standInsOf(maker, fields);
  return fields.flatMap((field): Use[] => {
    const reader = mapReaderOf(context, field);
    const own = maker.inputFor(field);
    // A getter's view of another type cannot be put back.
    const isPutBack =
      !own?.optional || optionsOf(field).read !== "getter" || !reader || own.resolvedType.accepts(reader.resolvedType);
    const input = isPutBack ? own : undefined;
    const inBase = own ? undefined : handOverFor(context, field);
    const fixed = own ? undefined : fixedLiteralOf(maker, field);
    const lost = standIns.get(field) ?? [];
    const changer = lost.length > 0 ? "constructor" : input && maker.analysis && changerOf(maker.analysis, input);
    if (changer)
      warnOfChange(context, field, changer === "constructor" && context.options.factory ? "factory" : changer);
    const stored =
      chosenInput(field) === "stored" && changer === "constructor" ? [...lost, ...(input ? [input] : [])] : [];
    for (const given of stored)
      if (maker.analysis?.mayRejectOwnOutput(given)) context.warning(checkedTwice(given, "Write fromMap by hand"));
    const isUsed = input || inBase || fixed !== undefined || lost.length > 0;
    return isUsed ? [{ field, key: keyOf(context, field), input, lost, inBase, fixed }] : [];
  });
}

/** `json` describes the maps that it takes. */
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
  const handOvers = [...new Set(uses.flatMap(({ field }) => handOverFor(context, field) ?? []))];
  const { forms, slots, parameters } = formsOfClass(context, "from", (made) => ({
    slots: uses.map((use) => (use.input || use.lost.length > 0 ? made.ofField(use.field, typeOf(use)) : undefined)),
    passed: handOvers.flatMap((method) => functionArguments(made, method)),
  }));
  const reading = schema?.reading ?? new Reading(context);
  const readers = parameters
    .filter((type) => type !== undefined)
    .map((type) => `${reading.reserve(parameterName("from", type))}: (value: unknown) => ${type}`);
  const map = reading.reserve(schema ? "input" : options.transparent ? "json" : "map");
  const { renamed, tolerated: former } = formerKeysOf(context, forms.rules);
  const tolerated =
    options.unknownKeys === "error" ? [...fields.map((field) => keyOf(context, field)), ...former] : undefined;
  const wanted = uses.map(({ field, key, input, lost }, index) => ({
    ...slots[index],
    ...{
      name: field.publicName,
      key,
      formers: renamed.get(key),
      optional: lost.length === 0 && input?.optional !== false,
    },
  }));
  const [bare] = slots;
  const opened = options.transparent
    ? {
        statements: [],
        variables: [map],
        taken: new Set<string>(),
        values: [bare && { code: reading.slot(bare, map, undefined, "null") }],
      }
    : reading.fields(map, wanted, { tolerated });
  const { statements, variables, taken } = opened;
  const object = reading.variable(uncapitalize(target.name), taken);

  const values = new Map<Input<Options>, Value>();
  const [checks, handedOver]: [string[], string[]] = [[], []];
  for (const [index, { field, key, input, lost, inBase, fixed }] of uses.entries()) {
    const [variable = map, value] = [variables[index], opened.values[index]];
    const read = slots[index] && value;
    const at = options.transparent ? undefined : quote(key);
    const functions = functionArguments(forms, handOverFor(context, field)).map((held) => reading.callback(held));
    const handed = [quote(field.name), variable, at ?? '""', ...functions].join(", ");
    maker.handedOver.set(field, handed);
    for (const parameter of read ? lost : []) values.set(parameter, read as Value);
    if (input && read) values.set(input, read);
    else if (inBase) handedOver.push(`${call(inBase.on(object), handed)};`);
    else if (fixed !== undefined)
      checks.push(when(`${variable} !== undefined && ${variable} !== ${fixed}`, `${reading.fail(fixed, at)};`));
  }
  checkInputs(context, maker, values);

  const json = (): ValueForm => {
    const held = uses.map((use, index) => {
      const { field, key, input, lost } = use;
      const hasDefault = (): boolean => lost.length === 0 && input?.optional !== false;
      return { ...(slots[index] ?? forms.quiet.ofField(field)), field, key, formers: renamed.get(key), hasDefault };
    });
    return ownJson(context, held, tolerated);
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
  const checked = (made: string): string => reading.keeping(made, options.rules ? checksOf(context) : []);
  if (schema || !fields.some((field) => linksBack(context, field))) {
    const body = maker.statements(object, (input) => values.get(input), handedOver, checked);
    return {
      json,
      members: [schema?.member(map, [...reading.locals(), ...statements, ...checks, ...body], json()) ?? method(body)],
    };
  }
  const { declaration, body } = cyclicBody(context, maker, reading, {
    map,
    object,
    values,
    handedOver,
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

/** The one value that a field can have. */
function fixedLiteralOf({ analysis }: Maker, field: Field): string | undefined {
  const value = isConstant(field) ? field.resolvedType.value : analysis?.fixedValueOf(field as Field<Options>);
  return value === undefined || typeof value === "bigint" ? undefined : literalText(value);
}

/** For a parameter that no field keeps, the one field that is made from it, if that is of its type. */
function standInsOf({ analysis, passed }: Maker, fields: readonly Field[]): Map<Field, Input<Options>[]> {
  const standIns = new Map<Field, Input<Options>[]>();
  for (const input of passed.filter(({ field, optional }) => !field && !optional)) {
    const [field, ...more] = (analysis?.fields ?? []).filter(
      (other) => analysis?.originOf(other)?.inputs.length && reaches(analysis.dependenciesOf(other), input),
    );
    if (field && more.length === 0 && fields.includes(field) && input.resolvedType.accepts(field.resolvedType))
      standIns.set(field, [...(standIns.get(field) ?? []), input]);
  }
  return standIns;
}

/** What the constructor needs must be in the map that `toMap` writes. */
function checkInputs(context: Context<Options>, maker: Maker, values: ReadonlyMap<Input<Options>, Value>): void {
  for (const input of maker.inputs) {
    const { name, optional, field, resolvedType, at } = input;
    const isLost = !field && input.read !== undefined && input.write !== undefined;
    const held = field && (mapReaderOf(context, field) ?? field).resolvedType;
    const fits = !field || !held || resolvedType.accepts(mayBeUndefined(field) ? held.nonNull : held);
    if (values.has(input) ? fits : optional && !isLost) continue;
    const cause = values.has(input)
      ? "the field that keeps it has another type"
      : field
        ? "its field is left out of the map"
        : "no field keeps it as it is";
    context.error({
      code: isLost ? "unreachable" : "no-source",
      message: `fromMap has no value for "${name}": ${cause}.`,
      remedy: 'Give it a default, name a static method to call with factory="...", or write fromMap by hand.',
      at,
    });
  }
}
