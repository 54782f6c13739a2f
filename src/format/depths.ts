// Works out the indentation depth of each line of generated code.
import { ts } from "#compiler";
import type { Fragment } from "../regions/fragment.js";
import { bareOf, topOf } from "../syntax/bare-code.js";
import { applyEdits, type Edit } from "../syntax/edits.js";
import { endsLine } from "../syntax/lines.js";

/** Returns a depth for each line of the fragment's file. `lines` are that file's lines without their indentation. */
export function depthsOf({ file, nodes, placement }: Fragment, lines: readonly string[]): number[] {
  const { fileName, text } = file;
  if (placement !== "class" && placement !== "module") return depthsByFormatter(fileName, lines.join("\n"));
  const [head, tail] = placement === "class" ? [lines.slice(0, 1), lines.slice(-1)] : [[], []];
  const depths = head.map(() => 0);
  const addUpTo = (end: number): void => {
    const part = lines.slice(depths.length, end);
    const found = part.length > 0 ? depthsOfPart(fileName, [...head, ...part, ...tail].join("\n")) : [];
    for (const depth of found.slice(head.length, head.length + part.length)) depths.push(depth);
  };
  // Go one member at a time, since most members are simple, and many repeat in the next file and are cached.
  let from = 0;
  let line = 1;
  for (const { end } of nodes.filter((node) => endsLine(text, node.end))) {
    line += text.slice(from, end).split("\n").length - 1;
    from = end;
    addUpTo(line);
  }
  addUpTo(lines.length - tail.length);
  return [...depths, ...tail.map(() => 0)];
}

const formatted = new Map<string, number[]>();
const MAX_CACHED = 500;

function depthsOfPart(path: string, text: string): number[] {
  const key = `${path.slice(path.lastIndexOf("."))} ${text}`;
  const known = formatted.get(key) ?? depthsByBraces(text);
  if (known) return known;
  const depths = depthsByFormatter(path, text);
  if (formatted.size >= MAX_CACHED) formatted.clear();
  formatted.set(key, depths);
  return depths;
}

const WHOLE_LINE = /^(?:[\w$#"].*[;,])?$/;
const OPENS = /^(?:\} )?[\w$#].* \{$/;
const CLOSES = /^\};?$/;
// Lines that start with these words are not indented by their braces alone.
const SPECIAL = /^(?:case|default|else|extends|implements|in|instanceof|as|satisfies|while|catch|finally)\b/;

/**
 * A fast path with the same result as `depthsByFormatter`, for code in which every line is complete, or opens or closes
 * a brace. Returns undefined for any other code.
 */
export function depthsByBraces(text: string): number[] | undefined {
  const depths: number[] = [];
  let depth = 0;
  for (const padded of bareOf(text)?.split("\n") ?? []) {
    const line = padded.trim();
    const opens = OPENS.test(line);
    const closes = line.startsWith("}");
    if (!opens && !(closes ? CLOSES : WHOLE_LINE).test(line)) return undefined;
    const inner = line.slice(Number(closes), opens ? -1 : undefined);
    // A trailing comma may continue a declaration or a clause, which the formatter indents differently.
    if (SPECIAL.test(line) || topOf(inner) === undefined || (line.endsWith(",") && !/^[\w$"]+[:,]/.test(line)))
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
