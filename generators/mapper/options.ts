import type { OptionValues } from "../../src/kit/index.js";
import { INPUT_OPTION } from "../state/account.js";
import { FACTORY_OPTION } from "../state/factory.js";
import { HIDING_OPTIONS } from "../state/hidden-members.js";

export const KEY_CASES = ["camel", "snake", "kebab", "pascal", "upper"] as const;

export const OPTIONS = {
  keys: {
    type: KEY_CASES,
    on: "target",
    orFunction: true,
    inherited: true,
    doc: "The case of the keys. In code, also a function from a name to its key.",
  },
  unknownKeys: {
    type: ["ignore", "error"],
    default: "ignore",
    on: "target",
    doc: "What `fromMap` does with a key that no field has.",
  },
  json: { type: "boolean", default: false, on: "target", doc: "Adds `toJSON()`, which gives the map." },
  factory: FACTORY_OPTION,
  to: { type: "list", default: [], on: "target", doc: "Classes or interfaces to convert to: `toUserDto()`." },
  from: {
    type: "list",
    default: [],
    on: "target",
    doc: "Classes or interfaces to convert from: `static fromUserRow(source)`.",
  },
  map: {
    type: "boolean",
    default: false,
    on: "target",
    doc: "Beside `to` or `from`: writes `toMap` and `fromMap` as well.",
  },
  as: { type: "string", on: "field", doc: "Its name on the other side." },
  convert: {
    type: "string",
    on: "field",
    doc: "The name of an object in scope whose `to` and `from` functions convert it.",
  },
  input: INPUT_OPTION,
  read: {
    type: ["field", "getter"],
    doc: "What the map holds where a getter with no setter gives something else than the field.",
  },
  ...HIDING_OPTIONS,
} as const;

export type Options = OptionValues<typeof OPTIONS>;
