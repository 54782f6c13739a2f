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

/** A string that is equal for two regions if they differ only in what a formatter may change. */
export const meaningOfCode = (fragment: Fragment): string => read(fragment, templateMeaning);

/** Like `meaningOfCode`, except that every character of a template literal counts. */
export const meaningWithExactTemplates = (fragment: Fragment): string => read(fragment);

export const isSameCode = (a: Fragment, b: Fragment): boolean =>
  !a.fault && !b.fault && meaningOfCode(a) === meaningOfCode(b);

/** Whether the text equals the fragment apart from indentation and blank lines. This avoids parsing the text. */
export function isSameText(text: string, fragment: Fragment): boolean {
  const { code, placement } = fragment;
  return !isProse(placement) && isSameButForIndentation(code, text) && !hasMultilineLiteral(fragment);
}

/** Indentation is significant inside a literal that spans several lines. */
function hasMultilineLiteral(fragment: Fragment): boolean {
  if (!/`|\\\n/.test(fragment.code)) return false;
  const { file } = fragment;
  return literalsIn(file).some(({ start, end }) => file.text.slice(start, end).includes("\n"));
}
