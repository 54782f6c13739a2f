import { defineGenerator, inCase, quote, suggest, type Context } from "../../src/kit/index.js";
import { arrayOf } from "../shared/code/code.js";
import { TextError } from "../shared/code/text-error.js";
import { repetitions } from "./loops.js";
import { fromComment, fromFile, type Template } from "./template.js";

const FILTERS = new Map<string, (text: string) => string>([
  ...(["pascal", "camel", "snake", "kebab", "upper"] as const).map(
    (style) => [style, (text: string) => inCase(style, text)] as const,
  ),
  ["quote", quote],
]);

// Only what reads as a name is a placeholder, so that JSX such as style={{ color: "red" }} is left alone.
const PLACEHOLDER = /\{\{ *([\w$][\w$.]*(?: *\| *\w+)*) *\}\}/g;
const OPENING = /\{\{\s*([\w$]+)(\s*[:,(])?/g;

/** Repeats the template above the region, for each value of its loops. */
export const iterate = defineGenerator({
  name: "iterate",
  doc: "Repeats the template in the comment above the region, for each value of its loops.",
  options: {
    template: {
      type: "string",
      on: "target",
      doc: "A file that holds the template. The path is relative to this file's folder.",
    },
  },
  repeatable: true,
  generate(context) {
    const { options, region, readFile, error, typeCheck } = context;
    const comment = region.commentAbove;
    const file = options.template === undefined ? undefined : readFile(options.template);
    const template = file === undefined ? comment && fromComment(comment.text) : fromFile(file);
    if (!template) {
      const remedy =
        'Put a comment that starts with TEMPLATE just above the marker, or name a file with template="...".';
      error({ code: "malformed-template", message: "This region has no template.", remedy });
      return "";
    }
    typeCheck();
    try {
      return expand(context, template);
    } catch (fault) {
      if (!(fault instanceof TextError)) throw fault;
      const { code, message, remedy, offset } = fault;
      if (file === undefined) error({ code, message, remedy, at: comment?.at(offset) });
      else
        error({
          code,
          message: `In ${options.template}, line ${file.slice(0, offset).split("\n").length}: ${message}`,
          remedy,
          option: "template",
        });
      return "";
    }
  },
});

/** Returns the template's text once for each combination of loop values. Throws a TextError if it is malformed. */
export function expand(context: Pick<Context, "typeNamed">, { body, loops }: Template): string[] {
  if (loops.length === 0)
    throw new TextError("malformed-template", "This template has no loop.", "Add a line such as LOOP kind=a|b.", 0);
  const { names, rows } = repetitions(context, loops);
  const partsOf = (inside: string): string[] => inside.split("|").map((part) => part.trim());
  for (const { text, offset } of body) {
    const readable = new Set([...text.matchAll(PLACEHOLDER)].map(({ index }) => index));
    for (const { 1: name = "", 2: next, index } of text.matchAll(OPENING)) {
      const isJsxObject = text[index - 1] === "=" && next !== undefined;
      if (names.includes(name) && !readable.has(index) && !isJsxObject)
        throw new TextError(
          "unknown-placeholder",
          `These braces start with "${name}", and cannot be read as a placeholder.`,
          `Write {{${name}}} or {{${name}|filter}}, with one of: ${[...FILTERS.keys()].join(", ")}.`,
          offset + index,
        );
    }
    for (const { 1: inside = "", index } of text.matchAll(PLACEHOLDER)) {
      const [name = "", ...filters] = partsOf(inside);
      const filter = filters.find((other) => !FILTERS.has(other));
      if (!names.includes(name))
        throw new TextError("unknown-placeholder", `No loop sets "${name}".`, suggest(name, names), offset + index);
      if (filter)
        throw new TextError(
          "unknown-placeholder",
          `"${filter}" is not a filter.`,
          suggest(filter, FILTERS.keys()),
          offset + index,
        );
    }
  }
  const text = body.map((line) => line.text).join("\n");
  return rows.map((values) =>
    text.replace(PLACEHOLDER, (whole, inside: string, at: number) => {
      const [name = "", ...filters] = partsOf(inside);
      // `a | b[]` would be another type than the array of `a | b`.
      const isElement = name.endsWith(".type") && filters.length === 0 && text[at + whole.length] === "[";
      if (isElement) return arrayOf(values.get(name)?.() ?? "").slice(0, -2);
      return filters.reduce((value, filter) => FILTERS.get(filter)?.(value) ?? value, values.get(name)?.() ?? "");
    }),
  );
}
