import type { OptionValues } from "../../src/kit/index.js";
import { INPUT_OPTION } from "../shared/objects/field-analysis.js";
import { FACTORY_OPTION, UNWRAP_OPTION } from "../shared/objects/factory.js";
import { NAMES_OPTION } from "../shared/objects/holder.js";

export const OPTIONS = {
  strategy: {
    type: ["typed", "step", "strict", "permissive"],
    default: "typed",
    on: "target",
    doc: "How a missing required input is caught.",
  },
  setterPrefix: {
    type: "string",
    default: "",
    doc: "A prefix for the setters' names: `with` gives `withName(value)`.",
  },
  names: NAMES_OPTION,
  builderName: { type: "string", on: "target", doc: "The name of the builder class, in place of `PersonBuilder`." },
  builderFactoryMethod: {
    type: "string",
    default: "builder",
    on: "target",
    doc: "The name of the method or function that starts a builder.",
  },
  buildMethod: {
    type: "string",
    default: "build",
    on: "target",
    doc: "The name of the method that builds the object.",
  },
  factory: FACTORY_OPTION,
  unwrap: UNWRAP_OPTION,
  validate: { type: "string", on: "target", doc: "A method to call on the built object." },
  toBuilder: {
    type: "boolean",
    default: true,
    on: "target",
    doc: "Writes `toBuilder()`, if every input can be read back from the object.",
  },
  aggregatorMethod: {
    type: "string",
    default: "add",
    doc: "An input whose type has this method also gets an `addX`. An empty string turns off every `addX`.",
  },
  required: { type: "boolean", default: false, doc: "Makes the input required, even if it has a default." },
  nonNull: { type: "boolean", default: false, doc: "The setter throws on `null` or `undefined`." },
  default: {
    type: "expression",
    on: "field",
    doc: "The value of an input that is not given, evaluated for each object.",
  },
  singular: {
    type: "string",
    on: "field",
    doc: "For a collection, the name of a method that adds one item: `tag` gives `tag(item)`.",
  },
  as: { type: "string", on: "field", doc: "The input's name on the builder." },
  input: INPUT_OPTION,
} as const;

export type Options = OptionValues<typeof OPTIONS>;
