// The read hook: a protected method through which a subclass's `fromMap` sets its base's private fields.
import { capitalize, quote, type Context, type Field, type Method } from "../../src/kit/index.js";
import { block, declaredName, when } from "../shared/code/code.js";
import { chosenInput } from "../shared/objects/field-analysis.js";
import { assignment } from "../shared/objects/members.js";
import { Reading } from "./code/reading.js";
import type { ValueForm } from "./form/form.js";
import { parameterName } from "./form/forms.js";
import type { Maker } from "./maker.js";
import type { Options } from "./options.js";
import { formsOfClass } from "./own-class.js";
import { followsWhatIsSetLater, mapReaderOf } from "./round-trip.js";

const readHookName = (className: string): string => `read${capitalize(className)}Field`;

/** The base class's method that sets this field, if it has one. */
export function readHookFor({ target }: Context, field: Field): Method | undefined {
  const method = field.reachable
    ? undefined
    : target.methods.find(({ name, reachable }) => reachable && name === readHookName(field.declaringClass));
  return method?.signatures[0]?.parameters[0]?.resolvedType.accepts(field.name) ? method : undefined;
}

export function readHook(context: Context<Options>, maker: Maker): string | undefined {
  const { target } = context;
  const { analysis } = maker;
  const settable = maker.inputs.flatMap((input) => {
    const { field, skipped } = input;
    return field?.access === "private" &&
      !field.inherited &&
      !skipped &&
      (!maker.passed.includes(input) || chosenInput(field) === "stored")
      ? [{ input, field }]
      : [];
  });
  // A subclass cannot recompute these private derived fields, so they are read from the map too.
  const derived = (analysis?.fields ?? []).filter(
    (field) =>
      field.access === "private" &&
      !field.inherited &&
      context.fields.includes(field) &&
      !maker.inputFor(field) &&
      analysis &&
      followsWhatIsSetLater(analysis, field),
  );
  const hidden = [...settable, ...derived.map((field) => ({ field, input: { optional: true, write: undefined } }))];
  if (hidden.length === 0 || !target.subclassed) return undefined;
  const { valueForms, parameters } = formsOfClass(context, "from", (forms) => ({
    valueForms: hidden.map(({ field }) => forms.ofField(field, mapReaderOf(context, field)?.resolvedType)),
    passed: [],
  }));
  const reading = new Reading(context);
  const [name, key] = [reading.reserve("name"), reading.reserve("key")];
  const readers = parameters
    .filter((type) => type !== undefined)
    .map((type) => `${parameterName("from", type)}: (value: unknown) => ${type}`);
  const statements = hidden.map(({ input, field }, index) => {
    const { code, given } = reading.keyed(valueForms[index] as ValueForm, reading.value, key, input.optional);
    const isStored = chosenInput(field) === "stored" || !input.write;
    const conditions = [...(hidden.length > 1 ? [`${name} === ${quote(field.name)}`] : []), ...(given ? [given] : [])];
    return when(
      conditions.join(" && ") || undefined,
      isStored ? assignment(context, field, "this", code) : input.write("this", code),
    );
  });
  const declared = [
    `${hidden.length > 1 ? "" : "_"}${name}: ${hidden.map(({ field }) => quote(field.name)).join(" | ")}`,
    `${reading.value}: unknown`,
    `${declaredName(key, statements)}: string`,
    ...readers,
  ];
  const head = `protected ${readHookName(target.name)}(${declared.join(", ")}): void`;
  return block(`/** Lets a subclass's fromMap set what is private here. */\n${head}`, reading.locals(), statements);
}
