// Whether a file asks for anything, and what looks as if it meant to.
import { findMarkerLines } from "../regions/marker-lines.js";
import { type ScannedFile } from "../regions/markers.js";
import { proseOf } from "../regions/prose.js";
import { tagsIn } from "../regions/tags.js";
import { type Finding } from "../report/diagnostic.js";
import type { SourceText } from "../source/read.js";
import { isFilled, isTagWord, nearMiss, TRANSIENT, type Registry } from "./registry.js";

/** A test of the text alone, which spares unmarked files the parser. */
export function mayBeMarked({ path, text }: SourceText, registry: Registry): boolean {
  if (!/editor-fold|geci/i.test(text)) return false;
  const prose = proseOf(path);
  if (prose) return prose.markers(text, () => true).length > 0;
  const lines = findMarkerLines(text);
  const tagged = [...text.matchAll(/@geci(?![\w/-])[^\S\r\n]*(?:\(\s*["']\s*)?([\p{L}\d_$.-]*)/giu)].map(
    (match) => match[1],
  );
  const names = new Set([...lines.map(({ generator }) => generator), ...tagged]);
  const folds = lines.filter(({ spelling, opens, loose }) => spelling === "editor-fold" && (opens || !loose));
  const hasStrayEnd = folds.filter(({ opens }) => !opens).length * 2 > folds.length;
  return (
    hasStrayEnd ||
    [...names].some(
      (name) =>
        name !== undefined &&
        (name === "" || isFilled(registry, name) || isTagWord(registry, name) || nearMiss(registry, name, [TRANSIENT])),
    )
  );
}

export function nearMisses({ blank, otherFolds }: ScannedFile, registry: Registry): Finding[] {
  const tags = tagsIn(blank).all.map(({ tag }) => ({
    generator: tag.generator,
    offset: tag.start,
    words: [TRANSIENT],
  }));
  const loose = otherFolds
    .filter(({ generator = "" }) => registry.has(generator))
    .map(({ offset }): Finding => {
      const remedy = "If it is meant as one, make it a comment on a line of its own.";
      return {
        severity: "warning",
        code: "misplaced-region",
        message: "This is not a marker, so it is left alone.",
        remedy,
        at: offset,
      };
    });
  const mistyped = [...otherFolds.map((fold) => ({ ...fold, words: [] })), ...tags].flatMap(
    ({ generator, offset, words }): Finding[] => {
      const meant = generator && nearMiss(registry, generator, words);
      const message = `No generator named "${generator}" is registered, so this is left alone.`;
      return meant
        ? [{ severity: "warning", code: "unknown-generator", message, remedy: `Did you mean "${meant}"?`, at: offset }]
        : [];
    },
  );
  return [...loose, ...mistyped];
}
