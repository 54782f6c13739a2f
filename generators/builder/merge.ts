import { key, quote } from "../../src/kit/index.js";
import { block, lines, list } from "../shared/code/code.js";
import type { Design } from "./design.js";
import { builderHelper } from "./helpers.js";
import type { BuilderInput } from "./builder-input.js";

/** Writes the builder's `merge`. `missing` names the type parameter that lists the inputs not yet given. */
export function mergeMethod(design: Design, missing: string): string {
  const { context, builderInputs, inputsType, tracksMissing, merged, resultType } = design;
  if (builderInputs.length === 0) return "";
  const [values, skip] = ["Values", "Skip"].map((wanted) => design.freeType(wanted));
  const accepted = `${builderHelper(context, "Mergeable")}<${inputsType}, ${skip}>${merged ? ` | ${resultType}` : ""}`;
  const inInstance = merged
    ? `${values} extends ${resultType} ? ${merged.map((builderInput) => quote(builderInput.name)).join(" | ") || "never"} : `
    : "";
  const { builderInput: object, keys = [] } = design.whole ?? {};
  const inObject =
    object && builderInputs.includes(object)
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
      merging(design, builderInputs, merged ? `this.${design.own.inputsOf}(values)` : "values", "options"),
      `return this${tracksMissing ? " as never" : ""};`,
    ),
  );
}

/** Writes the statement that calls each input's setter with the matching property of `values`. */
export function merging(
  { context }: Design,
  builderInputs: readonly BuilderInput[],
  values: string,
  options: string,
  keyOf = ({ name }: BuilderInput): string => name,
): string {
  const names = (chosen: readonly BuilderInput[]): string =>
    list(
      "[",
      chosen.map((builderInput) => quote(keyOf(builderInput))),
      "]",
    );
  const clearable = builderInputs.filter(({ input }) => input.admitsUndefined);
  const setters = builderInputs
    .filter((builderInput) => keyOf(builderInput) !== builderInput.setter)
    .map((builderInput) => `${key(keyOf(builderInput))}: ${quote(builderInput.setter)}`);
  const passed = [
    "this",
    values,
    options,
    names(builderInputs.filter(({ input }) => !input.admitsUndefined)),
    ...(clearable.length + setters.length > 0 ? [names(clearable)] : []),
    ...(setters.length > 0 ? [list("{", setters, "}")] : []),
  ];
  return `${builderHelper(context, "mergeInputs")}(${passed.join(", ")});`;
}
