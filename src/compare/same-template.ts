// Formatters reformat CSS, HTML, GraphQL and Markdown in template literals. They recognise the language by the
// literal's tag or position, so this module has to follow the same conventions.
import { ts } from "#compiler";
import { cssMeaning } from "./same-css.js";
import { htmlMeaning } from "./same-html.js";
import { markdownFingerprint } from "./same-markdown.js";

/** The placeholder for each `${...}`. */
const HOLE = "\uE000";

const graphqlMeaning = (text: string): string =>
  JSON.stringify(
    text
      .match(/"""[^]*?"""|"(?:\\.|[^"\\])*"|#.*|[\w.+-]+|[^\s,]/g)
      ?.flatMap((token) => (token.startsWith('"""') ? ['"""', ...(token.slice(3, -3).match(/\S+/g) ?? [])] : token))
      .flatMap((token) => (/^\.{3}\w/.test(token) ? ["...", token.slice(3)] : token.trimEnd())) ?? [],
  );

const LANGUAGES: readonly (readonly [RegExp, (text: string) => string])[] = [
  [
    /^(?:css(?:\.global|\.resolve)?|keyframes|createGlobalStyle|styled[.(].*|[A-Z]\w*\.extend\b.*|@styles)$/s,
    cssMeaning,
  ],
  [/^(?:html|\/\* HTML \*\/|@template)$/, htmlMeaning],
  [/^(?:gql|graphql(?:\.experimental)?|\/\* GraphQL \*\/)$/, graphqlMeaning],
  [/^(?:md|markdown)$/, (text) => markdownFingerprint(text.replaceAll("\\`", "`"), templateMeaning)],
];

/** Returns the normalized text of a template literal in one of the `LANGUAGES`, or undefined for any other template. */
export function templateMeaning(template: ts.TemplateLiteral): string | undefined {
  const label = labelOf(template);
  const meaningOf = LANGUAGES.find(([labels]) => labels.test(label))?.[1];
  const pieces = ts.isTemplateExpression(template)
    ? [template.head, ...template.templateSpans.map(({ literal }) => literal)]
    : [template];
  return meaningOf?.(pieces.map(({ rawText = "" }) => rawText.replace(/\r\n?/g, "\n")).join(HOLE));
}

function labelOf(template: ts.TemplateLiteral): string {
  const { parent } = template;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag.getText().replace(/\s+/g, "");
  if (ts.isCallExpression(parent) && parent.expression.getText() === "graphql") return "graphql";
  if (ts.isJsxExpression(parent)) {
    const holder = parent.parent;
    if (ts.isJsxAttribute(holder) && holder.name.getText() === "css") return "css";
    if (ts.isJsxElement(holder) && /^<style\s[^]*\bjsx\b/.test(holder.openingElement.getText())) return "css";
  }
  // Angular's @Component({ template, styles }).
  const property = ts.isArrayLiteralExpression(parent) ? parent.parent : parent;
  const call = ts.isPropertyAssignment(property) ? property.parent.parent : undefined;
  if (call && ts.isCallExpression(call) && call.expression.getText() === "Component")
    return `@${(property as ts.PropertyAssignment).name.getText()}`;
  return template.getSourceFile().text.slice(template.pos, template.getStart()).trim();
}
