import { defineGenerator } from "../../src/kit/index.js";
import { warnOfHidden } from "../state/hidden-members.js";
import { hasOwnMethod, isData } from "../state/values.js";
import { block } from "../text/code.js";
import { fromOther, toOther } from "./conversions.js";
import { fromMap } from "./from-map.js";
import { handOver, handOverFor } from "./hand-over.js";
import { checkKeys } from "./keys.js";
import { Maker } from "./maker.js";
import { OPTIONS } from "./options.js";
import { toMap } from "./to-map.js";

const REMEDY = "Write that method by hand, or leave the field out with skip.";

/** `toMap()` and a `fromMap()` that checks its input; or conversions to and from other types, by name. */
export const mapper = defineGenerator({
  name: "mapper",
  doc: "`toMap()` and a `fromMap()` that checks its input; or conversions to and from other types.",
  options: OPTIONS,
  methodsAreValues: true,
  membersOnly: true,
  needsName: true,
  generate(context) {
    const { target, options, isHandWritten, error } = context;
    const maps = options.map || options.json || options.to.length + options.from.length === 0;
    const readsMaps = maps && !isHandWritten("fromMap", { static: true });
    const canBeMade = !target.abstract || Boolean(options.factory);
    if (!canBeMade && options.from.length > 0) {
      const remedy = 'Name a static method that makes one with factory="...".';
      error({
        code: "wrong-target",
        message: `${target.name} is abstract, so nothing converts to it.`,
        remedy,
        option: "from",
      });
    }
    const fields = context.fields.filter(isData);
    // Only a map can be handed to the base class.
    const own = fields.filter((field) => !handOverFor(context, field));
    const maker = readsMaps ? new Maker({ ...context, fields: own }, "map") : undefined;
    const converter = options.from.length > 0 ? new Maker({ ...context, fields }, "source") : undefined;
    if (maps) warnOfHidden(context, ["toMap"]);
    if (maps) checkKeys(context, [...fields, ...context.computed]);
    return [
      (maker ?? converter)?.missingConstructor(),
      ...(maps && !hasOwnMethod(context, "toMap") ? toMap(context, [...fields, ...context.computed]) : []),
      options.json && block(`toJSON(): ${context.global("Record")}<string, unknown>`, "return this.toMap();"),
      ...(maker && canBeMade ? fromMap(context, fields, maker) : []),
      maker && handOver(context, maker),
      ...options.to.map((name) => toOther(context, name)),
      ...options.from.map((name) => converter && fromOther(context, name, converter)),
    ].map((code) => ({ code: code || "", remedy: REMEDY }));
  },
});
