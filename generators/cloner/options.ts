import type { OptionValues } from "../../src/kit/index.js";
import { INPUT_OPTION } from "../shared/objects/field-analysis.js";
import { membersOption, WITHER_OPTION } from "../shared/objects/chosen-members.js";
import { FACTORY_OPTION, UNWRAP_OPTION } from "../shared/objects/factory.js";
import { HIDING_OPTIONS } from "../shared/objects/hidden-members.js";
import { HOLDER_OPTIONS } from "../shared/objects/holder.js";

export const MEMBERS = ["copy", "withers"] as const;

export const OPTIONS = {
  deep: { type: "boolean", default: false, doc: "Copies everything mutable, not just the top level of collections." },
  cloneMethod: {
    type: "string",
    default: "copy",
    on: "target",
    doc: "The name of the copy method. A deep copy also calls it on nested objects.",
  },
  withers: { type: "boolean", default: true, doc: "Writes `withX(x)`." },
  wither: WITHER_OPTION,
  members: membersOption(MEMBERS),
  ...HOLDER_OPTIONS,
  factory: FACTORY_OPTION,
  unwrap: UNWRAP_OPTION,
  input: INPUT_OPTION,
  ...HIDING_OPTIONS,
} as const;

export type Options = OptionValues<typeof OPTIONS>;
