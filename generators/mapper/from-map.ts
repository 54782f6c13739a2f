import { quote, type Context, type Field } from "../../src/kit/index.js";
import { chosenInput, reaches } from "../state/account.js";
import { checkedTwice } from "../state/passing.js";
import { isConstant } from "../state/members.js";
import type { Input, Value, ValueOf } from "../state/input.js";
import { busyField } from "../state/values.js";
import { block, uncapitalize, when } from "../text/code.js";
import { collectionOf, includesKind } from "../shape/types.js";
import { handOverFor } from "./hand-over.js";
import { linksBack, literalOf, isJsonPrimitive } from "./json.js";
import { formerKeysOf, keyOf, optionsOf } from "./keys.js";
import type { Maker } from "./maker.js";
import type { Options } from "./options.js";
import { keyPath, LOCALS, Reading } from "./reading.js";
import { changerOf, mapReaderOf, warnOfChange } from "./round-trip.js";
import { mayBeUndefined } from "./writing.js";

// Each sibling that points back enters a constructor's arguments once more. Past this, the cycle has no way out.
const MAX_REENTRIES = 300;

export function fromMap(context: Context<Options>, fields: readonly Field[], maker: Maker): string[] {
  const reading = new Reading(context);
  const map = context.freeName("map");
  const object = reading.variable(uncapitalize(context.target.name), [...LOCALS, map, "outer", "started", "visits"]);
  const variables = new Map<string, string>();
  const values = new Map<Input<Options>, Value>();
  const checks: string[] = [];
  const handedOver: string[] = [];

  const standIns = standInsOf(maker, fields);

  for (const field of fields) {
    const reader = mapReaderOf(context, field);
    const own = maker.inputFor(field);
    // A getter's view of another type cannot be put back.
    const input =
      own &&
      (!own.optional || optionsOf(field).read !== "getter" || !reader || own.resolvedType.accepts(reader.resolvedType))
        ? own
        : undefined;
    const inBase = own ? undefined : handOverFor(context, field);
    const fixed = own ? undefined : fixedLiteralOf(maker, field);
    const lost = standIns.get(field) ?? [];
    if (!input && !inBase && fixed === undefined && lost.length === 0) continue;
    const key = keyOf(context, field);
    const variable = reading.variable(field.publicName, [
      ...LOCALS,
      map,
      object,
      "outer",
      "started",
      "visits",
      ...variables.values(),
    ]);
    const path = keyPath("", key);
    variables.set(key, variable);
    const handed = `${quote(field.name)}, ${variable}, ${quote(key)}`;
    maker.handedOver.set(field, handed);
    for (const parameter of lost) values.set(parameter, reading.field(field, variable, path, false));
    const changer = lost.length > 0 ? "constructor" : input && maker.account && changerOf(maker.account, input);
    if (changer)
      warnOfChange(context, field, changer === "constructor" && context.options.factory ? "factory" : changer);
    for (const stored of chosenInput(field) === "stored" && changer === "constructor"
      ? [...lost, ...(input ? [input] : [])]
      : [])
      if (maker.account?.mayRefuseItsOwn(stored)) context.warning(checkedTwice(stored, "Write fromMap by hand"));
    if (input)
      values.set(input, reading.field(field, variable, path, input.optional && lost.length === 0, false, reader));
    else if (inBase) handedOver.push(`${inBase.on(object)}(${handed});`);
    else if (fixed !== undefined)
      checks.push(when(`${variable} !== undefined && ${variable} !== ${fixed}`, `${reading.fail(path, fixed)};`));
  }
  checkInputs(context, maker, values);

  const known = fields.map((field) => keyOf(context, field));
  const opening = [...reading.opening(map, "", "source", variables, known, formerKeysOf(context)), ...checks];
  const method = (body: readonly string[]): string =>
    maker.method("fromMap", `${map}: unknown`, reading.helpers(), opening, body);
  if (!fields.some((field) => linksBack(context, field)))
    return [method(maker.statements(object, (input) => values.get(input), handedOver))];
  const cyclic = cyclicBody(context, maker, reading, {
    map,
    object,
    values,
    handedOver,
    taken: [...variables.values()],
  });
  return [cyclic.declaration, method(cyclic.body)];
}

