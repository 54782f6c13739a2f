import type { OptionValues } from "../../src/kit/index.js";
import { OPTIONS as MAPPER_OPTIONS } from "../mapper/options.js";
import { UNWRAP_OPTION } from "../shared/objects/factory.js";

export const OPTIONS = {
  paths: {
    type: "list",
    default: [],
    on: "target",
    doc: "Matches properties whose names differ: a list of `target=source`. Either side may be a dotted path.",
  },
  ignore: {
    type: "list",
    default: [],
    on: "target",
    doc: "Properties of the target that the conversion does not set.",
  },
  into: {
    type: "string",
    on: "target",
    doc: "The parameter to update in place. The first of the other parameters is the source.",
  },
  converters: { ...MAPPER_OPTIONS.converters, inherited: false },
  factory: {
    type: "string",
    on: "target",
    doc: "A static method to call in place of the constructor, in each class that has a method of this name.",
  },
  unwrap: UNWRAP_OPTION,
  zone: { ...MAPPER_OPTIONS.zone, inherited: false },
} as const;

export type Options = OptionValues<typeof OPTIONS>;
