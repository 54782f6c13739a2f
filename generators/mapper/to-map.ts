import { quote, type Context, type Field } from "../../src/kit/index.js";
import { readerOf } from "../state/members.js";
import { busyField, checkBuiltInBase, reportUnreachable } from "../state/values.js";
import { block, when } from "../text/code.js";
import { isReference } from "../shape/value-code.js";
import { linksBack } from "./json.js";
import { keyIn, keyOf, toMapOf } from "./keys.js";
import type { Options } from "./options.js";
import { checkGetter, mapReaderOf } from "./round-trip.js";
import { mayBeUndefined, objectLiteral, Writing, type Entry } from "./writing.js";

export function toMap(context: Context<Options>, fields: readonly Field[]): string[] {
  const { target } = context;
  const writing = new Writing(context);
  const [map, inherited] = [writing.reserve("map"), writing.reserve("inherited")];
  const type = `${context.global("Record")}<string, unknown>`;
  const reads = new Set<string>();
  checkBuiltInBase(context);

  const entries = fields.flatMap((field): Entry[] => {
    const key = keyOf(context, field);
    const inBase = toMapOf(target);
    const baseKey =
      !field.reachable && inBase?.inherited && inBase.generatedBy ? keyIn(context, inBase, field) : undefined;
    const reader = mapReaderOf(context, field) ?? (baseKey === undefined ? readerOf(target, field) : undefined);
    if (reader) checkGetter(context, field);
    if (reader) {
      const value = isReference(reader.code("this")) ? reader.code("this") : writing.reserve(field.publicName);
      if (value !== reader.code("this")) reads.add(`const ${value} = ${reader.code("this")};`);
      return [writing.entry(field, key, value, reader.resolvedType)];
    }
    if (baseKey === undefined) {
      reportUnreachable(context, field, `tag ${field.declaringClass} with @geci mapper`);
      return [];
    }
    reads.add(`const ${inherited} = super.toMap();`);
    const code = `${inherited}[${quote(baseKey)}]`;
    return [{ key, code, given: mayBeUndefined(field) ? `${code} !== undefined` : undefined }];
  });

  const set = ({ key, code, given }: Entry): string =>
    when(
      given,
      key === "__proto__"
        ? `${context.global("Object")}.defineProperty(${map}, "__proto__", { value: ${code}, enumerable: true, writable: true, configurable: true });`
        : `${map}[${quote(key)}] = ${code};`,
    );
  const head = `toMap(): ${type}`;
  if (!fields.some((field) => linksBack(context, field))) {
    // Keys keep the order of the fields.
    const firstOptional = entries.findIndex(({ given }) => given);
    const body =
      firstOptional < 0
        ? [`return ${objectLiteral(entries)};`]
        : [
            `const ${map}: ${type} = ${objectLiteral(entries.slice(0, firstOptional))};`,
            entries.slice(firstOptional).map(set),
            `return ${map};`,
          ];
    return [block(head, writing.helpers(), [...reads], body)];
  }
  const mapType = `${context.global("Map")}<unknown, ${type}>`;
  const busy = busyField(context, "writing", mapType);
  const [outer, known] = [writing.reserve("outer"), writing.reserve("known")];
  const body = [
    `const ${outer} = ${busy.reference};`,
    `const ${known} = ${outer}?.get(this);`,
    `if (${known}) return ${known};`,
    `const ${map}: ${type} = {};`,
    `${busy.reference} = (${outer} ?? new ${mapType}()).set(this, ${map});`,
    `${block("try", [...reads], entries.map(set), `return ${map};`)} ${block("finally", `${busy.reference} = ${outer};`)}`,
  ];
  return [busy.declaration, block(head, writing.helpers(), body)];
}
