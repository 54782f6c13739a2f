const VERBATIM = /\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|url\([^"')]*\)/g;
const NUMBER = /(?<![\w#.\uE000]|[a-z]-)(\d*\.?\d+(?:e[+-]?\d+)?)([a-z]*)/gi;

/**
 * Normalizes what formatters change in CSS: layout, quotes, last semicolons, and how numbers and colours are spelled.
 */
export function cssMeaning(css: string): string {
  const verbatim: string[] = [];
  const masked = css
    // Formatters put an attribute selector's value in quotes.
    .replace(/(\[[\w-]+[~|^$*]?=)([\w-]+)\]/g, '$1"$2"]')
    .replace(VERBATIM, (token) => {
      const isComment = token.startsWith("/");
      verbatim.push(isComment ? token.trim().replace(/\s+/g, " ") : token.replace(/^["']|["']$/g, ""));
      return isComment ? " " : "\uE001";
    });
  const parts = [...masked.matchAll(/([^{};]*)([{};]?)/g)].flatMap(([, text = "", end = ""]) => {
    const spaced = text.trim().replace(/\s+/g, " ");
    return end === "{" ? [`${selector(spaced)}{`] : [declaration(spaced), end === "}" ? end : ""].filter(Boolean);
  });
  return JSON.stringify([parts, verbatim]);
}

const numbers = (text: string): string =>
  text.replace(NUMBER, (_, number: string, unit: string) => Number(number) + unit.toLowerCase());

/** Keeps a space before `.`, `:` or `[`, because in a selector that space means a descendant. */
function selector(text: string): string {
  const tight = text.replace(/ ?([,>+~=]) ?/g, "$1").replace(/(?<=[([]) | (?=[)\]])/g, "");
  return text.startsWith("@") ? numbers(tight.replace(/ ?([:(]) ?/g, "$1")) : tight;
}

const declaration = (text: string): string =>
  numbers(text.replace(/ ?([:,()/*+!]) ?/g, "$1")).replace(/^[a-z][\w-]*:|#[\da-f]{3,8}\b|!important/gi, (word) =>
    word.toLowerCase(),
  );