/** The one value that a field can have. */
function fixedLiteralOf({ account }: Maker, field: Field): string | undefined {
  if (isConstant(field)) return isJsonPrimitive(field.resolvedType) ? literalOf(field.resolvedType) : undefined;
  const value = account?.fixedValueOf(field as Field<Options>);
  return typeof value === "string" ? quote(value) : value?.toString();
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

interface Names {
  readonly map: string;
  readonly object: string;
  readonly values: ReadonlyMap<Input<Options>, Value>;
  /** The statements that have the base class set its private fields. */
  readonly handedOver: readonly string[];
  readonly taken: readonly string[];
}

/** What a link can be until the object that it leads to exists. */
function placeholderFor({ field, optional }: Input<Options>): string | undefined {
  if (!field?.reachable || field.readonly) return undefined;
  if (optional || mayBeUndefined(field)) return "undefined";
  if (includesKind(field.resolvedType, "null")) return "null";
  return collectionOf(field.resolvedType)?.kind === "array" ? "[]" : undefined;
}

/**
 * Notes each object as soon as it exists, so that a link back to it finds it. A link back to one whose constructor
 * arguments are still being read enters it again, and that visit makes it: without its own links, where it can.
 */
function cyclicBody(
  context: Context<Options>,
  maker: Maker,
  reading: Reading,
  { map, object, values, handedOver, taken }: Names,
): { declaration: string; body: string[] } {
  const { target } = context;
  const links = maker.passed.filter((input) => input.field && values.has(input) && linksBack(context, input.field));
  const type = `${context.global("Map")}<unknown, object${links.length > 0 ? " | number" : ""}>`;
  const busy = busyField(context, "reading", type);
  const early = new Map<Input<Options>, Value>();
  const [before, after]: [string[], string[]] = [[], []];
  for (const link of links) {
    const { code, given } = values.get(link) as Value;
    const placeholder = placeholderFor(link);
    const name = reading.variable(`${link.name}Link`, [...taken, ...[...early.values()].map((value) => value.code)]);
    before.push(
      `const ${name} = ${placeholder ? `visits > 0 ? ${placeholder} : ` : ""}${given ? `${given} ? ${code} : undefined` : code};`,
    );
    early.set(link, { code: name, given: given && `${name} !== undefined`, orUndefined: name });
    if (placeholder)
      after.push(when(given ? `visits > 0 && ${given}` : "visits > 0", `${link.field?.on(object)} = ${code};`));
  }
  const valueOf: ValueOf<Options> = (input) => early.get(input) ?? values.get(input);
  const found = (name: string): string[] => [`if (typeof ${name} === "object") return ${name} as ${target.type};`];
  const making = [
    ...before,
    ...(links.length > 0 ? [`const made = started.get(${map});`, ...found("made")] : []),
    `const ${object} = ${maker.call(valueOf)};`,
    `started.set(${map}, ${object});`,
    ...after,
    ...handedOver,
    ...maker.assignments(object, valueOf),
    `return ${object};`,
  ];
  const counting = [
    when(`visits > ${MAX_REENTRIES}`, `${reading.fail("", "a cycle with a link that can be assigned")};`),
    `started.set(${map}, visits + 1);`,
  ];
  const body = [
    `const outer = ${busy.reference};`,
    `const started = outer ?? new ${type}();`,
    ...(links.length > 0
      ? [`const visits = started.get(${map}) ?? 0;`, ...found("visits"), ...counting]
      : [`const known = started.get(${map});`, ...found("known")]),
    `${busy.reference} = started;`,
    `${block("try", making)} ${block("finally", `${busy.reference} = outer;`)}`,
  ];
  return { declaration: busy.declaration, body };
}
