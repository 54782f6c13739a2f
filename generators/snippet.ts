import { defineGenerator, withoutCodeBlocks, type Context } from "../src/kit/index.js";

const LANGUAGES: Readonly<Record<string, string>> = {
  mts: "ts",
  cts: "ts",
  mjs: "js",
  cjs: "js",
  txt: "text",
  yml: "yaml",
};

/** Keeps a fenced block in Markdown the same as a file, or as one declaration or fold in it. */
export const snippet = defineGenerator({
  name: "snippet",
  doc: "In Markdown: a file, or a declaration or fold in it, as a fenced block.",
  options: {
    from: { type: "string", on: "target", doc: "`path` or `path#name`. The path is relative to this file's folder." },
  },
  generate(context) {
    const { options, region, readFile, error } = context;
    const { from } = options;
    if (region.placement !== "markdown") {
      error({
        code: "wrong-target",
        message: "A snippet is a fenced block, which only Markdown can hold.",
        remedy: "Move it to a .md file.",
      });
      return "";
    }
    if (!from) {
      error({
        code: "bad-option",
        message: "snippet needs to know what to show.",
        remedy: 'Give it from="../src/a.ts#name".',
        option: "from",
      });
      return "";
    }
    const [path, name] = split(from);
    const text = readFile(path, name)
      .replace(/\r\n?/g, "\n")
      .replace(/^\s*\n/, "")
      .trimEnd();
    if (includesItself(context, [from])) {
      const message = `"${from}" holds this very snippet, or one that leads back to it.`;
      error({ code: "snippet-loop", message, remedy: "Show a fold of that file, with path#name.", option: "from" });
      return "";
    }
    const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const fence = "`".repeat(longest + 1);
    const ending = /\.(\w+)$/.exec(path)?.[1] ?? "text";
    return `${fence}${Object.hasOwn(LANGUAGES, ending) ? LANGUAGES[ending] : ending}\n${text}\n${fence}`;
  },
});

/** Splits at the first `#`, so that the name may be that of a private member. */
function split(from: string): [path: string, name?: string] {
  const at = from.indexOf("#");
  return at < 0 ? [from] : [from.slice(0, at), from.slice(at + 1)];
}

/** Resolves `path` against the folder of `file`. */
function beside(file: string, path: string): string {
  const parts: string[] = [];
  for (const part of [...file.split("/").slice(0, -1), ...path.split("/")]) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

// A loop through "../docs/a.md" may give a new path each time, so the depth is limited too.
const MAX_DEPTH = 20;

/** Whether following the snippets from the last entry of `chain` leads back to an earlier entry. */
function includesItself(context: Context, chain: readonly string[]): boolean {
  const [path, name] = split(chain.at(-1) ?? "");
  if (!/\.(?:md|markdown)$/.test(path)) return false;
  const comments = withoutCodeBlocks(context.readFile(path, name))
    .split("\n")
    .filter((line) => line.trimStart().startsWith("<!--") && /\bsnippet\b/.test(line));
  return comments
    .flatMap((line) => /\bfrom=["']?([^"'\s>]+)/.exec(line)?.[1] ?? [])
    .some((inner) => {
      const next = beside(path, inner);
      return chain.includes(next) || chain.length > MAX_DEPTH || includesItself(context, [...chain, next]);
    });
}
