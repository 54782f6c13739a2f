import { quote, type Context, type Field, type Method } from "../../src/kit/index.js";
import { uncapitalize, when } from "../shared/code/code.js";
import { chosenInput, reaches } from "../shared/objects/account.js";
import type { Input, Value } from "../shared/objects/input.js";
import { isConstant } from "../shared/objects/members.js";
import { checkedTwice } from "../shared/objects/passing.js";
import { literalText } from "../shared/types/unions.js";
import { call } from "./code/mapping-code.js";
import { opening } from "./code/opening.js";
import { Reading } from "./code/reading.js";
import { cyclicBody } from "./cycles.js";
import type { Slot } from "./form/form.js";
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
    const changer = lost.length > 0 ? "constructor" : input && maker.account && changerOf(maker.account, input);
    if (changer)
      warnOfChange(context, field, changer === "constructor" && context.options.factory ? "factory" : changer);
    const stored =
      chosenInput(field) === "stored" && changer === "constructor" ? [...lost, ...(input ? [input] : [])] : [];
    for (const given of stored)
      if (maker.account?.mayRefuseItsOwn(given)) context.warning(checkedTwice(given, "Write fromMap by hand"));
    const isUsed = input || inBase || fixed !== undefined || lost.length > 0;
    return isUsed ? [{ field, key: keyOf(context, field), input, lost, inBase, fixed }] : [];
  });
}

/** `json` describes the maps that it takes. */
export function fromMap(
  context: Context<Options>,
  fields: readonly Field[],
  maker: Maker,
): { members: string[]; json(): Slot } {
  const { target, options } = context;
  const uses = needsForms(context) ? usesOf(context, fields, maker) : [];
  const typeOf = ({ field, input }: Use): Field["resolvedType"] =>
    (input && mapReaderOf(context, field)?.resolvedType) ?? field.resolvedType;
  const handOvers = [...new Set(uses.flatMap(({ field }) => handOverFor(context, field) ?? []))];
  const { forms, slots, parameters } = formsOfClass(context, "from", (made) => ({
    slots: uses.map((use) => (use.input || use.lost.length > 0 ? made.ofField(use.field, typeOf(use)) : undefined)),
    passed: handOvers.flatMap((method) => functionArguments(made, method)),
  }));
  const reading = new Reading(context);
  const readers = parameters
    .filter((type) => type !== undefined)
    .map((type) => `${reading.reserve(parameterName("from", type))}: (value: unknown) => ${type}`);
  const map = reading.reserve(options.transparent ? "json" : "map");
  const { renamed, tolerated: former } = formerKeysOf(context, forms.rules);
  const tolerated =
    options.unknownKeys === "error" ? [...fields.map((field) => keyOf(context, field)), ...former] : undefined;
  const wanted = uses.map(({ field, key }) => ({ name: field.publicName, key, formers: renamed.get(key) }));
  const { statements, variables, taken } = options.transparent
    ? { statements: [], variables: [map], taken: new Set<string>() }
    : opening(reading, map, wanted, { tolerated });
  const object = reading.variable(uncapitalize(target.name), taken);

  const values = new Map<Input<Options>, Value>();
  const [checks, handedOver]: [string[], string[]] = [[], []];
  for (const [index, { field, key, input, lost, inBase, fixed }] of uses.entries()) {
    const [variable = map, slot] = [variables[index], slots[index]];
    const at = options.transparent ? undefined : quote(key);
    const read = (held: Slot, isOptional: boolean): Value =>
      options.transparent
        ? { code: reading.slot(held, variable, at, "null") }
        : reading.keyed(held, variable, at, isOptional);
    const functions = functionArguments(forms, handOverFor(context, field)).map((held) => reading.callback(held));
    const handed = [quote(field.name), variable, at ?? '""', ...functions].join(", ");
    maker.handedOver.set(field, handed);
    for (const parameter of slot ? lost : []) values.set(parameter, read(slot as Slot, false));
    if (input && slot) values.set(input, read(slot, input.optional && lost.length === 0));
    else if (inBase) handedOver.push(`${call(inBase.on(object), handed)};`);
    else if (fixed !== undefined)
      checks.push(when(`${variable} !== undefined && ${variable} !== ${fixed}`, `${reading.fail(fixed, at)};`));
  }
  checkInputs(context, maker, values);

  const json = (): Slot => {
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
  if (!fields.some((field) => linksBack(context, field)))
    return { json, members: [method(maker.statements(object, (input) => values.get(input), handedOver))] };
  const { declaration, body } = cyclicBody(context, maker, reading, { map, object, values, handedOver, taken });
  return { json, members: [declaration, method(body)] };
}

/** The one value that a field can have. */
function fixedLiteralOf({ account }: Maker, field: Field): string | undefined {
  const value = isConstant(field) ? field.resolvedType.value : account?.fixedValueOf(field as Field<Options>);
  return value === undefined || typeof value === "bigint" ? undefined : literalText(value);
}

/** For a parameter that no field keeps, the one field that is made from it, if that is of its type. */
function standInsOf({ account, passed }: Maker, fields: readonly Field[]): Map<Field, Input<Options>[]> {
  const standIns = new Map<Field, Input<Options>[]>();
  for (const input of passed.filter(({ field, optional }) => !field && !optional)) {
    const [field, ...more] = (account?.fields ?? []).filter(
      (other) => account?.originOf(other)?.inputs.length && reaches(account.upstreamOf(other), input),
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
