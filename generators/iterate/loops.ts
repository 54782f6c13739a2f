import type { Context, ResolvedType } from "../../src/kit/index.js";
import { TextError } from "../shared/code/text-error.js";
import { alternatives, isUnresolved } from "../shared/types/types.js";
import type { Line } from "./template.js";

/** The placeholders of one repetition. Each value is computed only if it is used. */
export type Values = ReadonlyMap<string, () => string>;

interface Loop {
  readonly names: readonly string[];
  readonly rows: readonly Values[];
}

const MAX_REPETITIONS = 10_000;

const malformed = (message: string, remedy: string, offset: number): TextError =>
  new TextError("malformed-template", message, remedy, offset);

/** Loops over the same names are concatenated. Loops over different names nest, with the first outermost. */
export function repetitions(
  context: Pick<Context, "typeNamed">,
  lines: readonly Line[],
): { names: string[]; rows: Values[] } {
  const loops = new Map<string, Values[]>();
  const names = new Set<string>();
  for (const line of lines) {
    const loop = loopOf(context, line);
    const key = loop.names.toSorted().join();
    const repeated = loop.names.find(
      (name, index) => loop.names.indexOf(name) !== index || (!loops.has(key) && names.has(name)),
    );
    if (repeated) throw malformed(`"${repeated}" is set twice.`, "Rename one.", line.offset);
    loops.set(key, [...(loops.get(key) ?? []), ...loop.rows]);
    for (const name of loop.names) names.add(name);
    if ([...loops.values()].reduce((count, rows) => count * Math.max(1, rows.length), 1) > MAX_REPETITIONS)
      throw new TextError(
        "limit",
        `These loops repeat more than ${MAX_REPETITIONS} times.`,
        "Shorten them.",
        line.offset,
      );
  }
  const rows = [...loops.values()].reduce<Values[]>(
    (outer, inner) => outer.flatMap((a) => inner.map((b) => new Map([...a, ...b]))),
    [new Map()],
  );
  return { names: [...names], rows };
}

/** Splits at a separator that has no backslash before it. */
const splitAt = (text: string, separator: "|" | ","): string[] =>
  text.split(new RegExp(`(?<!\\\\)[${separator}]`)).map((part) => part.replaceAll(`\\${separator}`, separator).trim());

function loopOf(context: Pick<Context, "typeNamed">, { text, offset }: Line): Loop {
  const [, name, typeName] = /^([\w$]+)\s+in\s+(\S+)\s*$/.exec(text) ?? [];
  if (name && typeName) return typeLoop(context, name, typeName, offset + text.lastIndexOf(typeName));
  const equals = text.indexOf("=");
  const names = splitAt(text.slice(0, Math.max(0, equals)), ",");
  if (!names.every((other) => /^[\w$]+$/.test(other)))
    throw malformed("This loop cannot be read.", "Write LOOP a=x|y, LOOP a,b=1,x|2,y or LOOP name in Type.", offset);
  const rows = splitAt(text.slice(equals + 1), "|").map((row): Values => {
    const values = names.length > 1 ? splitAt(row, ",") : [row.replaceAll("\\,", ",")];
    if (values.length === names.length) return new Map(names.map((other, index) => [other, () => values[index] ?? ""]));
    const message = `"${row}" has ${values.length} values for ${names.length} names.`;
    throw malformed(
      message,
      "Give each name one. A comma inside a value is written \\,",
      offset + Math.max(0, text.indexOf(row, equals)),
    );
  });
  return { names, rows };
}

function typeLoop({ typeNamed }: Pick<Context, "typeNamed">, name: string, typeName: string, offset: number): Loop {
  const type = typeNamed(typeName);
  const loop = (more: string, rows: readonly (readonly [string, () => string])[]): Loop => ({
    names: [name, `${name}.${more}`],
    rows: rows.map(
      ([own, other]) =>
        new Map([
          [name, () => own],
          [`${name}.${more}`, other],
        ]),
    ),
  });
  if (!type)
    throw new TextError(
      "unknown-type",
      `There is no type "${typeName}" here.`,
      "Import it, or check the spelling.",
      offset,
    );
  if (isUnresolved(type)) return loop("type", []);
  if (type.kind === "object" || type.kind === "intersection")
    return loop(
      "type",
      type.fields.filter(({ reachable }) => reachable).map((field) => [field.name, () => field.readType]),
    );
  const isAlias = type.node !== undefined && type.node.getKindName() !== "EnumDeclaration";
  const members = isAlias ? undefined : typeNamed(`typeof ${typeName}`)?.fields;
  if (members?.length && members.every(({ resolvedType }) => type.accepts(resolvedType)))
    return loop(
      "value",
      members.map((member) => [member.name, () => String(member.resolvedType.value ?? `${typeName}.${member.name}`)]),
    );
  const literals = alternatives(type.nonNull);
  if (literals.every(({ value }) => value !== undefined))
    return loop(
      "value",
      inSourceOrder(type, literals).map(({ value }) => [String(value), () => String(value)]),
    );
  throw new TextError(
    "unknown-type",
    `"${typeName}" has nothing to loop over.`,
    "Name an enum, a union of literals, or a type with fields.",
    offset,
  );
}

/** Restores the written order of a union's literals, which the checker sorts. */
function inSourceOrder({ node }: ResolvedType, literals: readonly ResolvedType[]): ResolvedType[] {
  const written = (node?.forEachDescendantAsArray() ?? [])
    .filter((part) => part.getKindName() === "LiteralType")
    .map((literal) => literal.getFirstChild()?.compilerNode)
    .map((literal) => (literal && "text" in literal ? String(literal.text) : literal?.getText()));
  const position = ({ value }: ResolvedType): number => written.indexOf(String(value));
  return literals.toSorted((a, b) => position(a) - position(b));
}
