// What a file's text says of its ties to others, with no parse where that can be helped. In doubt it says too much.
import { ts } from "#compiler";
import type { Tree } from "./trees.js";

/** What reads like a module's name, though it may stand in a comment or a string. */
export interface Mention {
  readonly specifier: string;
  /** The syntax around it, which decides how it is resolved. */
  readonly form: string;
  /** Whether it is surely imported: only comments, imports and the like come before it. */
  readonly isCertain: () => boolean;
}

const SPECIFIER = /\b(from|import|require)\b(?=((?:[\s(]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*["'`]([^"'`\n]*)))/g;

export const mentionsIn = (text: string): Mention[] =>
  Array.from(text.matchAll(SPECIFIER), ({ index, 1: word = "", 2: written = "", 3: specifier = "" }) => ({
    specifier,
    form: `${word} ${written.includes("(")}`,
    isCertain: () => !specifier.includes("\\") && endsInImport(text.slice(0, index + word.length + written.length)),
  }));

function endsInImport(start: string): boolean {
  const code = start.replace(/"[^"\n]*"|'[^'\n]*'|\/\/.*\n|\/\*[^]*?\*\//g, " ");
  return !/[/`(<"']/.test(code.replace(/["'][^"']*$/, "")) && /\b(?:from|import)\s*["'][^"']*$/.test(code);
}

const REACHES_OUT =
  /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b|<reference\b|@jsxImportSource|@jsxRuntime|resolution-mode/;
const STARTS_AS_MODULE =
  /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:export\b|import\s*(?:[{*"']|type\s*\{|[\w$]+\s*(?:,|from\b)))/;

const startsAsModule = (text: string): boolean => STARTS_AS_MODULE.test(text.slice(0, 4000));

/** Whether it may declare, or bring in, what is seen with no import. `tree` is that of the text, if one is kept anyway. */
export function mayBeAmbient(path: string, text: string, tree?: Tree): boolean {
  if (REACHES_OUT.test(text)) return true;
  return (
    !startsAsModule(text) &&
    !ts.isExternalModule(tree?.parsed() ?? ts.createSourceFile(path, text, ts.ScriptTarget.Latest))
  );
}

// Type parameters and comments may hold anything, so a clause may follow either.
const OPEN_CLASS_HEAD = /\bclass\b\s*(?:[^\s{</]+\s*)?(?:[</]|extends\b|implements\b)/;

/** Whether one of its classes may extend or implement something. */
export const mayInherit = (text: string): boolean =>
  OPEN_CLASS_HEAD.test(text) && /\b(?:extends|implements)\b/.test(text);

/** All that a module imports, where it has nothing but plain imports at its top to tie it to others. */
export function plainImportsOf(text: string): string[] | undefined {
  if (!startsAsModule(text) || REACHES_OUT.test(text)) return undefined;
  const mentions = mentionsIn(text);
  return mentions.every(({ isCertain }) => isCertain()) ? mentions.map(({ specifier }) => specifier) : undefined;
}
