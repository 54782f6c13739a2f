import { defineGenerator } from "../../src/kit/index.js";
import { holderOf } from "../shared/objects/holder.js";
import { Accessors } from "./accessors.js";
import { OPTIONS } from "./options.js";

/** Getters and setters for a class's own fields. */
export const accessor = defineGenerator({
  name: "accessor",
  doc: "Getters and setters for a class's own fields.",
  options: OPTIONS,
  membersOnly: true,
  inherited: false,
  fieldTagAlone: true,
  generate(context) {
    const holder = holderOf(context);
    const fields = holder?.properties ?? (context.options.of === undefined ? context.fields : []);
    return fields.flatMap((field) => new Accessors(context, field, holder?.field).members());
  },
});
