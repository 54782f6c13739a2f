// Decides whether a file asks for generated code, and warns about markers and tags that look mistyped.
import { builtInNamed, isBuiltInName, mustBeAskedFor } from "../kit/built-in.js";
import { findMarkerLines, type MarkerLine } from "../regions/marker-lines.js";
import { isBare, type ScannedFile } from "../regions/markers.js";
import { proseOf } from "../regions/prose.js";
import { tagsIn } from "../regions/tags.js";
import type { Finding } from "../report/diagnostic.js";
import type { SourceText } from "../source/read.js";
import { isFilled, isTagWord, nearMiss, TRANSIENT, type Registry } from "./registry.js";

/** A prefilter on the text alone that errs towards yes, so that unmarked files are never parsed. */
export function mayBeMarked({ path, text }: SourceText, registry: Registry): boolean {
  if (!/editor-fold|geci/i.test(text)) return false;
  const prose = proseOf(path);
  if (prose) return prose.markers(text, () => true).some(({ loose, generator }) => !loose || generator !== undefined);
  if (/@geci(?![\w/-])/i.test(text)) return true;
  const lines = findMarkerLines(text);
  const names = new Set(lines.map(({ generator }) => generator));
  const folds = lines.filter(({ spelling, opens, loose }) => spelling === "editor-fold" && (opens || !loose));
  const hasUnmatchedEnd = folds.filter(({ opens }) => !opens).length * 2 > folds.length;
  return (
    hasUnmatchedEnd ||
    [...names].some(
      (name) => name !== undefined && (isFilled(registry, name) || isBuiltInName(name) || nearMiss(registry, name)),
    )
  );
}

const misplaced = ({ offset }: MarkerLine): Finding => ({
  severity: "warning",
  code: "misplaced-region",
  message: "This is not a marker, so it is left alone.",
  remedy: "If it is meant as one, make it a comment on a line of its own. In Markdown, do not indent it.",
  at: offset,
});

const unasked = (name: string, at: number): Finding => ({
  severity: "warning",
  code: "orphan-region",
  message: `Nothing asks for ${name} here, so this empty fold is taken to be yours.`,
  remedy: `To have it filled, tag the class with @geci ${name}, or add for="Name" or generator="${name}" to the marker.`,
  at,
});

const unknown = (name: string, meant: string | undefined, at: number): Finding => ({
  severity: "warning",
  code: "unknown-generator",
  message: `No generator named "${name}" is registered, so this is left alone.`,
  remedy: meant
    ? `Did you mean "${meant}"?`
    : "Register it, or remove this. To leave a field out, write @geci transient, or skip after a generator's name.",
  at,
});

/**
 * With `hasAllGenerators`, no other run can fill the region of an unregistered built-in generator, so such a region
 * gets a warning.
 */
export function nearMisses(
  { blank, otherFolds }: ScannedFile,
  registry: Registry,
  hasAllGenerators: boolean,
): Finding[] {
  const folds = otherFolds.flatMap((fold) => {
    const { generator = "", offset, loose } = fold;
    const isEmpty = /^\s*\/\/\s*(?:<\s*\/|#\s*endregion)/.test(blank.text.slice(fold.nextLine));
    if (fold.unasked) return isEmpty ? [unasked(fold.unasked, offset)] : [];
    const known = registry.get(generator)?.definition ?? builtInNamed(generator);
    if (known && mustBeAskedFor(known) && isBare(fold)) return [];
    if (registry.has(generator)) return [misplaced(fold)];
    const near = generator === "" ? undefined : registry.get(nearMiss(registry, generator) ?? "");
    const meant = near && !(mustBeAskedFor(near.definition) && isBare(fold)) ? near.name : undefined;
    const isLeftOut = hasAllGenerators && !loose && isBuiltInName(generator);
    return meant || isLeftOut ? [unknown(generator, meant, offset)] : [];
  });
  const tags = tagsIn(blank)
    .all.map(({ tag }) => tag)
    .filter(({ generator }) => generator !== "" && !isTagWord(registry, generator))
    .map(({ generator, start }) => unknown(generator, nearMiss(registry, generator, [TRANSIENT]), start));
  return [...folds, ...tags];
}
