// Converts between primitives, enums, and types that are written as strings, such as `Date`.
import { key, type ResolvedType } from "../../src/kit/index.js";
import { DATE_READERS } from "../mapper/form/simple.js";
import { cast, list, literalKey } from "../shared/code/code.js";
import { coreOf, runtimeKindOf, primitiveOf, shapeOf } from "../shared/types/shape.js";
import { isPattern } from "../shared/types/strings.js";
import { alternatives } from "../shared/types/types.js";
import { literalText } from "../shared/types/unions.js";
import type { Conversion } from "./conversion.js";
import { caseless, type Source } from "./sources.js";

const kindOf = (type: ResolvedType): string => primitiveOf(type)?.kind ?? runtimeKindOf(type);

const isAll = (type: ResolvedType, kind: string): boolean => alternatives(type).every((part) => kindOf(part) === kind);

const isLiteral = ({ value }: ResolvedType): boolean => value !== undefined;

export function convertScalar(conversion: Conversion, source: Source, to: ResolvedType): string | undefined {
  const { type: from, code } = source;
  if (shapeOf(from).kind === "primitive") {
    const given = alternatives(from);
    const wanted = alternatives(to).filter((part) => given.some((other) => kindOf(other) === kindOf(part)));
    // The compiler lets any number into a numeric enum.
    const numbers = wanted.filter(({ kind }) => kind === "number");
    const isUnchecked =
      numbers.length > 0 &&
      numbers.every(isLiteral) &&
      given.some((part) => part.kind === "number" && !isLiteral(part));
    if (to.accepts(from) && !isUnchecked) return code;
    const converted = byMemberName(conversion, source, to) ?? intoLiterals(conversion, source, to, wanted);
    if (converted !== undefined || to.accepts(from)) return converted ?? code;
    const isBrand = to.kind === "intersection" && !isPattern(to) && primitiveOf(to)?.accepts(from);
    if (isBrand && from.kind !== "intersection") return cast(code, to.text);
  }
  if (isAll(from, "string")) {
    const reader = { Date: DATE_READERS[conversion.matching.zone], URL: "readUrl", bigint: "readBigInt" }[kindOf(to)];
    const read = reader && to.kind !== "union" ? conversion.checking(reader, source, code) : undefined;
    return read && coreOf(to) !== to && to.kind === "intersection" ? cast(read, to.text) : read;
  }
  const takesText = alternatives(to).some((part) => part.kind === "string" && part.accepts("") && !isLiteral(part));
  if (!takesText || to.accepts(from)) return undefined;
  if (isAll(from, "Date")) return conversion.checking("writeDate", source, code);
  return isAll(from, "URL") || isAll(from, "bigint") ? `${code}.toString()` : undefined;
}

/** Converts from one enum to another, or between an enum and the names of its members. */
function byMemberName({ context }: Conversion, { type: from, code }: Source, to: ResolvedType): string | undefined {
  const [given, wanted] = [alternatives(from), alternatives(to)];
  const nameOf = ({ enumMember, value }: ResolvedType): string => enumMember ?? String(value);
  if (![...given, ...wanted].every(isLiteral) || !(from.isEnum || to.isEnum || given[0]?.isEnum)) return undefined;
  const entries = given.map((member) => {
    const [name, isBoth] = [nameOf(member), member.isEnum && wanted.every(({ isEnum }) => isEnum)];
    const other =
      (isBoth ? undefined : wanted.find(({ value }) => value === member.value)) ??
      wanted.find((one) => nameOf(one) === name) ??
      wanted.find((one) => caseless(nameOf(one)) === caseless(name));
    const value = other && (other.isEnum ? context.importValue(other) : literalText(other.value));
    return value && `${literalKey(key(String(member.value)))}: ${value}`;
  });
  if (entries.includes(undefined)) return undefined;
  return `(${list("{", [...new Set(entries as string[])], "}")} as const)[${code}]`;
}

function intoLiterals(
  conversion: Conversion,
  source: Source,
  to: ResolvedType,
  wanted: readonly ResolvedType[],
): string | undefined {
  const given = alternatives(source.type);
  const isTwoEnums = given.some(({ isEnum }) => isEnum) && wanted.some(({ isEnum }) => isEnum);
  const mayFit = given.some((part) => !isLiteral(part) || wanted.some(({ value }) => value === part.value));
  if (wanted.length === 0 || !wanted.every(isLiteral) || !mayFit) return undefined;
  if (isTwoEnums && !given.some((part) => to.accepts(part))) return undefined;
  const literals = [...new Set(wanted.map(({ value }) => literalText(value)))];
  const checked = conversion.checking("readOneOf", source, source.code, `${list("[", literals, "]")} as const`);
  return wanted.some(({ isEnum }) => isEnum) ? cast(checked, to.text) : checked;
}
