import { ts } from "#compiler";
import type { Comment, Region } from "../kit/generator.js";
import type { MarkedFile } from "../plan/job.js";
import { isMarker } from "../regions/marker-lines.js";
import { proseOf } from "../regions/prose.js";
import { isInSetupScript } from "../regions/script-blocks.js";
import { locate } from "../report/diagnostic.js";
import type { Span } from "../syntax/edits.js";
import { hasBlankLine, startsLine } from "../syntax/lines.js";
import { declarationOf, isScope, targetName } from "../syntax/targets.js";
import { commentsIn } from "../syntax/tree.js";
import { JobSite } from "./model-site.js";

/** Describes the region to its generator. */
export function regionInfo(site: JobSite): Region {
  const { job } = site;
  const { file } = site.view;
  const scope = ts.isClassDeclaration(job.container) ? job.container.parent : job.container;
  return {
    id: job.id,
    path: file.role ? "" : file.source.name,
    placement: job.main.placement,
    topLevel: ts.isSourceFile(scope),
    canExport:
      !isInSetupScript(file.source.path, file.source.text, job.offset) &&
      (ts.isModuleBlock(scope) || (ts.isSourceFile(scope) && ts.isExternalModule(scope))),
    get functions(): string[] {
      site.dependOn(["functions", file.source.path]);
      const declared = isScope(scope) ? scope.statements.flatMap((one) => declarationOf(one) ?? []) : [];
      return [...new Set(declared.filter(ts.isFunctionLike).flatMap((node) => targetName(node) ?? []))];
    },
    get commentAbove(): Comment | undefined {
      const { name, text } = file.source;
      const marker = job.main.region?.open.offset;
      if (marker === undefined) return undefined;
      const prose = proseOf(file.source.path);
      const span = prose ? prose.commentBefore(text, marker) : commentBefore(file, marker);
      return (
        span && {
          text: text.slice(span.start, span.end),
          at: (offset) => ({ location: locate(name, text, span.start + offset) }),
        }
      );
    },
  };
}

/** The block comment, or the run of line comments, directly above an offset. */
function commentBefore({ blank, source: { text } }: MarkedFile, offset: number): Span | undefined {
  let span: Span | undefined;
  for (const comment of commentsIn(blank)
    .filter(({ end }) => end <= offset)
    .reverse()) {
    const gap = text.slice(comment.end, span?.start ?? offset);
    const isLine = text.startsWith("//", comment.start);
    if (gap.trim() !== "" || isMarker(text.slice(comment.start, comment.end)) || !startsLine(text, comment.start))
      break;
    if (span && (!isLine || hasBlankLine(gap))) break;
    span = { start: comment.start, end: span?.end ?? comment.end };
    if (!isLine) break;
  }
  return span;
}
