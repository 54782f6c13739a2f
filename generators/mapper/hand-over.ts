// A subclass cannot set its base's private fields, so the base's mapper writes a method that does.
import { capitalize, quote, type Context, type Field, type Method } from "../../src/kit/index.js";
import { block, when } from "../text/code.js";
import { chosenInput } from "../state/account.js";
import { assignment } from "../state/members.js";
import { followsWhatIsSetLater, mapReaderOf } from "./round-trip.js";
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
  const { account } = maker;
  const settable = maker.inputs.flatMap((input) => {
    const { field, skipped } = input;
    return field?.access === "private" &&
      !field.inherited &&
      !skipped &&
      (!maker.passed.includes(input) || chosenInput(field) === "stored")
      ? [{ input, field }]
      : [];
  });
  // A subclass cannot work these out again.
  const derived = (account?.fields ?? []).filter(
    (field) =>
      field.access === "private" &&
      !field.inherited &&
      context.fields.includes(field) &&
      !maker.inputFor(field) &&
      account &&
      followsWhatIsSetLater(account, field),
  );
  const hidden = [...settable, ...derived.map((field) => ({ field, input: { optional: true, write: undefined } }))];
  if (hidden.length === 0 || !target.subclassed) return undefined;
  const reading = new Reading(context);
  const statements = hidden.map(({ input, field }) => {
    const { code, given } = reading.field(
      field,
      "value",
      IN_FUNCTION,
      input.optional,
      false,
      mapReaderOf(context, field),
    );
    const isStored = chosenInput(field) === "stored" || !input.write;
    return when(
      `name === ${quote(field.name)}${given ? ` && ${given}` : ""}`,
      isStored ? assignment(context, field, "this", code) : input.write("this", code),
    );
  });
  const path = /\bpath\b/.test(statements.join()) ? "path" : "_path";
  const head = `protected ${handOverName(target.name)}(name: ${hidden.map(({ field }) => quote(field.name)).join(" | ")}, value: unknown, ${path}: string): void`;
  return block(`/** Lets a subclass's fromMap set what is private here. */\n${head}`, reading.helpers(), statements);
}
