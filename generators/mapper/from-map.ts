import { quote, type Context, type Field } from "../../src/kit/index.js";
import { isConstant } from "../state/assigned.js";
import type { Input, Value, ValueOf } from "../state/input.js";
import { busyField } from "../state/values.js";
import { block, uncapitalize, when } from "../text/code.js";
import { collectionOf, includesKind } from "../shape/types.js";
import { handOverFor } from "./hand-over.js";
import { linksBack, literalOf, isJsonPrimitive } from "./json.js";
import { formerKeysOf, keyOf } from "./keys.js";
import type { Maker } from "./maker.js";
import type { Options } from "./options.js";
import { keyPath, LOCALS, Reading } from "./reading.js";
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

  for (const field of fields) {
    const input = maker.inputFor(field);
    const inBase = input ? undefined : handOverFor(context, field);
    if (!input && !inBase && !(isConstant(field) && isJsonPrimitive(field.resolvedType))) continue;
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
    if (input) values.set(input, reading.field(field, variable, path, input.optional));
    else if (inBase) handedOver.push(`${inBase.on(object)}(${quote(field.name)}, ${variable}, ${quote(key)});`);
    else {
      const literal = literalOf(field.resolvedType);
      checks.push(when(`${variable} !== undefined && ${variable} !== ${literal}`, `${reading.fail(path, literal)};`));
    }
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

/** What the constructor needs must be in the map that `toMap` writes. */
function checkInputs({ error }: Context<Options>, maker: Maker, values: ReadonlyMap<Input<Options>, Value>): void {
  for (const input of maker.inputs) {
    const { name, optional, field, resolvedType, at } = input;
    const isLost = !field && input.read !== undefined && input.write !== undefined;
    const fits = field && resolvedType.accepts(mayBeUndefined(field) ? field.resolvedType.nonNull : field.resolvedType);
    if (values.has(input) ? fits : optional && !isLost) continue;
    const cause = values.has(input)
      ? "the field that keeps it has another type"
      : field
        ? "its field is left out of the map"
        : "no field keeps it as it is";
    error({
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
