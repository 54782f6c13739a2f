// Plainly written code with its strings and comments taken out, by the text alone.

// Without a slash or a backtick there is no regular expression, JSX or template, so these are told apart for certain.
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[^]*?\*\/|[`/"'\\]/g;

/** With its strings emptied and its comments gone, line for line. */
export function bareOf(code: string): string | undefined {
  let isPlain = true;
  const bare = code.replace(STRING_OR_COMMENT, (found) => {
    isPlain &&= found.length > 1;
    return found.startsWith("/") ? found.replace(/[^\n]/g, "") || " " : '""';
  });
  return isPlain ? bare : undefined;
}

/** With nothing inside any brackets. Undefined if they are not in pairs. */
export function topOf(bare: string): string | undefined {
  let [top, from, depth] = ["", 0, 0];
  for (let at = 0; at < bare.length && depth >= 0; at++) {
    const character = bare[at];
    if (character === "(" || character === "{" || character === "[") {
      if (depth++ === 0) top += bare.slice(from, at + 1);
    } else if ((character === ")" || character === "}" || character === "]") && --depth === 0) from = at;
  }
  return depth === 0 ? top + bare.slice(from) : undefined;
}
