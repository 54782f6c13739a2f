// What plainly written code declares and calls, from its text alone. It spares a current region the parser.
// It gives nothing for a declaration that it does not know, and does not look for syntax errors inside one.
import type { DeclaredName } from "../syntax/declared.js";

export interface Outline {
  readonly bare: string;
  /** One for each member or statement. */
  readonly items: readonly Omit<DeclaredName, "node">[];
}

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

const NAME = String.raw`[A-Za-z_$][\w$]*`;
const TYPE = String.raw`[^\n;{}]*[\w$>\])"]`;
const CALLABLE = String.raw`(?:<${TYPE}>)?\(\)(?:: ${TYPE})? \{\}`;
const HEADS = {
  class: String.raw`(?:(?:public|protected|private) )?(?<isStatic>static )?(?:override )?(?:async |(?<word>get|set) )?(?<name>#?${NAME})${CALLABLE}`,
  module: String.raw`(?:export )?(?:abstract |async )?(?=(?<word>\w+) (?<name>${NAME}))(?:(?:class|interface) ${TYPE} \{\}|function ${NAME}${CALLABLE}|type [^\n;]+;)`,
};
const ITEMS = {
  class: new RegExp(String.raw`\s*${HEADS.class}`, "y"),
  module: new RegExp(String.raw`\s*${HEADS.module}`, "y"),
};

export function outlineOf(code: string, placement: keyof typeof ITEMS): Outline | undefined {
  const bare = bareOf(code);
  const top = bare && topOf(bare)?.trimEnd();
  if (bare === undefined || top === undefined) return undefined;
  const [pattern, items] = [ITEMS[placement], new Array<Outline["items"][number]>()];
  for (pattern.lastIndex = 0; pattern.lastIndex < top.length;) {
    const { name, word = "method", isStatic } = pattern.exec(top)?.groups ?? {};
    if (name === undefined || (name === "constructor" && word !== "method")) return undefined;
    const kind = word === "function" ? "value" : (word as DeclaredName["kind"]);
    const isPlainMethod = kind === "method" && name !== "constructor" && !name.startsWith("#");
    items.push({ name, kind, static: isStatic !== undefined, isPlainMethod });
  }
  return { bare, items };
}

const BEFORE_OPERAND = /(?:(?:[(=&|:]|=>)\s*|(?:[?!]|\breturn|(?:=|\breturn) new) ?)$/;
const BEFORE_STATEMENT = /[{};]\s*$/;
// No list of parameters reads a member.
const ARGUMENTS = /^\([\w$, ]*[\w$]\.[\w$]/;

/** Whether the code refers to a variable or type of this name. Undefined where only the parser can tell. */
export function outlineUses({ bare }: Outline, name: string): boolean | undefined {
  let answer: false | undefined = false;
  for (let at = bare.indexOf(name); at >= 0; at = bare.indexOf(name, at + 1)) {
    const [before, after] = [bare.slice(Math.max(0, at - 16), at), bare.slice(at + name.length, at + name.length + 80)];
    if (/(?:[\w$#]|[\w$)\]]\??\.)$/.test(before) || /^[\w$]/.test(after)) continue;
    if (BEFORE_OPERAND.test(before) && /^[(<]/.test(after)) return true;
    if (BEFORE_STATEMENT.test(before) && ARGUMENTS.test(after)) return true;
    answer = undefined;
  }
  return answer;
}
