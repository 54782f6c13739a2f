import type { OptionValues } from "../../src/kit/index.js";
import { HOLDER_OPTIONS } from "../shared/objects/holder.js";

export const ACCESS = ["public", "protected", "private"] as const;

export const OPTIONS = {
  style: {
    type: ["method", "property", "fluent"],
    default: "method",
    doc: "`getName()` and `setName(value)`; `get name()` and `set name(value)`; or `name()` and `name(value)`.",
  },
  only: {
    type: ["getter", "setter", "both"],
    doc: "Writes only the getter or only the setter. On a field, `both` overrides the class's setting.",
  },
  access: { type: ACCESS, default: "public", doc: "The access of the getter and the setter." },
  setterAccess: { type: ACCESS, doc: "The access of the setter, if it differs from `access`." },
  chain: { type: "boolean", default: false, doc: "Setters return `this`." },
  getter: { type: "string", on: "field", computed: true, doc: "The getter's name." },
  setter: { type: "string", on: "field", computed: true, doc: "The setter's name." },
  nonNull: { type: "boolean", default: false, doc: "The setter throws on `null` or `undefined`, naming the field." },
  lazy: {
    type: "expression",
    transient: true,
    on: "field",
    doc: "For an optional field: the getter evaluates this once, when the field is `undefined`.",
  },
  copyDecorators: { type: "list", default: [], doc: "The names of decorators to copy from the field to its getter." },
  clear: { type: "boolean", default: false, doc: "Writes `clearX()` for each optional field." },
  adders: { type: "boolean", default: false, doc: "Writes `addX(...items)` for an array or a set." },
  ...HOLDER_OPTIONS,
} as const;

export type Options = OptionValues<typeof OPTIONS>;
