import { isProse, type Fragment } from "../regions/fragment.js";
import { textFingerprint } from "../regions/text.js";
import { isSameButForIndentation } from "../syntax/lines.js";
import { literalsIn } from "../syntax/tree.js";
import { fingerprint, type TemplateReader } from "./same-code.js";
import { markdownFingerprint } from "./same-markdown.js";
import { templateMeaning } from "./same-template.js";

function read(fragment: Fragment, readTemplate?: TemplateReader): string {
  const { placement, code, margin } = fragment;
  if (placement === "text") return textFingerprint(code, margin);
  return placement === "markdown" ? markdownFingerprint(code, readTemplate) : fingerprint(fragment, readTemplate);
}

/** What is left of a region's content without all that a formatter may change. */
export const meaningOfCode = (fragment: Fragment): string => read(fragment, templateMeaning);

/** The same, but with every character of every template. */
export const meaningWithExactTemplates = (fragment: Fragment): string => read(fragment);

export const isSameCode = (a: Fragment, b: Fragment): boolean =>
  !a.fault && !b.fault && meaningOfCode(a) === meaningOfCode(b);

/** Whether a text is this code but for indentation and blank lines, which spares it the parser. */
export function isSameText(text: string, fragment: Fragment): boolean {
  const { code, placement } = fragment;
  return !isProse(placement) && isSameButForIndentation(code, text) && !hasLongLiteral(fragment);
}

/** In a literal of several lines, indentation counts. */
function hasLongLiteral(fragment: Fragment): boolean {
  if (!/`|\\\n/.test(fragment.code)) return false;
  const { file } = fragment;
  return literalsIn(file).some(({ start, end }) => file.text.slice(start, end).includes("\n"));
}
