import { defineGenerator, prefixed } from "../src/kit/index.js";
import { block, list } from "./shared/code/code.js";
import { functionName } from "./shared/types/plain-data.js";
import { writtenAlternatives } from "./shared/types/types.js";
import { literalText } from "./shared/types/unions.js";

/** The values of a literal union or an enum at run time, and a guard for them. */
export const cases = defineGenerator({
  name: "cases",
  doc: "The values of a literal union or an enum, in the order written, and a guard for them.",
  statementsOnly: true,
  needsName: true,
  generate({ target, region, importValue, error }) {
    const members = ["type", "enum"].includes(target.kind) ? writtenAlternatives(target.resolvedType) : [];
    const values = members.flatMap((member) => {
      if (member.kind === "null" || member.kind === "undefined") return [member.kind];
      if (member.value === undefined) return member.kind === "boolean" ? ["true", "false"] : [undefined];
      return [member.isEnum ? importValue(member) : literalText(member.value)];
    });
    if (values.length === 0 || values.includes(undefined) || region.placement !== "module")
      return error({
        code: "wrong-target",
        message: `cases lists literals, and ${target.name} is not made of those alone.`,
        remedy: "Put it on a union of literals, or on an enum whose values are constant.",
      });
    const exported = target.exported && region.canExport ? "export " : "";
    const name = functionName(target.name, "cases");
    // isolatedDeclarations cannot tell the type of an enum's member from its name.
    const isSpelledOut = members.some(({ isEnum }) => isEnum) && values.every((value) => !value?.includes("["));
    const items = list("[", [...new Set(values as string[])], "]");
    return [
      `${exported}const ${name}${isSpelledOut ? `: readonly ${items} = ${items}` : ` = ${items} as const`};`,
      block(
        `${exported}function ${prefixed("is", target.name)}(value: unknown): value is ${target.type}`,
        `return (${name} as readonly unknown[]).includes(value);`,
      ),
    ];
  },
});
