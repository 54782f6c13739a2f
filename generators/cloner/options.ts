import type { OptionValues } from "../../src/kit/index.js";
import { INPUT_OPTION } from "../shared/objects/account.js";
import { FACTORY_OPTION } from "../shared/objects/factory.js";
import { HIDING_OPTIONS } from "../shared/objects/hidden-members.js";

export const OPTIONS = {
  deep: { type: "boolean", default: false, doc: "Copies all that is mutable, not just the top level of collections." },
  cloneMethod: {
    type: "string",
    default: "copy",
    on: "target",
    doc: "The method's name. A deep copy also calls it on the objects inside.",
  },
  withers: { type: "boolean", default: true, doc: "Writes `withX(x)`." },
  factory: FACTORY_OPTION,
  input: INPUT_OPTION,
  ...HIDING_OPTIONS,
} as const;

export type Options = OptionValues<typeof OPTIONS>;
