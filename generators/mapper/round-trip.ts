// How a field's value gets into a map and back, if the class changes it in a constructor, setter or getter.
import type { Context, Field } from "../../src/kit/index.js";
import { getterFor, readerForSetter, setterFor, survivesSetter } from "../shared/objects/accessors.js";
import { chosenInput, overlaps, type FieldAnalysis } from "../shared/objects/field-analysis.js";
import { hasFixedValue } from "../shared/objects/changes.js";
import type { Input } from "../shared/objects/input.js";
import { readerOf, type Reader } from "../shared/objects/members.js";
import { optionsOf } from "./keys.js";
import { replacedValuesOf } from "../shared/objects/defaults.js";
import type { Options } from "./options.js";

/** The field's getter, if there is no setter and it returns something other than the field. */
function hidingGetterOf({ target }: Pick<Context, "target">, field: Field): Reader | undefined {
  const getter = setterFor(target, field) ? undefined : getterFor(target, field);
  return getter?.isPlain === false ? getter : undefined;
}

/** How to read the value that the map holds for a field. Returns undefined if only the base class can read it. */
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

/** What would change the map's value when it is read back, if anything would. */
export function whatChanges(
  analysis: FieldAnalysis<Options>,
  { field, throughSetter }: Input<Options>,
): "constructor" | "setter" | undefined {
  if (!field || optionsOf(field).read === "getter") return undefined;
  const { target } = analysis.context;
  const [handling, setter] = [analysis.handlingOf(field), analysis.setterOf(field)];
  if (setter && (handling === "setter" || throughSetter))
    return setter.treatment === "computed" && !survivesSetter(target, field, setter) ? "setter" : undefined;
  if (handling === "converted") return isUndoneByGetter(analysis, field) ? undefined : "constructor";
  // A map has no way to say `undefined`.
  return replacedValuesOf(analysis, field).some((code) => code !== "undefined") ? "constructor" : undefined;
}

/** Whether the getter undoes the setter's conversion, so that the map holds what the setter takes. */
export function isUndoneByGetter({ context: { target } }: FieldAnalysis<Options>, field: Field): boolean {
  const setter = setterFor(target, field);
  return setter !== undefined && setter.treatment !== "stored" && survivesSetter(target, field, setter);
}

export function warnOfChange({ warning }: Context, field: Field, changedBy: string): void {
  if (chosenInput(field)) return;
  warning({
    code: "changed-input",
    message: `The ${changedBy} may change "${field.publicName}", and fromMap gives it a value that has been through it already.`,
    remedy:
      'Tag the field with /** @geci mapper input="idempotent" */ if a second time does no harm, or with input="stored" to put it back as it is.',
    at: field,
  });
}

/** Whether a derived field must be read from the map, because its sources cannot be passed again as they were. */
export function needsTheMap(analysis: FieldAnalysis<Options>, field: Field<Options>): boolean {
  if (chosenInput(field) === "idempotent" || analysis.recompute(field, "object") !== undefined) return false;
  const isKept = (path: string): boolean =>
    analysis.inputs.some((input) => input.path && overlaps(input.path, path) && input.field);
  return !analysis.dependenciesOf(field).paths.every(isKept) || followsWhatIsSetLater(analysis, field);
}

/** Whether a field depends on one that gets its value from the map only after the constructor has run. */
export function followsWhatIsSetLater(analysis: FieldAnalysis<Options>, field: Field<Options>): boolean {
  const isSetLater = (source: Field<Options>): boolean =>
    analysis.inputOf(source) ? chosenInput(source) === "stored" : !analysis.isDerived(source) && !hasFixedValue(source);
  return [...analysis.dependenciesOf(field).fields].some(isSetLater);
}
