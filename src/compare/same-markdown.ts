import { parseFragment } from "../regions/fragment.js";
import { blocksOf } from "../regions/markdown.js";
import { fingerprint, type TemplateReader } from "./same-code.js";

const words = (text: string): string => text.trim().split(/\s+/).join(" ");

/** Normalizes what Prettier changes in prose: line breaks, bullets, emphasis marks, escapes and table padding. */
const prose = (text: string): string =>
  words(
    text
      .replace(/^[^\S\r\n\u2028\u2029]*(?:[*+-]|\d+[.)])\s/gm, "- ")
      .replace(/\\(?=[^\w\s])|\\(?=_)/g, "")
      .replaceAll("_", "*")
      .replace(/-{2,}/g, "-")
      .replaceAll("|", " | "),
  );

/** Normalizes a fenced code block, since Prettier also formats those whose language it knows. */
function code(language: string, text: string, readTemplate: TemplateReader | undefined): string {
  if (/^(?:[mc]?[tj]sx?|typescript|javascript|json[c5]?)$/.test(language)) {
    const source = language.startsWith("json") ? `(${text})` : text;
    const path = language.endsWith("x") ? "block.tsx" : "block.ts";
    const fragment = (["module", "class"] as const)
      .map((placement) => parseFragment(source, placement, path))
      .find(({ fault }) => !fault);
    if (fragment) return fingerprint(fragment, readTemplate);
  }
  if (/^(?:md|markdown)$/.test(language)) return markdownFingerprint(text, readTemplate);
  if (/^(?:s?css|less|html|vue|graphql|gql)$/.test(language)) return text.replace(/[\s;,"']/g, "");
  return /^ya?ml$/.test(language) ? words(text).replace(/["']/g, "") : text.replace(/(?<![ \t])[ \t]+$/gm, "").trim();
}

export function markdownFingerprint(text: string, readTemplate?: TemplateReader): string {
  const margin = /^[ \t]*(?=\S)/m.exec(text)?.[0] ?? "";
  const blocks = blocksOf(text.replace(new RegExp(`^${margin}`, "gm"), ""));
  return JSON.stringify(
    blocks.map(({ language, text: inner }) =>
      language === undefined ? prose(inner) : [language, code(language, inner, readTemplate)],
    ),
  );
}
