// Strips strings and comments from simple code without parsing it. It serves fast paths that give up on any other code.

// Without any other slash or a backtick, the code has no regular expression, JSX or template, so these matches are
// exact.
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[^]*?\*\/|[`/"'\\]/g;

/** Empties the strings and removes the comments, keeping the lines. Undefined if the code would need a parser. */
export function bareOf(code: string): string | undefined {
  let isPlain = true;
  const bare = code.replace(STRING_OR_COMMENT, (found) => {
    isPlain &&= found.length > 1;
    return found.startsWith("/") ? found.replace(/[^\n]/g, "") || " " : '""';
  });
  return isPlain ? bare : undefined;
}

/** Removes everything inside brackets. Undefined if the brackets are not balanced. */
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
