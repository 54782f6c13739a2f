// The builder's methods for one input: its setter and its adders.
import { property } from "../../src/kit/index.js";
import { requireValue } from "../shared/objects/non-null.js";
import type { InputMethod } from "./adders.js";
import type { Design } from "./design.js";
import { merging } from "./merge.js";
import type { BuilderInput } from "./builder-input.js";

export function methodsOf(design: Design, builderInput: BuilderInput): InputMethod[] {
  const { name, type, input } = builderInput;
  const adders = design.adders.get(builderInput);
  if (builderInput === design.whole?.builderInput)
    return [{ name: builderInput.setter, parameters: `value: ${type}`, body: spreading(design, design.whole) }];
  const body = [
    ...(input.options.nonNull ? [requireValue(design.context, "value", name)] : []),
    `${property(`this.${design.own.inputs}`, name)} = ${builderInput.copy("value", builderInput.nullish && !input.options.nonNull)};`,
    ...(adders?.deferred ? [`${property(`this.${design.own.added}`, name)} = [];`] : []),
  ];
  return [{ name: builderInput.setter, parameters: `value: ${type}`, body }, ...(adders?.methods ?? [])];
}

/** The statements that set an input for each key of an options object, and clear the optional ones that it lacks. */
function spreading(design: Design, { builderInput, keys }: NonNullable<Design["whole"]>): string[] {
  const inputs = `this.${design.own.inputs}`;
  return [
    ...(design.builderInputs.includes(builderInput) ? [`${property(inputs, builderInput.name)} = value;`] : []),
    ...keys.filter(({ input }) => input.optional).map(({ name }) => `delete ${property(inputs, name)};`),
    merging(design, keys, "value", "undefined", ({ input }) => input.path?.slice("0.".length) ?? input.name),
  ];
}

/** Whether a method satisfies a required input. An `addX` on a non-collection does not: it needs a value to add to. */
export const givesInput = (builderInput: BuilderInput, { name }: InputMethod): boolean =>
  builderInput.collection !== undefined || name === builderInput.setter;
