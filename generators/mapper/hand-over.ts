// A subclass cannot set its base's private fields, so the base's mapper writes a method that does.
import { capitalize, quote, type Context, type Field, type Method } from "../../src/kit/index.js";
import { block, when } from "../text/code.js";
import type { Maker } from "./maker.js";
import type { Options } from "./options.js";
import { IN_FUNCTION, Reading } from "./reading.js";

const handOverName = (className: string): string => `read${capitalize(className)}Field`;

/** The base class's method that sets this field, if it has one. */
export function handOverFor({ target }: Context, field: Field): Method | undefined {
  const method = field.reachable
    ? undefined
    : target.methods.find(({ name, reachable }) => reachable && name === handOverName(field.declaringClass));
  return method?.signatures[0]?.parameters[0]?.resolvedType.accepts(field.name) ? method : undefined;
}

export function handOver(context: Context<Options>, maker: Maker): string | undefined {
  const { target } = context;
  const hidden = maker.inputs.flatMap((input) => {
    const { field, skipped } = input;
    return field?.access === "private" && !field.inherited && !skipped && !maker.passed.includes(input)
      ? [{ input, field }]
      : [];
  });
  if (hidden.length === 0 || !target.subclassed) return undefined;
  const reading = new Reading(context);
  const statements = hidden.map(({ input, field }) => {
    const { code, given } = reading.field(field, "value", IN_FUNCTION, input.optional);
    return when(`name === ${quote(field.name)}${given ? ` && ${given}` : ""}`, input.write?.("this", code) ?? "");
  });
  const path = /\bpath\b/.test(statements.join()) ? "path" : "_path";
  const head = `protected ${handOverName(target.name)}(name: ${hidden.map(({ field }) => quote(field.name)).join(" | ")}, value: unknown, ${path}: string): void`;
  return block(`/** Lets a subclass's fromMap set what is private here. */\n${head}`, reading.helpers(), statements);
}
