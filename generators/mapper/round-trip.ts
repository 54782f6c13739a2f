// How a field's value gets into a map and back, where the class does something to it on the way in or out.
import type { Context, Field } from "../../src/kit/index.js";
import { getterFor, readerForSetter, setterFor, survivesSetter } from "../shared/objects/accessors.js";
import { chosenInput, overlaps, type FieldAnalysis } from "../shared/objects/field-analysis.js";
import { hasFixedValue } from "../shared/objects/changes.js";
import type { Input } from "../shared/objects/input.js";
import { readerOf, type Reader } from "../shared/objects/members.js";
import { optionsOf } from "./keys.js";
import type { Options } from "./options.js";

/** A getter with no setter that gives something else than the field. */
function hidingGetterOf({ target }: Pick<Context, "target">, field: Field): Reader | undefined {
  const getter = setterFor(target, field) ? undefined : getterFor(target, field);
  return getter?.isPlain === false ? getter : undefined;
}

/** What the map holds for a field. Nothing where only the base class can read it. */
export function mapReaderOf(context: Pick<Context, "target" | "computed">, field: Field): Reader | undefined {
  const { target } = context;
  if (context.computed.includes(field)) return readerOf(target, field);
  const getter = hidingGetterOf(context, field);
  if (getter)
    return optionsOf(field).read === "getter" ? getter : field.reachable ? readerOf(target, field) : undefined;
  return readerForSetter(target, field, setterFor(target, field));
}

export function checkGetter(context: Context, field: Field): void {
  if (optionsOf(field).read !== undefined || context.computed.includes(field) || !hidingGetterOf(context, field))
    return;
  context.warning({
    code: "changed-output",
    message: `The getter of "${field.publicName}" gives something else than the field holds, and the map gets the field.`,
    remedy: 'Choose with /** @geci mapper read="field" */ or read="getter" on the field.',
    at: field,
  });
}

/** What would change a value of the map on its way back in. */
export function changerOf(
  analysis: FieldAnalysis<Options>,
  { field, throughSetter }: Input<Options>,
): "constructor" | "setter" | undefined {
  if (!field || optionsOf(field).read === "getter") return undefined;
  const { target } = analysis.context;
  const [arrival, setter] = [analysis.handlingOf(field), analysis.setterOf(field)];
  if (setter && (arrival === "setter" || throughSetter))
    return setter.treatment === "computed" && !survivesSetter(target, field, setter) ? "setter" : undefined;
  return arrival === "converted" && !isUndoneByGetter(analysis, field) ? "constructor" : undefined;
}

/** Whether the map holds what the setter takes, and not what the field does. */
export function isUndoneByGetter({ context: { target } }: FieldAnalysis<Options>, field: Field): boolean {
  const setter = setterFor(target, field);
  return setter !== undefined && setter.treatment !== "stored" && survivesSetter(target, field, setter);
}

export function warnOfChange({ warning }: Context, field: Field, changer: string): void {
  if (chosenInput(field)) return;
  warning({
    code: "changed-input",
    message: `The ${changer} changes "${field.publicName}", and fromMap gives it a value that it has changed already.`,
    remedy:
      'Tag the field with /** @geci mapper input="idempotent" */ if a second time does no harm, or with input="stored" to put it back as it is.',
    at: field,
  });
}

/** Whether a derived field has to be read from the map, since what it is made from cannot be given again as it was. */
export function needsTheMap(analysis: FieldAnalysis<Options>, field: Field<Options>): boolean {
  if (chosenInput(field) === "idempotent" || analysis.recompute(field, "object") !== undefined) return false;
  const isKept = (path: string): boolean =>
    analysis.inputs.some((input) => input.path && overlaps(input.path, path) && input.field);
  return !analysis.dependenciesOf(field).paths.every(isKept) || followsWhatIsSetLater(analysis, field);
}

/** Whether it is made from a field that gets its value from the map only after the constructor. */
export function followsWhatIsSetLater(analysis: FieldAnalysis<Options>, field: Field<Options>): boolean {
  const isSetLater = (source: Field<Options>): boolean =>
    analysis.inputOf(source) ? chosenInput(source) === "stored" : !analysis.isDerived(source) && !hasFixedValue(source);
  return [...analysis.dependenciesOf(field).fields].some(isSetLater);
}
