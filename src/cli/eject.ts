import { mayBeMarked } from "../plan/marks.js";
import { isFilled, isTagWord } from "../plan/registry.js";
import { unmarked } from "../regions/unmark.js";
import { attempt } from "../report/diagnostic.js";
import type { RewriteFlags } from "./flags.js";
import { rewrite } from "./rewrite.js";

export function eject(paths: readonly string[], flags: RewriteFlags): Promise<number> {
  return rewrite("eject", paths, flags, (sources, { planner: { registry } }, findings) => {
    const texts = sources
      .filter((source) => mayBeMarked(source, registry))
      .map(
        (source) =>
          [
            source,
            attempt(findings.on(source), () =>
              unmarked(
                source.path,
                source.text,
                (name) => isFilled(registry, name),
                (name) => isTagWord(registry, name),
              ),
            ) ?? source.text,
          ] as const,
      );
    return new Map(texts.filter(([source, text]) => text !== source.text));
  });
}
