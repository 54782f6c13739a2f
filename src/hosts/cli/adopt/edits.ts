// The edits that take accessors out of a class, and put in the tags and the region that bring them back.
import type { ts } from "#compiler";
import type { Settings } from "../../../plan/options.js";
import { endMarker, startMarker, type Spelling } from "../../../regions/marker-lines.js";
import { slotAtEndOf } from "../../../regions/slots.js";
import { docOf } from "../../../regions/tags.js";
import { insertion, type Edit } from "../../../syntax/edits.js";
import { indentAt, lineBreakAt, lineStart, startsLine, withLineBreaks } from "../../../syntax/lines.js";
import { detectStyle } from "../../../syntax/style.js";
import { commentsBefore, isFunctionValue, isStatic } from "../../../syntax/tree.js";
import { fieldsOf, type Adoption } from "./choose.js";

export function editsFor(
  owner: ts.ClassLikeDeclaration,
  adoptions: readonly Adoption[],
  settings: Settings,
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
  const slot = slotAtEndOf(
    owner,
    { open: startMarker(spelling, "accessor", attributes), close: endMarker(spelling) },
    detectStyle(file).indent,
    0,
    1,
  );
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
    insertion(slot.start, withLineBreaks(slot.before + slot.after, slot.lineBreak)),
  ];
}

/** With its doc comment and the space above, but not with a comment that ends the line before. */
function removal(node: ts.Node): Edit {
  const { text } = node.getSourceFile();
  const trailing = commentsBefore(node).findLast(
    ({ start }) => !/[\r\n]/.test(text.slice(node.pos, start)) && !text.startsWith("/**", start),
  );
  return { start: trailing?.end ?? node.pos, end: node.end, text: "" };
}

/** What goes between a comment and the field that it is put before. */
function gapBefore(field: ts.Node): string {
  const [{ text }, start] = [field.getSourceFile(), field.getStart()];
  return startsLine(text, start) ? lineBreakAt(text, start) + indentAt(text, start) : " ";
}

function tagEdit({ field }: Adoption, tag: string): Edit {
  const gap = gapBefore(field);
  return insertion(field.getStart(), (gap === " " ? `/* ${tag} */` : `// ${tag}`) + gap);
}

function docEdits({ field, docs }: Adoption): Edit[] {
  if (docs.every((doc) => doc === docOf(field))) return [];
  const { text } = field.getSourceFile();
  const lines = docs.flatMap((doc) =>
    doc
      .replace(/^\/\*\*\s*|\s*\*\/\n$/g, "")
      .split("\n")
      .map((line) => line.replace(/^ ?\* ?/, "")),
  );
  const margin = indentAt(text, lineStart(text, field.getStart()));
  const merged =
    lines.length === 1
      ? `/** ${lines[0]} */`
      : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join(
          lineBreakAt(text, field.getStart()) + margin,
        );
  const old = docOf(field) ? commentsBefore(field).findLast(({ start }) => text.startsWith("/**", start)) : undefined;
  // The field's own comment may hold tags, which its doc leaves out.
  if (old && !/@geci|@ts-|eslint-/i.test(text.slice(old.start, old.end))) return [{ ...old, text: merged }];
  return [insertion(field.getStart(), merged + gapBefore(field))];
}
