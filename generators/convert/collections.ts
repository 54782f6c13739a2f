// Arrays, sets, maps, records and tuples, converted item by item.
import { quote, type ResolvedType } from "../../src/kit/index.js";
import { cast, list, literalKey } from "../shared/code/code.js";
import { shapeOf } from "../shared/types/shape.js";
import { castTo } from "../shared/types/value-code.js";
import type { Conversion } from "./conversion.js";
import type { Place } from "./matching.js";
import { hasMembers, namedSourcesOf, type Source } from "./sources.js";

type Write = (source: Source) => string;

export function convertCollection(
  conversion: Conversion,
  source: Source,
  to: ResolvedType,
  place: Place,
): string | undefined {
  const write = writerFor(conversion, source.type, to, place);
  return write && conversion.composite(source, to, place, (whole) => [`return ${write(whole)};`]);
}

/** Writes a function that converts one item, and says whether it may throw. */
export function itemConverter(
  conversion: Conversion,
  { path }: Source,
  [from, to]: readonly [ResolvedType, ResolvedType],
  place: Place,
  isAnnotated = false,
): { code: string; isCopy: boolean; mayFail: boolean } {
  const { checks } = conversion;
  let isCopy = false;
  const code = conversion.arrow(
    "item",
    (item) => {
      const converted = conversion.value({ code: item, type: from, path, at: "" }, to, place).code;
      isCopy = converted === item;
      return converted;
    },
    isAnnotated ? () => from.text : undefined,
  );
  return { code, isCopy, mayFail: conversion.checks > checks };
}

function writerFor(conversion: Conversion, from: ResolvedType, to: ResolvedType, place: Place): Write | undefined {
  const { global } = conversion.context;
  const [a, b] = [shapeOf(from), shapeOf(to)];
  const branded = (code: string): string => (to.kind === "intersection" ? castTo(code, to) : code);
  if ((a.kind === "array" || a.kind === "set") && (b.kind === "array" || b.kind === "set"))
    return (source) => {
      const { code } = source;
      const each = itemConverter(conversion, source, [a.element, b.element], place);
      if (each.isCopy) return branded(b.kind === "set" ? `new ${global("Set")}(${code})` : `[...${code}]`);
      const items = each.mayFail
        ? conversion.checking("listOf", source, code, each.code)
        : `${a.kind === "set" ? `[...${code}]` : code}.map(${each.code})`;
      return branded(b.kind === "set" ? `new ${global("Set")}(${items})` : items);
    };
  if ((a.kind === "map" || a.kind === "record") && (b.kind === "map" || b.kind === "record")) {
    const [given, wanted] = [a, b].map((shape) =>
      shape.kind === "map"
        ? shape
        : shape.indexes.length === 1 && { key: shape.indexes[0]?.key, element: shape.indexes[0]?.value },
    );
    if (!given || !wanted || !given.key || !given.element || !wanted.key || !wanted.element) return undefined;
    const [keys, items] = [[given.key, wanted.key] as const, [given.element, wanted.element] as const];
    if (a.kind !== b.kind && keys.some(({ kind }) => kind !== "string")) return undefined;
    return (source) => {
      const entries = a.kind === "map" ? source.code : `${global("Object")}.entries(${source.code})`;
      const { checks } = conversion;
      const each = itemConverter(conversion, source, items, place);
      if (b.kind === "record") {
        const record = conversion.checking("objectOf", source, entries, each.code);
        if (!each.mayFail) conversion.checks = checks;
        return branded(record);
      }
      const key = itemConverter(conversion, source, keys, place);
      if (each.isCopy && key.isCopy) return branded(`new ${global("Map")}(${entries})`);
      return branded(conversion.checking("mapOf", source, entries, key.code, each.code));
    };
  }
  if (b.kind === "record" && b.indexes.length === 1 && hasMembers(from) && !from.indexed)
    return (source) => {
      const entries = namedSourcesOf(conversion.context, source).map(({ name, source: held }) => {
        const inner = { ...place, path: [...place.path, name] };
        const { code, given } = conversion.value(held, to.indexed ?? to, inner, { optional: true });
        const entry = `${literalKey(conversion.context.key(name))}: ${code}`;
        return given ? `...(${given} && { ${entry} })` : entry;
      });
      return list("{", entries, "}");
    };
  return a.kind === "tuple" ? tupleWriter(conversion, from, to, place) : undefined;
}

function tupleWriter(conversion: Conversion, from: ResolvedType, to: ResolvedType, place: Place): Write | undefined {
  const shape = shapeOf(to);
  const given = from.elements;
  const wanted = shape.kind === "array" ? given.map((one) => ({ ...one, type: shape.element })) : to.elements;
  const isAlike = given.every(
    ({ rest, optional }, index) =>
      rest === wanted[index]?.rest && (!optional || wanted[index].optional) && (!rest || index === given.length - 1),
  );
  if (!["array", "tuple"].includes(shape.kind) || !isAlike) return undefined;
  if (wanted.slice(given.length).some(({ optional, rest }) => !optional && !rest)) return undefined;
  return (source) => {
    const items = given.map(({ type, optional, rest }, index) => {
      const held = wanted[index]?.type ?? to;
      const at = source.at === "" ? String(index) : `${source.at}.${index}`;
      if (!rest)
        return conversion.value(
          { ...source, code: `${source.code}[${index}]`, type, at, mayLack: optional },
          held,
          place,
        ).code;
      const each = itemConverter(conversion, source, [type, held], place).code;
      const tail = conversion.arrow(
        "items",
        (all) =>
          `${conversion.use("restOf")}(${cast(all, `readonly unknown[] as (${type.text})[]`)}, ${index}, ${each})`,
      );
      return `...${conversion.use("within")}(${[tail, source.code, ...(source.at === "" ? [] : [quote(source.at)])].join(", ")})`;
    });
    const literal = list("[", items, "]");
    return given.some(({ optional }) => optional) ? castTo(`${literal}.slice(0, ${source.code}.length)`, to) : literal;
  };
}
