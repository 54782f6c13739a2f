// The forms that wrap another: a utility type such as `Readonly`, a brand, or a converter.
import type { ResolvedType } from "../../../src/kit/index.js";
import { coreOf, shapeOf } from "../../shared/types/shape.js";
import { mapMarkingOf } from "../options.js";
import { containerForm } from "./containers.js";
import { ANYTHING, valueFormOf, type Form } from "./form.js";
import type { Forms } from "./forms.js";
import { nameOf, type Place } from "./place.js";
import { converterFor, configOf, type Converter, type MappingConfig } from "./config.js";

/** `Readonly<T>`, `Required<T>` or a brand on `T` is mapped as `T` is. */
export function wrappedForm(
  forms: Forms,
  type: ResolvedType,
  place: Place,
  given: MappingConfig,
  formOf: (core: ResolvedType) => Form,
): Form {
  const core = coreOf(type);
  const shape = shapeOf(type);
  const marking = core === forms.mapping.root ? forms.context : mapMarkingOf(forms.context, core);
  const isData = "indexes" in shape && !(core.isClass && marking) && !converterFor(given, core);
  const isRekeyed = marking !== undefined && marking.options.keys !== given.options.keys;
  const isRequired =
    isData &&
    shape.fields.some(
      ({ name, optional }) => !optional && core.fields.some((other) => other.name === name && other.optional),
    );
  const own = marking ? configOf(forms.context, marking.options, false) : given;
  const config = isRekeyed ? { ...own, id: `${own.id} once ${given.id}`, formerly: given.options } : own;
  // The functions of `T` cannot be reused if the wrapper has different keys, now or in an earlier release.
  const isApart = isData && (isRequired || isRekeyed || core.isClass);
  const inner = isApart
    ? containerForm(forms, type.kind === "intersection" ? core : type, place, config, marking !== undefined)
    : formOf(core);
  if (inner.type === type || type.accepts(core)) return inner;
  const identity = { id: `${given.id}:${type.id}`, name: nameOf(type, place), type, text: () => type.text };
  return { kind: "named", ...identity, callee: undefined, hasMapType: false, json: () => valueFormOf(inner) };
}

export function convertedForm(
  forms: Forms,
  converter: Converter,
  type: ResolvedType,
  place: Place,
  config: MappingConfig,
): Form {
  const { direction, isQuiet } = forms.mapping;
  const { name, wire, gives } = converter;
  // Import it now, so that no variable takes its name.
  if (!isQuiet) converter.code();
  const form: Form = {
    ...{
      kind: "converted",
      id: `${config.id}:${name}:${type.id}`,
      name: nameOf(type, place),
      type,
      wire: valueFormOf(ANYTHING),
    },
    callee: () => `${converter.code()}.${direction}`,
    text: () => type.text,
  };
  const { quiet } = forms;
  if (direction === "from" && wire) forms.later(() => (form.wire = forms.valueForm(wire, place, config)));
  else if (gives && wire?.accepts(gives))
    forms.later(() => (form.wire = quiet.complete(() => quiet.valueForm(gives, place, config))));
  return form;
}
