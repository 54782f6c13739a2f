import type { OptionValues } from "../../src/kit/index.js";
import { OPTIONS as MAPPER_OPTIONS } from "../mapper/options.js";
import { UNWRAP_OPTION } from "../shared/objects/factory.js";

export const OPTIONS = {
  paths: { type: "list", default: [], on: "target", doc: "A list of `target=source`. Either side may have dots." },
  ignore: { type: "list", default: [], on: "target", doc: "Targets that are left as they are." },
  into: { type: "string", on: "target", doc: "The parameter to update in place. The first other one is the source." },
  converters: { ...MAPPER_OPTIONS.converters, inherited: false },
  factory: {
    type: "string",
    on: "target",
    doc: "A static method to call in place of the constructor, for each class that has one of this name.",
  },
  unwrap: UNWRAP_OPTION,
  zone: { ...MAPPER_OPTIONS.zone, inherited: false },
} as const;

export type Options = OptionValues<typeof OPTIONS>;
