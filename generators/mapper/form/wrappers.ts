// The forms that stand around another: a wrapper type, a brand, a converter.
import type { ResolvedType } from "../../../src/kit/index.js";
import { coreOf, shapeOf } from "../../shared/types/shape.js";
import { mapMarkingOf } from "../options.js";
import { containerForm } from "./containers.js";
import { ANYTHING, slotOf, type Form } from "./form.js";
import type { Forms } from "./forms.js";
import { nameOf, type Place } from "./place.js";
import { converterFor, rulesOf, type Converter, type Rules } from "./rules.js";

/** `Readonly<T>`, `Required<T>` or a brand on `T` is mapped as `T` is. */
export function wrappedForm(
  forms: Forms,
  type: ResolvedType,
  place: Place,
  given: Rules,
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
  const own = marking ? rulesOf(forms.context, marking.options, false) : given;
  const rules = isRekeyed ? { ...own, id: `${own.id} once ${given.id}`, formerly: given.options } : own;
  // What has keys of its own to read, present or former, cannot go through the functions of `T`.
  const isApart = isData && (isRequired || isRekeyed || core.isClass);
  const inner = isApart
    ? containerForm(forms, type.kind === "intersection" ? core : type, place, rules, marking !== undefined)
    : formOf(core);
  if (inner.type === type || type.accepts(core)) return inner;
  const identity = { id: `${given.id}:${type.id}`, name: nameOf(type, place), type, text: () => type.text };
  return { kind: "named", ...identity, callee: undefined, hasMapType: false, json: () => slotOf(inner) };
}

export function convertedForm(
  forms: Forms,
  converter: Converter,
  type: ResolvedType,
  place: Place,
  rules: Rules,
): Form {
  const { direction, isQuiet } = forms.mapping;
  const { name, wire, gives } = converter;
  // At once, so that no variable takes its name.
  if (!isQuiet) converter.code();
  const form: Form = {
    ...{
      kind: "converted",
      id: `${rules.id}:${name}:${type.id}`,
      name: nameOf(type, place),
      type,
      wire: slotOf(ANYTHING),
    },
    callee: () => `${converter.code()}.${direction}`,
    text: () => type.text,
  };
  const { quiet } = forms;
  if (direction === "from" && wire) forms.later(() => (form.wire = forms.slot(wire, place, rules)));
  else if (gives && wire?.accepts(gives))
    forms.later(() => (form.wire = quiet.complete(() => quiet.slot(gives, place, rules))));
  return form;
}
