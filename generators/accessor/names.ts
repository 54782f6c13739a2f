import { prefixed, unionMembersIn, type Field } from "../../src/kit/index.js";
import type { Options } from "./options.js";

/** Decides from the type's text, to avoid starting the checker. */
function isBoolean(type: string): boolean {
  const parts = unionMembersIn(type).filter((part) => part !== "null" && part !== "undefined");
  return parts.length > 0 && parts.every((part) => ["boolean", "true", "false"].includes(part));
}

/** What a field's getter and setter are called. */
export function accessorNames(
  field: Pick<Field, "name" | "publicName" | "type">,
  { style, getter, setter }: Pick<Options, "style"> & Partial<Pick<Options, "getter" | "setter">>,
): { getter: string; setter: string } {
  const { name, publicName } = field;
  if (style !== "method") return { getter: getter ?? publicName, setter: setter ?? getter ?? publicName };
  const usual = (): string => {
    if (!isBoolean(field.type)) return prefixed("get", publicName);
    if (!/^is\p{Lu}/u.test(publicName)) return prefixed("is", publicName);
    return name === publicName ? prefixed("get", publicName) : publicName;
  };
  return { getter: getter ?? usual(), setter: setter ?? prefixed("set", publicName) };
}
