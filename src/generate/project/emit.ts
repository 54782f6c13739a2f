// Validates the arguments of `emitFile`, and completes the emitted text.
import path from "node:path";
import type { ts } from "#compiler";
import { withoutCodeBlocks } from "../../languages/markdown-blocks.js";
import type { Job } from "../../plan/job.js";
import { isTagWord } from "../../plan/registry.js";
import { isRelative } from "../../project/specifiers.js";
import { foldCommentIn, parseFragment } from "../../regions/fragment.js";
import { withHeader } from "../../regions/header.js";
import { importLine, isDirective } from "../../regions/import-edits.js";
import { findMarkerLines } from "../../regions/marker-lines.js";
import { endOfLineAfter } from "../../regions/slots.js";
import { tagsIn } from "../../regions/tags.js";
import { locate, Problem } from "../../report/diagnostic.js";
import { ancestors, isWithin, realPath, relativePath, resolvePath, statOf } from "../../source/paths.js";
import { namesIn } from "../../syntax/declared.js";
import { applyEdits, insertion } from "../../syntax/edits.js";
import { importsOf } from "../../syntax/imports.js";
import { withLineBreaks } from "../../syntax/lines.js";
import { refersTo } from "../idle-imports.js";
import type { JobSite } from "../model-site.js";
import { specifierForExport } from "../package-specifier.js";
import { withTypeImports } from "./emitted-types.js";
import { isScriptName } from "./queries.js";

/** A whole file that a job passed to `emitFile`. */
export interface Emission {
  readonly path: string;
  readonly text: string;
  readonly job: Job;
}

export function toEmission({ job: part, round }: JobSite, given: unknown, code: unknown): Emission {
  const job = part.whole ?? part;
  const { root, planner } = round.sources;
  if (typeof given !== "string" || typeof code !== "string") throw new TypeError("emitFile takes a path and a text.");
  const refuse = (errorCode: string, cause: string, remedy: string): Problem =>
    new Problem({ code: errorCode, message: `${job.generator.name} emits "${given}", which ${cause}`, remedy });
  const file = resolvePath(root, given);
  const nearest = ancestors(file).find((above) => isWithin(root, above) && statOf(above)) ?? root;
  if (file === root || !isWithin(root, file) || !isWithin(realPath(root), realPath(nearest)))
    throw refuse("bad-path", "lies outside the root.", "Give a path from the root, to a file under it.");
  if (relativePath(root, file).split("/").includes(".git"))
    throw refuse("bad-path", "belongs to git.", "Give another path.");

  const text = withLineBreaks(code, "\n")
    .replace(/^\uFEFF/, "")
    .replace(/(?<=[^\n])$/, "\n");
  const shown = (offset: number): string => locate("", text, offset).sourceLine.trim();
  const fragment = isScriptName(file) ? parseFragment(text, "module", file) : undefined;
  if (fragment?.fault) {
    const remedy = `Mend the generator. The line is: ${shown(fragment.fault.offset)}`;
    throw refuse("bad-output", `does not parse: ${fragment.fault.message}`, remedy);
  }
  const marker = fragment
    ? (foldCommentIn(fragment) ??
      tagsIn(fragment.file).all.find(({ tag }) => isTagWord(planner.registry, tag.generator))?.tag.start)
    : (/^[ \t]*(?:#|--|\/\*|<!--)[ \t]*(?:<\/?editor-fold|#?region geci:)/m.exec(withoutCodeBlocks(text))?.index ??
      findMarkerLines(withoutCodeBlocks(text)).find(({ loose }) => !loose)?.offset);
  if (marker !== undefined)
    throw refuse(
      "bad-output",
      `holds a marker or a tag: ${shown(marker)}`,
      "Leave it out: the file is generated whole.",
    );
  return { path: file, text, job };
}

/** Where imports go: below the shebang, the triple-slash directives, and directives such as `"use client"`. */
function endOfPrologue({ statements, text }: ts.SourceFile): number {
  const firstCode = statements.findIndex((node) => !isDirective(node));
  const last = (firstCode < 0 ? statements : statements.slice(0, firstCode)).at(-1);
  const lineEnd = last && endOfLineAfter(last);
  const start = lineEnd === undefined ? (last?.end ?? 0) : lineEnd + 1;
  return start + (/^(?:#!.*\n)?(?:\s*\/\/\/.*\n)*/.exec(text.slice(start))?.[0].length ?? 0);
}

/** Adds the header, and those of the requested imports and helpers that the emitted text uses. */
export function completeEmission(emission: Emission, site: JobSite): Emission {
  const { view, round, effects, helpers } = site;
  const { path: file, job } = emission;
  let { text } = emission;
  if (isScriptName(file)) {
    const { code } = view.file.role ? helpers.finish([parseFragment(text, "module", file)]) : { code: "" };
    if (code !== "") text += `\n${code}\n`;
    const typed =
      view.file.role && /\.[mc]?tsx?$/.test(file) ? withTypeImports(site, file, text) : { text, imports: [] };
    ({ text } = typed);
    const fragment = parseFragment(text, "module", file);
    const declared = new Set([...namesIn(fragment.file).map(({ name }) => name)]);
    const lines = [...effects.imports, ...typed.imports]
      .filter(({ local, isDropped }) => !isDropped && !declared.has(local) && refersTo([fragment], local))
      .map((binding) => {
        const [host, { from }] = [view.file.source.path, binding];
        const named = isRelative(from) ? resolvePath(path.posix.dirname(host), from) : undefined;
        const to = binding.file || (named && (site.fileNamed(from) ?? named));
        const specifier = to
          ? specifierForExport(site, to, binding.name, { path: file, project: round.sources.planner.projects.of(file) })
          : from;
        return importLine({ ...binding, from: specifier }, { indent: "", quote: '"', semicolons: true });
      });
    const gap = importsOf(fragment.file).length > 0 ? "\n" : "\n\n";
    if (lines.length > 0) text = applyEdits(text, [insertion(endOfPrologue(fragment.file), lines.join("\n") + gap)]);
  }
  return { ...emission, text: withHeader(file, text, job.generator.name) };
}
