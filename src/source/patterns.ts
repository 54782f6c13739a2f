// Parses and matches the entries of the `source` and `ignore` settings.
import { picomatch } from "../support/packages.js";
import { isWithin, childPath, resolvePath, slashed, statOf } from "./paths.js";

export interface Pattern {
  /** The pattern as the user wrote it. */
  readonly text: string;
  readonly isNegated: boolean;
  /** The longest leading part of the pattern that exists on disk. */
  readonly base: string;
  /** Whether the pattern is just `base`, with no glob. */
  readonly isPlain: boolean;
  /** A pattern that matches a folder also matches everything in it. */
  readonly matches: (path: string) => boolean;
}

/** The part that exists on disk is taken literally, so that a folder named `[id]` is not read as a glob. */
export function parsePattern(root: string, text: string): Pattern {
  // `!(a|b)` is an extended glob, not a negation.
  const isNegated = text.startsWith("!") && (text[1] !== "(" || !!statOf(resolvePath(root, text.slice(1))));
  const segments = slashed(text.slice(isNegated ? 1 : 0)).split("/");
  let plain = segments.length;
  const baseOf = (length: number): string => resolvePath(root, segments.slice(0, length).join("/"));
  while (plain > 0 && !statOf(baseOf(plain))) plain--;
  const base = baseOf(plain);
  const glob = segments.slice(plain).filter(Boolean).join("/");
  if (glob === "") return { text, isNegated, base, isPlain: true, matches: (path) => isWithin(base, path) };
  const isMatch = picomatch()([glob, `${glob}/**`], { dot: true, nonegate: true });
  const prefix = childPath(base, "");
  const matches = (path: string): boolean => path.startsWith(prefix) && isMatch(path.slice(prefix.length));
  return { text, isNegated, base, isPlain: false, matches };
}

/** The last entry of `ignore` that matches decides. */
export const isIgnored = (path: string, ignores: readonly Pattern[]): boolean =>
  ignores.reduce((verdict, pattern) => (pattern.matches(path) ? !pattern.isNegated : verdict), false);

/** Whether a folder is ignored, and no `!` entry can re-include anything in it. */
export const isWhollyIgnored = (folder: string, ignores: readonly Pattern[]): boolean =>
  isIgnored(folder, ignores) &&
  !ignores.some(
    ({ isNegated, base, isPlain }) => isNegated && (isWithin(folder, base) || (!isPlain && isWithin(base, folder))),
  );

/**
 * The `!` entries that apply to one source. An earlier `!` entry does not apply if the source lies inside what it
 * excludes.
 */
export const exceptionsTo = (source: Pattern, sources: readonly Pattern[]): Pattern[] =>
  sources.filter((other, index) => other.isNegated && !(index < sources.indexOf(source) && other.matches(source.base)));
