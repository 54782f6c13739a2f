import { baseClauseOf } from "../regions/targets.js";
import { accessOf, symbolName } from "./member.js";
import { checkerOf, type Site } from "./site.js";
import { declaredType } from "./target.js";

/** Whether the base of the class that the region stands in has this member, and whether it may be overridden. */
export function baseMember(site: Site, name: string, isStatic: boolean): "none" | "private" | "overridable" {
  const base = baseClauseOf(site.scope)?.types[0];
  if (!base || name.startsWith("#")) return "none";
  const checker = checkerOf(site);
  const type = isStatic
    ? checker.getTypeAtLocation(base.expression)
    : declaredType(checker, site.scope).getBaseTypes()?.[0];
  if (!type) return "none";
  const member = name.startsWith("[")
    ? checker.getPropertiesOfType(type).find((symbol) => symbolName(checker, symbol) === name)
    : checker.getPropertyOfType(checker.getApparentType(type), name);
  if (!member) return "none";
  return accessOf(member.valueDeclaration) === "private" ? "private" : "overridable";
}
