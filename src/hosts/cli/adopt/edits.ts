// The edits that remove accessors from a class, and add the tags and the region that generate them again.
import type { ts } from "#compiler";
import type { OptionSettings } from "../../../plan/options.js";
import { endMarker, isMarker, startMarker, type Spelling } from "../../../regions/marker-lines.js";
import { slotAtEndOf } from "../../../regions/slots.js";
import { docCommentOf, docOf, trails } from "../../../regions/tags.js";
import { insertion, type Edit } from "../../../syntax/edits.js";
import { endsLine, hasBlankLine, indentAt, lineBreakAt, startsLine, withLineBreaks } from "../../../syntax/lines.js";
import { detectStyle } from "../../../syntax/style.js";
import { commentsBefore, isFunctionValue, isStatic } from "../../../syntax/tree.js";
import { fieldsOf, type Adoption, type Adoptions } from "./choose.js";

const DIRECTIVE = /@ts-|eslint-/;

export function editsFor(
  owner: ts.ClassLikeDeclaration,
  { fields: adoptions, holders }: Adoptions,
  settings: OptionSettings,
  spelling: Spelling,
): Edit[] {
  const file = owner.getSourceFile();
  const needed = adoptions.map(({ options }) =>
    Object.entries(options).filter(([name, value]) => String(settings.get(name)?.value) !== value),
  );
  const isShared = ([name, value]: [string, string]): boolean =>
    name !== "getter" && name !== "setter" && adoptions.every(({ options }) => options[name] === value);
  const ordinary = fieldsOf(owner).filter((field) => !isStatic(field) && !isFunctionValue(field.initializer));
  const coversAll =
    !settings.has("filter") &&
    ordinary.length === adoptions.length &&
    adoptions.every(({ field }) => ordinary.includes(field));
  const attributes = {
    ...Object.fromEntries(needed.flat().filter(isShared)),
    filter: coversAll ? undefined : "tagged",
  };
  const isNeeded = ([name, value]: [string, string | undefined]): boolean =>
    String(settings.get(name)?.value) !== value;
  const regions = [
    ...(adoptions.length > 0 ? [attributes] : []),
    ...holders.map(({ options }) => Object.fromEntries(Object.entries(options).filter(isNeeded))),
  ];
  const slots = regions.map((options, index) => {
    const open =
      index === 0
        ? startMarker(spelling, "accessor", options)
        : startMarker(spelling, `accessor${index + 1}`, { generator: "accessor", ...options });
    return slotAtEndOf(owner, { open, close: endMarker(spelling) }, detectStyle(file).indent, index, regions.length);
  });
  return [
    ...adoptions.flatMap((adoption, index) => {
      const own = (needed[index] ?? [])
        .filter((option) => !isShared(option))
        .map(([name, value]) => ` ${name}="${value}"`);
      return [
        ...docEdits(adoption),
        ...(own.length > 0 || !coversAll ? [tagEdit(adoption, `@geci accessor${own.join("")}`)] : []),
        ...adoption.accessors.map(({ node }) => removal(node)),
      ];
    }),
    ...holders.flatMap(({ accessors }) => accessors.map(({ node }) => removal(node))),
    ...slots.map((slot) => insertion(slot.start, withLineBreaks(slot.before + slot.after, slot.lineBreak))),
  ];
}

/** Removes a member with its doc comment and the space above it. A comment at the end of the previous line stays. */
function removal(node: ts.Node): Edit {
  const { text } = node.getSourceFile();
  const comments = commentsBefore(node);
  const above = comments.findLast((comment) => trails(text, comment))?.end ?? node.pos;
  const start = comments.find((comment) => comment.start >= above)?.start ?? node.getStart();
  // If code follows the member on its line, keep the line break, or that code could join a comment on the previous
  // line.
  const keepsLineBreak = !endsLine(text, node.end) && startsLine(text, start);
  return { start: keepsLineBreak ? start : above, end: node.end, text: "" };
}

/**
 * Where to insert a comment for a field: above its leading comments, since any of them may be a directive for the next
 * line, but below a plain doc comment.
 */
function placeBefore(field: ts.Node): { at: number; gap: string } {
  const { text } = field.getSourceFile();
  const doc = docCommentOf(field);
  let at = field.getStart();
  for (const comment of commentsBefore(field).toReversed()) {
    const words = text.slice(comment.start, comment.end);
    const isPlainDoc = comment.start === doc?.start && !DIRECTIVE.test(words);
    if (isPlainDoc || isMarker(words) || !startsLine(text, comment.start)) break;
    if (hasBlankLine(text.slice(comment.end, at)) && !DIRECTIVE.test(words)) break;
    at = comment.start;
  }
  return { at, gap: startsLine(text, at) ? lineBreakAt(text, at) + indentAt(text, at) : " " };
}

function tagEdit({ field }: Adoption, tag: string): Edit {
  const { at, gap } = placeBefore(field);
  return insertion(at, (gap === " " ? `/* ${tag} */` : `// ${tag}`) + gap);
}

/** The text lines of a doc comment that `docOf` returned. */
function linesOf(doc: string): string[] {
  const lines = doc.trimEnd().split("\n");
  return lines.length === 1
    ? [doc.trimEnd().slice("/** ".length, -" */".length)]
    : lines.slice(1, -1).map((line) => line.slice(" * ".length));
}

function docEdits({ field, docs }: Adoption): Edit[] {
  const added = docs.filter((doc) => doc !== docOf(field));
  if (added.length === 0) return [];
  const { text } = field.getSourceFile();
  const newLine = lineBreakAt(text, field.getStart()) + indentAt(text, field.getStart());
  const starred = (lines: readonly string[]): string => lines.map((line) => newLine + ` * ${line}`.trimEnd()).join("");
  const [old, lines] = [docCommentOf(field), docs.flatMap(linesOf)];
  const oldText = old ? text.slice(old.start, old.end) : "";
  // `docOf` strips tags and directives, so a comment that has any is extended and not replaced.
  if (old && (/@geci/i.test(oldText) || DIRECTIVE.test(oldText))) {
    const at = old.start + "/**".length;
    return [insertion(at, starred(added.flatMap(linesOf)) + (endsLine(text, at) ? "" : `${newLine} *`))];
  }
  const merged = lines.length === 1 ? `/** ${lines[0]} */` : `/**${starred(lines)}${newLine} */`;
  const { at, gap } = placeBefore(field);
  return [old ? { ...old, text: merged } : insertion(at, merged + gap)];
}
