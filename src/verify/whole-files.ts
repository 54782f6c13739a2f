// Decides whether an emitted file is out of date.
import { markdownFingerprint } from "../compare/same-markdown.js";
import { isSameCode } from "../compare/same-region.js";
import { restyle } from "../format/restyle.js";
import { View } from "../generate/file-view.js";
import type { Generated } from "../generate/index.js";
import { isScriptName } from "../generate/project/queries.js";
import { parseFragment } from "../regions/fragment.js";
import type { Update } from "./stale.js";

const isProse = (path: string): boolean => /\.(?:md|markdown)$/.test(path);

/** Whether this kind of file can be compared in a way that ignores formatting. */
export const isFormattable = (path: string): boolean => isScriptName(path) || isProse(path) || path.endsWith(".json");

function meaningOf(path: string, text: string): string {
  const lines = text.replace(/(?<![ \t])[ \t]*(?:\r\n|\r|\n)/g, "\n").trimEnd();
  if (isProse(path)) return markdownFingerprint(lines);
  return path.endsWith(".json") ? lines.replace(/("(?:\\.|[^"\\])*")|\s+/g, "$1") : lines;
}

export const isSameFile = (path: string, a: string, b: string): boolean =>
  isScriptName(path)
    ? isSameCode(parseFragment(a, "module", path), parseFragment(b, "module", path))
    : meaningOf(path, a) === meaningOf(path, b);

export function compareWhole({ file, outputs: [output] }: Generated): Update | undefined {
  const { path, text, isMissing } = file.source;
  if (!output || (!isMissing && isSameFile(path, text, output.fragment.code))) return undefined;
  const { job, slot, fragment: fresh } = output;
  const body = isScriptName(path) ? restyle(fresh, file.style(), "") : fresh.code;
  const stale = [{ id: job.id, slot, fresh }];
  return { file, stale, changed: stale, imports: [], view: new View(file, new Map([[slot, body]])) };
}
