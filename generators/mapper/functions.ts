// The mapper's functions for an interface or a type alias.
import { operand, type Code, type Context } from "../../src/kit/index.js";
import { block, declaredName } from "../shared/code/code.js";
import { dataOf, functionName, type Data } from "../shared/types/plain-data.js";
import { MapTypes } from "./code/map-types.js";
import { Reading } from "./code/reading.js";
import { Writing } from "./code/writing.js";
import { isRecursiveForm, type ValueForm } from "./form/form.js";
import { Forms } from "./form/forms.js";
import { methodOf, type Options } from "./options.js";
import { schemaValue } from "./schema.js";

const FOR_CLASSES = ["json", "factory", "to", "from", "transparent"] as const;

/** Whether the exported function can map the value itself, without calling another. */
const isDirect = ({ form, hasNull, hasUndefined, isLoose }: ValueForm): boolean =>
  !isRecursiveForm(form) && (isLoose || (!hasNull && !hasUndefined));

export function functionsFor(context: Context<Options>): Code {
  const { target, options, isHandWritten, error } = context;
  // Export both if possible: most files call only one, and the compiler may object to an unused function.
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
  const valueForm = options.only === "to" || (isHandWritten(from) && !options.schema) ? undefined : read();
  return [
    ...(isHandWritten(to) || options.only === "from" ? [] : toMapFunction(context, data, to)),
    valueForm && !isHandWritten(from) && fromMapFunction(context, data, from, valueForm),
    ...(valueForm && options.schema ? schemaValue(context, data, from, valueForm) : []),
  ];
}

function toMapFunction(context: Context<Options>, { type, text, head, exported }: Data, name: string): string[] {
  const { mapType } = context.options;
  const forms = new Forms(context, { direction: "to", root: type });
  const valueForm = forms.ofType(type);
  const writing = new Writing(context);
  const { value } = writing;
  const result =
    !(valueForm.hasNull || valueForm.hasUndefined) || valueForm.isLoose ? writing.resultOf(valueForm.form) : "unknown";
  const isWhole = isDirect(valueForm) && mapType === undefined && valueForm.form.kind !== "union";
  const code = (): string =>
    writing.valueExpression(
      { ...valueForm, ...(valueForm.isLoose && { isLoose: false, hasNull: false }) },
      value,
      undefined,
      "null",
      true,
    );
  const cast =
    mapType === undefined
      ? ""
      : `${result === "unknown" && valueForm.form.kind === "union" ? "" : " as unknown"} as ${mapType}`;
  const withCast = (plain: string): string => (cast ? operand(plain) : plain) + cast;
  const body = isWhole ? writing.body(valueForm.form) : [`return ${withCast(code())};`];
  const parameter = `${declaredName(value, body)}: ${text}`;
  const types =
    mapType === undefined ? [] : new MapTypes(context, mapType, "written").declare(forms.quiet.ofType(type), exported);
  return [...types, block(`${head(name)}(${parameter}): ${mapType ?? result}`, writing.locals(), body)];
}

function fromMapFunction(context: Context<Options>, { text, head }: Data, name: string, valueForm: ValueForm): string {
  const reading = new Reading(context);
  const whole = valueForm.isLoose ? { ...valueForm, hasNull: false } : valueForm;
  const body = isDirect(valueForm)
    ? reading.body(valueForm.form)
    : [`return ${reading.valueExpression(whole, reading.value, undefined, "null", true)};`];
  return block(`${head(name)}(${reading.value}: unknown): ${text}`, reading.locals(), body);
}
