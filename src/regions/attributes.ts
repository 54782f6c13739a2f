import type { Finding } from "../report/diagnostic.js";

export interface Attribute {
  readonly name: string;
  /** `true` for a bare name. */
  readonly value: string | true;
  readonly offset: number;
  readonly valueOffset: number;
}

interface ParsedAttributes {
  readonly attributes: readonly Attribute[];
  /** How many characters the attributes take. They end at an `@`, where the next doc tag starts. */
  readonly length: number;
  /** A syntax error. It is not thrown, since it matters only if the marker or tag turns out to be for ts-geci. */
  readonly fault?: Finding;
}

const ATTRIBUTE = /([\p{L}_$][\p{L}\d_$.-]*)(?:(\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"']\S*)))?(?=\s|$)/uy;

/** Parses `a="x" b='x' c=x d`. `offset` is the text's position in its file. */
export function parseAttributes(text: string, offset: number): ParsedAttributes {
  const attributes: Attribute[] = [];
  let index = 0;
  const failed = (message: string, remedy: string): ParsedAttributes => ({
    attributes,
    length: text.length,
    fault: { code: "malformed-option", message, remedy, at: offset + index },
  });
  for (;;) {
    while (/\s/.test(text.charAt(index))) index++;
    if (index === text.length || text[index] === "@") return { attributes, length: index };
    ATTRIBUTE.lastIndex = index;
    const [whole, name, equals = "", double, single, bare] = ATTRIBUTE.exec(text) ?? [];
    if (whole === undefined || name === undefined) {
      return failed("This is not an option.", `Write name="value", name='value', name=value, or a bare name for true.`);
    }
    if (attributes.some((earlier) => earlier.name === name)) return failed(`"${name}" is given twice.`, "Remove one.");
    const mistake = bare === undefined ? undefined : mistakeIn(bare, equals);
    if (mistake) return failed(...mistake);
    const quote = (double ?? single) === undefined ? 0 : 1;
    const valueOffset = offset + index + (equals ? name.length + equals.length + quote : 0);
    attributes.push({ name, value: double ?? single ?? bare ?? true, offset: offset + index, valueOffset });
    index += whole.length;
  }
}

/** Detects typing mistakes in an unquoted value, such as curly quotes or a trailing comma. */
function mistakeIn(bare: string, equals: string): [message: string, remedy: string] | undefined {
  const remedy = 'Put straight quotes around the value: name="value".';
  if (/[`“”„‘’‚«»]/.test(bare)) return ["Curly quotes and backticks do not quote a value.", remedy];
  if (['"', "'"].some((quote) => bare.split(quote).length % 2 === 0)) return ["This value has lost a quote.", remedy];
  if (/[,;](?:$|[\w$-]+=)/.test(bare)) return ["Options are set apart by spaces alone.", "Put a space in its place."];
  return !equals.endsWith("=") && /^[\w$-]+=/.test(bare) ? ["This option has no value.", remedy] : undefined;
}

export function textOf(attributes: readonly Attribute[], name: string): string | undefined {
  const value = attributes.find((attribute) => attribute.name === name)?.value;
  return value === true ? "" : value;
}
