import { defineGenerator, key, property, type Code, type Context, type Field } from "../../src/kit/index.js";
import { block } from "../shared/code/code.js";
import { warnOfHidden } from "../shared/objects/hidden-members.js";
import { hasOwnMethod, isData } from "../shared/objects/values.js";
import { fromOther, toOther } from "./conversions.js";
import { Forms } from "./form/forms.js";
import { checkConverters } from "./form/config.js";
import { fromMap } from "./from-map.js";
import { functionsFor } from "./functions.js";
import { readHook, readHookFor } from "./read-hook.js";
import { checkKeys, keyOf } from "./keys.js";
import { Maker } from "./maker.js";
import { OPTIONS, writesMaps, type Options } from "./options.js";
import { schemaMember } from "./schema.js";
import { toMap } from "./to-map.js";

const REMEDY = "Write that method by hand, or leave the field out with skip.";

/** `toMap()` and a `fromMap()` that checks its input; or conversions to and from other types, by name. */
export const mapper = defineGenerator({
  name: "mapper",
  doc: "`toMap()` and a `fromMap()` that checks its input; or conversions to and from other types.",
  options: OPTIONS,
  methodsAreValues: true,
  membersOnly: true,
  plainData: true,
  companion: true,
  needsName: true,
  ifCallersBreak: 'Where that code needs the exact type of the map, set mapType="...".',
  generate(context) {
    checkConverters(context);
    checkNames(context);
    checkDirections(context);
    return context.region.placement === "class" ? membersFor(context) : functionsFor(context);
  },
});

function checkDirections({ options, error }: Context<Options>): void {
  const other = options.only === "to" ? (["schema"] as const) : (["json", "mapType"] as const);
  const conflict = options.only && other.find((name) => options[name]);
  const message = conflict
    ? `${conflict} needs the direction that only="${options.only}" leaves out.`
    : "jsonSchema describes a schema, and there is none.";
  if (conflict || (options.jsonSchema && !options.schema))
    error({
      code: "option-conflict",
      message,
      remedy: conflict ? "Remove one of the two." : "Set schema too.",
      option: conflict ?? "jsonSchema",
    });
}

function checkNames({ options, error }: Context<Options>): void {
  for (const option of ["toMethod", "fromMethod", "mapType"] as const) {
    const name = options[option];
    if (name !== undefined && key(name) !== name)
      error({
        code: "bad-option",
        message: `${option}="${name}" is not a name.`,
        remedy: "Use letters and digits.",
        option,
      });
  }
}

export function checkTarget({ target, options, error }: Context<Options>, mapped: readonly Field[]): void {
  if (target.abstract && !options.factory && options.from.length > 0) {
    const remedy = 'Name a static method that makes one with factory="...".';
    error({
      code: "wrong-target",
      message: `${target.name} is abstract, so nothing converts to it.`,
      remedy,
      option: "from",
    });
  }
  if (options.transparent && writesMaps(options) && mapped.length !== 1) {
    error({
      code: "wrong-target",
      message: `A transparent class maps to its one field, and ${target.name} has ${mapped.length}.`,
      remedy: 'Leave the others out with skip, or say transparent="false".',
      option: "transparent",
    });
  }
}

function membersFor(context: Context<Options>): Code {
  const { target, options, isHandWritten } = context;
  const maps = writesMaps(options);
  const readsMaps = maps && options.only !== "to" && !isHandWritten(options.fromMethod, { static: true });
  const fields = context.fields.filter(isData);
  const mapped = [...fields, ...context.computed];
  checkTarget(context, mapped);
  // The base class's read hook takes JSON, so only `fromMap` can use it, and not a conversion.
  const own = fields.filter((field) => !readHookFor(context, field));
  const maker = readsMaps ? new Maker({ ...context, fields: own }, "map") : undefined;
  const converter = options.from.length > 0 ? new Maker({ ...context, fields }, "source") : undefined;
  if (maps) warnOfHidden(context, [options.toMethod]);
  if (maps) checkKeys(context, mapped, (field) => keyOf(context, field));
  const writer =
    maps && options.only !== "from" && !hasOwnMethod(context, options.toMethod) ? toMap(context, mapped) : undefined;
  const reader = maker && (!target.abstract || options.factory) ? fromMap(context, fields, maker) : undefined;
  const handWritten = target.methodsNamed(options.toMethod)[0]?.signatures[0];
  const result = writer?.result ?? handWritten?.returnType ?? `${context.global("Record")}<string, unknown>`;
  const json = (): ReturnType<Forms["ofType"]> =>
    reader?.json() ?? new Forms(context, { direction: "from", isQuiet: true }).ofType(target.resolvedType);
  return [
    (maker ?? converter)?.missingConstructor(),
    ...(writer?.members ?? []),
    options.json && block(`toJSON(): ${result}`, `return ${property("this", options.toMethod)}();`),
    ...(reader?.members ?? []),
    options.schema && schemaMember(context, json()),
    maker && readHook(context, maker),
    ...options.to.map((name) => toOther(context, name)),
    ...options.from.map((name) => converter && fromOther(context, name, converter)),
  ].map((code) => ({ code: code || "", remedy: REMEDY }));
}
