import { Problem } from "../../report/diagnostic.js";
import { declarationsIn, type Declaration } from "../../syntax/declarations.js";

// Cached, because a generator passes the same few helper sources for every region.
const parsed = new Map<string, ReadonlyMap<string, Declaration>>();
const MAX_CACHED = 500;

/** Parses the source that a generator gives for its helpers. Throws a Problem unless the source declares `name`. */
export function helpersIn(source: string, name: string): ReadonlyMap<string, Declaration> {
  const known = parsed.get(source);
  if (known?.has(name)) return known;
  const { declarations, others } = declarationsIn(source);
  if (others > 0 || !declarations.has(name)) {
    throw new Problem({
      code: "bad-output",
      message: `The source of the helper "${name}" ${others > 0 ? "does not parse as functions and types alone" : "does not declare it"}.`,
      remedy: "Give function declarations: only they can be called before their line has run.",
    });
  }
  if (parsed.size >= MAX_CACHED) parsed.clear();
  parsed.set(source, declarations);
  return declarations;
}

/** Adds a helper to `wanted`. Throws a Problem if a different helper already has its name. */
export function addHelper(wanted: Map<string, Declaration>, declaration: Declaration): void {
  const { name, text } = declaration;
  if ((wanted.get(name)?.text ?? text) !== text)
    throw new Problem({
      code: "name-clash",
      message: `Two different helpers are named "${name}".`,
      remedy: "Rename the one of your own generator.",
    });
  wanted.set(name, declaration);
}
