import { key, quote } from "../../src/kit/index.js";
import { block, lines, list } from "../shared/code/code.js";
import type { Design } from "./design.js";
import { builderHelper } from "./helpers.js";
import type { BuilderInput } from "./slots.js";

/** The builder's `merge`. `missing` is its type parameter for the inputs that are yet to be given. */
export function mergeMethod(design: Design, missing: string): string {
  const { context, slots, inputsType, tracksMissing, merged, resultType } = design;
  if (slots.length === 0) return "";
  const [values, skip] = ["Values", "Skip"].map((wanted) => design.freeType(wanted));
  const accepted = `${builderHelper(context, "Mergeable")}<${inputsType}, ${skip}>${merged ? ` | ${resultType}` : ""}`;
  const inInstance = merged
    ? `${values} extends ${resultType} ? ${merged.map((slot) => quote(slot.name)).join(" | ") || "never"} : `
    : "";
  const { slot: object, keys = [] } = design.whole ?? {};
  const inObject =
    object && slots.includes(object)
      ? `(${values} extends { ${key(object.name)}: object } ? ${keys.map(({ name }) => quote(name)).join(" | ") || "never"} : never) | `
      : "";
  const given = (): string =>
    `${inInstance}${inObject}${builderHelper(context, "GivenKeys")}<${inputsType}, ${values}>`;
  return lines(
    "/** Takes the inputs that `values` has. With `skipNull`, a `null` or `undefined` counts as not there. */",
    block(
      lines(
        `merge<${tracksMissing ? `${values} extends ${accepted}, ` : ""}${skip} extends boolean = false>(`,
        `values: ${tracksMissing ? values : accepted},`,
        `options?: { skipNull?: ${skip} },`,
        `): ${tracksMissing ? design.type(`${context.global("Exclude")}<${missing}, ${given()}>`) : "this"}`,
      ),
      merging(design, slots, merged ? `this.${design.own.inputsOf}(values)` : "values", "options"),
      `return this${tracksMissing ? " as never" : ""};`,
    ),
  );
}

/** The statement that calls the setters of these slots with what an object has under their keys. */
export function merging(
  { context }: Design,
  slots: readonly BuilderInput[],
  values: string,
  options: string,
  keyOf = ({ name }: BuilderInput): string => name,
): string {
  const names = (chosen: readonly BuilderInput[]): string =>
    list(
      "[",
      chosen.map((slot) => quote(keyOf(slot))),
      "]",
    );
  const clearable = slots.filter(({ input }) => input.admitsUndefined);
  const setters = slots
    .filter((slot) => keyOf(slot) !== slot.setter)
    .map((slot) => `${key(keyOf(slot))}: ${quote(slot.setter)}`);
  const passed = [
    "this",
    values,
    options,
    names(slots.filter(({ input }) => !input.admitsUndefined)),
    ...(clearable.length + setters.length > 0 ? [names(clearable)] : []),
    ...(setters.length > 0 ? [list("{", setters, "}")] : []),
  ];
  return `${builderHelper(context, "mergeInputs")}(${passed.join(", ")});`;
}
