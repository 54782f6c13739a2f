// The mapper's functions for an interface or a type alias.
import { operand, type Code, type Context } from "../../src/kit/index.js";
import { block, declaredName } from "../shared/code/code.js";
import { dataOf, functionName, type Data } from "../shared/types/plain-data.js";
import { MapTypes } from "./code/map-types.js";
import { Reading } from "./code/reading.js";
import { Writing } from "./code/writing.js";
import { nestsFreely, type ValueForm } from "./form/form.js";
import { Forms } from "./form/forms.js";
import { methodOf, type Options } from "./options.js";
import { schemaValue } from "./schema.js";

const FOR_CLASSES = ["json", "factory", "to", "from", "transparent"] as const;

/** Whether the function's own statements can map it, with no other to call. */
const isDirect = ({ form, hasNull, hasUndefined, isLoose }: ValueForm): boolean =>
  !nestsFreely(form) && (isLoose || (!hasNull && !hasUndefined));

export function functionsFor(context: Context<Options>): Code {
  const { target, options, isHandWritten, error } = context;
  // Most files call only one of the two, and the compiler may object to an unused function.
  const data = dataOf(context, "mapper", context.region.canExport);
  if (!data) return [];
  for (const option of FOR_CLASSES.filter((name) => [options[name]].flat().some(Boolean))) {
    const remedy = "Remove it, or put it on a class.";
    error({
      code: "wrong-target",
      message: `The option "${option}" is for classes, and ${target.name} is none.`,
      remedy,
      option,
    });
  }
  const [to, from] = (["to", "from"] as const).map((way) => functionName(target.name, methodOf(options, way))) as [
    string,
    string,
  ];
  const read = (): ValueForm => new Forms(context, { direction: "from", root: data.type }).ofType(data.type);
  const slot = options.only === "to" || (isHandWritten(from) && !options.schema) ? undefined : read();
  return [
    ...(isHandWritten(to) || options.only === "from" ? [] : toMapFunction(context, data, to)),
    slot && !isHandWritten(from) && fromMapFunction(context, data, from, slot),
    ...(slot && options.schema ? schemaValue(context, data, from, slot) : []),
  ];
}

function toMapFunction(context: Context<Options>, { type, text, head, exported }: Data, name: string): string[] {
  const { mapType } = context.options;
  const forms = new Forms(context, { direction: "to", root: type });
  const slot = forms.ofType(type);
  const writing = new Writing(context);
  const { value } = writing;
  const result = !(slot.hasNull || slot.hasUndefined) || slot.isLoose ? writing.resultOf(slot.form) : "unknown";
  const isWhole = isDirect(slot) && mapType === undefined && slot.form.kind !== "union";
  const code = (): string =>
    writing.slot({ ...slot, ...(slot.isLoose && { isLoose: false, hasNull: false }) }, value, undefined, "null", true);
  const cast =
    mapType === undefined
      ? ""
      : `${result === "unknown" && slot.form.kind === "union" ? "" : " as unknown"} as ${mapType}`;
  const withCast = (plain: string): string => (cast ? operand(plain) : plain) + cast;
  const body = isWhole ? writing.body(slot.form) : [`return ${withCast(code())};`];
  const parameter = `${declaredName(value, body)}: ${text}`;
  const types =
    mapType === undefined ? [] : new MapTypes(context, mapType, "written").declare(forms.quiet.ofType(type), exported);
  return [...types, block(`${head(name)}(${parameter}): ${mapType ?? result}`, writing.locals(), body)];
}

function fromMapFunction(context: Context<Options>, { text, head }: Data, name: string, slot: ValueForm): string {
  const reading = new Reading(context);
  const whole = slot.isLoose ? { ...slot, hasNull: false } : slot;
  const body = isDirect(slot)
    ? reading.body(slot.form)
    : [`return ${reading.slot(whole, reading.value, undefined, "null", true)};`];
  return block(`${head(name)}(${reading.value}: unknown): ${text}`, reading.locals(), body);
}
