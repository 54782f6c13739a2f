// Writes the table of keys that a type declares, by which `onlyDeclared` copies a value of unknown shape.
import { key, type ResolvedType } from "../../src/kit/index.js";
import { block, list, literalKey } from "../shared/code/code.js";
import { shapeOf } from "../shared/types/shape.js";
import { alternatives } from "../shared/types/types.js";
import { fieldsOf } from "../shared/types/unions.js";
import { isUnbounded } from "../shared/types/walk.js";
import type { Conversion } from "./conversion.js";

// A deeper table goes into a function of its own, which a recursive type can name again.
const MAX_LEVELS_IN_LINE = 3;

/** The types that a value may have, with the items of an array in place of the array. */
function candidatesAmong(types: readonly ResolvedType[]): ResolvedType[] {
  const found = new Set(types.flatMap(alternatives));
  for (const type of found) {
    const shape = shapeOf(type);
    const items = shape.kind === "array" ? [shape.element] : shape.kind === "tuple" ? type.arguments : [];
    for (const item of items.flatMap(alternatives)) found.add(item);
  }
  return [...found];
}

/** `around` are the types whose tables this one is written into. */
export function declaredKeys(
  conversion: Conversion,
  types: readonly ResolvedType[],
  around: readonly (readonly ResolvedType[])[] = [],
): string {
  const candidates = candidatesAmong(types);
  const objects = candidates.filter((type) => ["object", "record"].includes(shapeOf(type).kind));
  const isOpen = candidates.some((type) => shapeOf(type).kind === "unknown" || isUnbounded(type));
  if (objects.length === 0 || isOpen) return "true";
  const fields = objects.flatMap(fieldsOf);
  const others = objects.flatMap(({ indexSignatures }) => indexSignatures.map(({ value }) => value));
  const table = (outer: typeof around): string => {
    const entries = [...new Set(fields.map(({ name }) => name))].map((name) => {
      const held = fields.filter((field) => field.name === name).map(({ resolvedType }) => resolvedType);
      return `${literalKey(key(name))}: ${declaredKeys(conversion, [...held, ...others], [...outer, objects])}`;
    });
    return list("{", entries, "}");
  };
  const isInLine = around.length < MAX_LEVELS_IN_LINE && !around.flat().some((type) => objects.includes(type));
  if (isInLine && others.length === 0) return table(around);

  const { fileHelper, global } = conversion.context;
  const declared = conversion.use("Declared");
  return fileHelper(`keys of ${objects.map(({ id }) => id).join()}`, `keysOf${objects[0]?.name ?? "Part"}`, (name) =>
    block(
      `function ${name}(name: string): ${declared} | undefined`,
      `const keys: ${global("Record")}<string, ${declared}> = ${table([])};`,
      `return ${global("Object")}.keys(keys).includes(name) ? keys[name] : ${others.length > 0 ? declaredKeys(conversion, others, [objects]) : "undefined"};`,
    ),
  );
}
