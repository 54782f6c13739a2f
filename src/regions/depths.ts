// How deep each line of some code is indented.
import { ts } from "#compiler";
import { applyEdits, type Edit } from "./edits.js";
import { bareOf, topOf } from "./outline.js";

/** For code whose lines have no indentation. */
export const depthsOf = (path: string, text: string): number[] => depthsByBraces(text) ?? depthsByFormatter(path, text);

const WHOLE_LINE = /^(?:[\w$#"[(@].*[;,}])?$/;
const OPENS = /^(?:\} )?[\w$#].* \{$/;
const CLOSES = /^\}[;,]?$/;
// What the formatter indents by other rules.
const SPECIAL = /^(?:case|default|else|extends|implements|in|instanceof|as|satisfies|while|catch|finally)\b/;

/** What the formatter would say, far sooner, where every line is whole or else opens or closes a brace. */
export function depthsByBraces(text: string): number[] | undefined {
  const depths: number[] = [];
  let depth = 0;
  for (const line of bareOf(text)
    ?.split("\n")
    .map((padded) => padded.trim()) ?? []) {
    const opens = OPENS.test(line);
    const closes = line.startsWith("}");
    if (!opens && !(closes ? CLOSES : WHOLE_LINE).test(line)) return undefined;
    const inner = line.slice(Number(closes), opens ? -1 : undefined);
    // Beyond braces, a comma may go on with a declaration or a clause.
    if (SPECIAL.test(line) || topOf(inner) === undefined || (line.endsWith(",") && !/^[\w$"]+[:,]|^\}/.test(line)))
      return undefined;
    depths.push(closes ? --depth : depth);
    if (opens) depth++;
  }
  return depths.length > 0 ? depths : undefined;
}

export function depthsByFormatter(path: string, text: string): number[] {
  const lines = applyEdits(text, formattingEdits(path, text)).split("\n");
  return lines.map((line) => Math.floor((/^ */.exec(line)?.[0].length ?? 0) / FORMATTER_INDENT));
}

const FORMATTER_INDENT = 4;
const formatterInput = { text: "", version: 0 };
let formatter: ts.LanguageService | undefined;

function formattingEdits(path: string, text: string): Edit[] {
  const host: ts.LanguageServiceHost = {
    getCompilationSettings: () => ({}),
    getScriptFileNames: () => [],
    getScriptVersion: () => String(formatterInput.version),
    getScriptSnapshot: () => ts.ScriptSnapshot.fromString(formatterInput.text),
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "",
    readFile: () => undefined,
    fileExists: () => false,
  };
  formatter ??= ts.createLanguageService(host, undefined, ts.LanguageServiceMode.Syntactic);
  formatterInput.text = text;
  formatterInput.version++;
  return formatter
    .getFormattingEditsForDocument(path, { ...ts.getDefaultFormatCodeSettings("\n"), indentSize: FORMATTER_INDENT })
    .map(({ span, newText }) => ({ start: span.start, end: span.start + span.length, text: newText }))
    .filter(({ start, end, text: replacement }) => !(text.slice(start, end) + replacement).includes("\n"));
}
