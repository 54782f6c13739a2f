// `to` and `from`: conversions that are methods of the class, and that match names as the mapper's keys do.
import { prefixed, type Context, type Field, type ResolvedType } from "../../src/kit/index.js";
import { converterBetween } from "../convert/callees.js";
import { Conversion } from "../convert/conversion.js";
import { TOP, type Callee, type Matching, type Place } from "../convert/matching.js";
import { objectStatements } from "../convert/objects.js";
import { productOf, type Product } from "../convert/products.js";
import { memberOf, namedSourcesOf, readablesOf, type NamedSource, type Source } from "../convert/sources.js";
import { block, declaredName, uncapitalize } from "../shared/code/code.js";
import type { Input } from "../shared/objects/input.js";
import { hasOwnMethod } from "../shared/objects/values.js";
import { hasCallableMethod as hasMethod, shapeOf } from "../shared/types/shape.js";
import { isUnresolved } from "../shared/types/types.js";
import { reportUnmappable, type Place as Steps } from "./form/place.js";
import { convertersOf, fieldConverter, type Direction } from "./form/config.js";
import { cased, optionsOf, releasedCase } from "./keys.js";
import type { Maker } from "./maker.js";
import type { Options } from "./options.js";
import { mapReaderOf } from "./round-trip.js";

const methodName = (direction: Direction, typeName: string): string =>
  prefixed(direction, typeName.replace(/^.*\./, ""));

function byKeys(context: Context<Options>, direction: Direction): Matching {
  const { options } = context;
  const converters = convertersOf(context, options.converters);
  const spellingsOf = (name: string): string[] => [cased(context, name), releasedCase(options.keys, name), name];
  // Options and errors belong to the fields of the tagged class, whichever side that is on.
  const taggedOn = ({ sources, targets }: Place): (Field | undefined)[] =>
    targets.map((field, index) => (direction === "from" ? (field ?? sources[index]) : sources[index]));

  function find(namedSources: readonly NamedSource[], { name, field: own }: Input<unknown>): Source | undefined {
    const readable = namedSources.flatMap(({ source, rank }) =>
      source.field && rank < 2 ? [{ source, field: source.field }] : [],
    );
    if (direction === "from") {
      const renamed = own && optionsOf(own).as;
      return (renamed === undefined ? spellingsOf(name) : [renamed]).flatMap((wanted) =>
        readable.filter(({ field }) => field.name === wanted || field.publicName === wanted),
      )[0]?.source;
    }
    const isNamed = (field: Field): boolean => [...spellingsOf(field.publicName), field.name].includes(name);
    return (
      readable.find(({ field }) => optionsOf(field).as === name) ??
      readable.find(({ field }) => optionsOf(field).as === undefined && isNamed(field))
    )?.source;
  }

  function ownConversion(from: ResolvedType, to: ResolvedType): Callee | undefined {
    const [toName, fromName] = [methodName("to", to.name ?? ""), methodName("from", from.name ?? "")];
    if (from.isClass && to.name && from !== to && hasMethod(from, toName))
      return { call: (value) => `${value}.${toName}()` };
    if (to.isClass && from.name && from !== to && to.has(fromName, { static: true }))
      return { call: (value) => `${context.importValue(to)}.${fromName}(${value})` };
    return undefined;
  }

  return {
    ...{ zone: options.zone, flattens: false, needsThis: false, find },
    isNamedInOptions: () => false,
    isIgnored: () => false,
    cannotSet: () => undefined,
    has: (namedSources, input) => find(namedSources, input) !== undefined,
    fieldCallee(source, place) {
      const field = source.field && source.field === place.sources.at(-1) ? taggedOn(place).at(-1) : undefined;
      const converter = field && fieldConverter(context, field, direction);
      const takes = (direction === "to" ? converter?.takes : converter?.wire) ?? source.type;
      return converter && { takes, isConverter: true, call: (value) => `${converter.code()}.${direction}(${value})` };
    },
    calleeFor: (from, to, place) =>
      converterBetween(converters, [direction], [from, to], place) ?? ownConversion(from, to),
    lacks(_, { name, optional, at }, from, to) {
      if (optional) return;
      context.error({
        code: "no-source",
        message: `${to} needs "${name}", and ${from} has nothing by that name.`,
        remedy: `Tag the field that holds it with /** @geci mapper as="..." */, or make "${name}" optional.`,
        ...(direction === "from" ? { at } : { option: "to" }),
      });
    },
    refuse(place, reason) {
      const steps = taggedOn(place).reduce<Steps>((outer, field) => ({ outer, field, name: "value" }), {
        name: "value",
      });
      reportUnmappable(context, steps, reason);
    },
  };
}

function otherType({ typeNamed, error }: Context, direction: Direction, name: string): ResolvedType | undefined {
  const type = typeNamed(name);
  const isObject = type && ["object", "instance"].includes(shapeOf(type).kind) && !name.includes("<");
  if (!isObject && !(type && isUnresolved(type))) {
    error({
      code: "unknown-type",
      message: `${direction}="${name}" names no class or object type here.`,
      remedy: "Import it, or check the spelling. For a generic type, name an alias of it.",
      option: direction,
    });
  }
  return isObject ? type : undefined;
}

export function toOther(context: Context<Options>, name: string): string | undefined {
  const to = hasOwnMethod(context, methodName("to", name)) ? undefined : otherType(context, "to", name);
  if (!to) return undefined;
  const { target, fields } = context;
  const conversion = new Conversion(context, byKeys(context, "to"), []);
  const receiver = "this";
  const source = { code: receiver, type: target.resolvedType, path: [], at: "" };
  const namedSources = readablesOf(target, [...fields, ...target.accessors]).map((member) => {
    const own =
      member.field && fields.includes(member.field as Field<Options>) ? mapReaderOf(context, member.field) : undefined;
    return { name: member.name, rank: 1, source: memberOf(source, { ...member, reader: own ?? member.reader }) };
  });
  const product = productOf(context, to, {});
  const body = conversion.statements(() =>
    product
      ? objectStatements(conversion, source, namedSources, to, product, TOP)
      : [`return ${conversion.refuse(TOP, `no code can make a ${name}`)};`],
  );
  return block(`${methodName("to", name)}(): ${name}`, conversion.locals(), body);
}

export function fromOther(context: Context<Options>, name: string, maker: Maker): string | undefined {
  const isOwn = context.isHandWritten(methodName("from", name), { static: true });
  const type = isOwn ? undefined : otherType(context, "from", name);
  if (!type) return undefined;
  const { target } = context;
  const conversion = new Conversion(context, byKeys(context, "from"), []);
  const source = { code: conversion.variable("source"), type, path: [], at: "" };
  const product: Product = {
    inputs: maker.inputs,
    unsettable: [],
    checked: [],
    statements: (variable, valueOf) => maker.statements(variable(uncapitalize(target.name)), valueOf),
  };
  const body = conversion.statements(() =>
    objectStatements(conversion, source, namedSourcesOf(context, source), target.resolvedType, product, TOP),
  );
  const parameter = `${declaredName(source.code, body)}: ${name}`;
  return maker.method(methodName("from", name), [parameter], conversion.locals(), body);
}
