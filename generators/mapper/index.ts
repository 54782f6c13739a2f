import { defineGenerator } from "../../src/kit/index.js";
import { hasOwnMethod } from "../state/values.js";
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
    const canBeMade = !target.abstract || options.factory !== undefined;
    if (!canBeMade && options.from.length > 0) {
      const remedy = 'Name a static method that makes one with factory="...".';
      error({
        code: "wrong-target",
        message: `${target.name} is abstract, so nothing converts to it.`,
        remedy,
        option: "from",
      });
    }
    // A conversion has no map to hand to the base class.
    const own = context.fields.filter((field) => options.from.length > 0 || !handOverFor(context, field));
    const maker = readsMaps || options.from.length > 0 ? new Maker({ ...context, fields: own }) : undefined;
    maker?.checkInitializers();
    const fields = context.fields.filter((field) => !field.static);
    if (maps) checkKeys(context, [...fields, ...context.computed]);
    return [
      maker?.missingConstructor(),
      ...(maps && !hasOwnMethod(context, "toMap") ? toMap(context, [...fields, ...context.computed]) : []),
      options.json && block(`toJSON(): ${context.global("Record")}<string, unknown>`, "return this.toMap();"),
      ...(maker && readsMaps && canBeMade ? fromMap(context, fields, maker) : []),
      maker && readsMaps && handOver(context, maker),
      ...options.to.map((name) => toOther(context, name)),
      ...options.from.map((name) => maker && fromOther(context, name, maker)),
    ].map((code) => ({ code: code || "", remedy: REMEDY }));
  },
});
