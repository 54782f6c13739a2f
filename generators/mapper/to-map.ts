import {
  isReference,
  key as keyText,
  operand,
  property,
  type Context,
  type Field,
  type Method,
  type ResolvedType,
} from "../../src/kit/index.js";
import { block, list, returning } from "../shared/code/code.js";
import { readerOf } from "../shared/objects/members.js";
import { visitingField, checkBuiltInBase, reportUnreachable } from "../shared/objects/values.js";
import { isLoose } from "../shared/types/types.js";
import { MapTypes } from "./code/map-types.js";
import { call } from "./code/mapping-code.js";
import { Writing, type Entry } from "./code/writing.js";
import { inTrail } from "./cycles.js";
import { valueFormOf, type ValueForm } from "./form/form.js";
import { parameterName, type Forms } from "./form/forms.js";
import { linksBack, mayBeUndefined } from "./form/reach.js";
import { keyInBase, keyOf } from "./keys.js";
import { methodOf, needsForms, type Options } from "./options.js";
import { formsOfClass, functionArguments, ownJson } from "./own-class.js";
import { checkGetter, mapReaderOf } from "./round-trip.js";

/** A field, and where its value is read: from this object, or from the map that the base class writes. */
interface Source {
  readonly field: Field;
  readonly key: string;
  readonly type: ResolvedType;
  readonly code?: string | undefined;
  readonly baseKey?: string | undefined;
}

function sourceOf(context: Context<Options>, field: Field, inBase: Method | undefined): Source[] {
  const isBases = !field.reachable && inBase?.generatedBy;
  const baseKey = isBases ? (context.options.transparent ? "" : keyInBase(context, inBase, field)) : undefined;
  const reader = mapReaderOf(context, field) ?? (baseKey === undefined ? readerOf(context.target, field) : undefined);
  const key = keyOf(context, field);
  if (reader) checkGetter(context, field);
  if (reader) return [{ field, key, type: reader.resolvedType, code: reader.code("this") }];
  if (baseKey !== undefined) return [{ field, key, type: field.resolvedType, baseKey }];
  reportUnreachable(context, field, `tag ${field.declaringClass} with @geci mapper`);
  return [];
}

export function toMap(context: Context<Options>, fields: readonly Field[]): { members: string[]; result: string } {
  const { target, options } = context;
  const name = methodOf(options, "to");
  const inBase = target.methodsNamed(name).find((method) => method.inherited && !method.static);
  checkBuiltInBase(context);
  const sources = needsForms(context) ? fields.flatMap((field) => sourceOf(context, field, inBase)) : [];
  const fromBase = sources.filter(({ code }) => code === undefined);
  const { forms, valueForms, passed, parameters } = formsOfClass(
    context,
    "to",
    (made) => ({
      valueForms: sources.map(({ field, type, code }) => (code === undefined ? undefined : made.ofField(field, type))),
      passed: fromBase.length > 0 ? functionArguments(made, inBase) : [],
    }),
    inBase,
  );

  const writing = new Writing(context);
  const declared = parameters.map((type) => {
    if (type === undefined) return `${writing.reserve("_forBase")}?: unknown`;
    const parameter = writing.reserve(parameterName("to", type));
    return `${parameter}: (value: ${type}) => unknown = ${writing.use("writeAny")}`;
  });
  const map = writing.reserve("map");
  const values = sources.map(({ field, code }) =>
    code !== undefined && isReference(code) ? code : writing.reserve(field.publicName),
  );
  const reads = sources.flatMap(({ code }, index) =>
    code === undefined || code === values[index] ? [] : [`const ${values[index]} = ${code};`],
  );
  const inherited = (): string =>
    call(property("super", name), ...passed.map((valueForm) => writing.callback(valueForm)));
  const bindings = sources.flatMap(({ baseKey }, index) =>
    baseKey === undefined ? [] : [baseKey === values[index] ? baseKey : `${keyText(baseKey)}: ${values[index]}`],
  );

  const { result, cast } = resultOf(context, writing, forms, sources, valueForms[0], inBase);
  const method = (body: readonly string[]): string =>
    block(`${keyText(name)}${list("(", declared, ")")}: ${result}`, writing.locals(), body);
  if (options.transparent) {
    const [valueForm, value = ""] = [valueForms[0], values[0]];
    const code = valueForm ? writing.valueExpression(valueForm, value, undefined, "null") : inherited();
    return { result, members: [method([...reads, `return ${cast(code)};`])] };
  }
  if (bindings.length > 0) reads.push(`const ${list("{", bindings, "}")} = ${inherited()};`);
  const entries = sources.map(({ field, key, type }, index): Entry => {
    const [valueForm, value = ""] = [valueForms[index], values[index]];
    if (!valueForm) return { key, code: value, given: mayBeUndefined(field) ? `${value} !== undefined` : undefined };
    return writing.entry(
      valueForm,
      key,
      value,
      valueForm.hasUndefined || field.definite || (!field.initialized && isLoose(type)),
    );
  });
  if (!fields.some((field) => linksBack(context, field)))
    return { result, members: [method([...reads, ...returning(map, writing.filling(map, entries), cast)])] };

  const visiting = visitingField(context, "writing", writing.use("Trail"));
  const [started, known] = [writing.reserve("started"), writing.reserve("known")];
  const [declaration = "", ...filling] = writing.filling(map, entries, false);
  const body = inTrail(writing, visiting.reference, started, [
    `const ${known} = ${started}.get(this);`,
    `if (${known}) return ${known} as ${result};`,
    declaration,
    `${started}.set(this, ${map});`,
    ...reads,
    ...filling,
    `return ${cast(map)};`,
  ]);
  return { result, members: [visiting.declaration, method(body)] };
}

/** The method's result type, which must fit the base class's, and the cast to it. */
function resultOf(
  context: Context<Options>,
  writing: Writing,
  { quiet }: Forms,
  sources: readonly Source[],
  first: ValueForm | undefined,
  inBase: Method | undefined,
): { result: string; cast: (code: string) => string } {
  const { mapType, transparent } = context.options;
  if (mapType !== undefined) {
    const held = sources.map(({ field, key, type }) => ({ ...quiet.ofField(field, type), field, key }));
    context.companion(
      new MapTypes(context, mapType, "written").declare(
        ownJson(context, held),
        context.target.exported || context.region.canExport ? "export " : "",
      ),
    );
  }
  const { form, hasNull, hasUndefined } = first ?? valueFormOf(ownJson(context, []).form);
  const bare =
    hasNull || hasUndefined
      ? undefined
      : form.kind === "text"
        ? "string"
        : form.kind === "primitive"
          ? form.json
          : undefined;
  const plain = transparent ? (bare ?? "unknown") : writing.record;
  const ofBase = inBase?.generatedBy ? inBase.signatures[0]?.returnType : undefined;
  const types = new Set([mapType ?? plain, ...(ofBase?.split(" & ") ?? [])].filter((type) => type !== "unknown"));
  const result = [...types].join(" & ") || "unknown";
  if (result === plain) return { result, cast: (code) => code };
  return { result, cast: (code) => `${operand(code)} as unknown as ${result}` };
}
