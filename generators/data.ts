import { defineGenerator } from "../src/kit/index.js";
import { accessor } from "./accessor/index.js";
import { OPTIONS as ACCESSOR } from "./accessor/options.js";
import { ctor, OPTIONS as CTOR } from "./ctor.js";
import { equals, OPTIONS as EQUALS } from "./equals/index.js";
import { OPTIONS as TO_STRING, toString } from "./to-string.js";

const PARTS = [ctor, accessor, equals, toString];

/** `ctor`, `accessor`, `equals` and `toString` in one region, with their options and their field tags. */
export const data = defineGenerator({
  name: "data",
  doc: "`ctor`, `accessor`, `equals` and `toString` in one region.",
  options: { ...CTOR, ...ACCESSOR, ...EQUALS, ...TO_STRING },
  membersOnly: true,
  includes: PARTS,
  generate: ({ include }) => PARTS.flatMap((part) => include(part())),
});
