// What the engine needs to know about the languages that the compiler does not read: Markdown and plain text.
import { languageOf } from "../languages/index.js";
import type { Span } from "../syntax/edits.js";
import { findMarkdownMarkers, fitsInMarkdown, htmlCommentBefore } from "./markdown.js";
import type { MarkerLine, Spelling } from "./marker-lines.js";
import { findTextMarkers, hasTextMarker, textCommentBefore } from "./text.js";

interface Prose {
  readonly placement: "markdown" | "text";
  readonly markers: (text: string, isOurs: (marker: MarkerLine) => boolean) => MarkerLine[];
  /** Whether a region with this body would be read back intact, with no marker found inside it. */
  readonly fits: (body: string, spelling: Spelling | undefined) => boolean;
  readonly commentBefore: (text: string, marker: number) => Span | undefined;
}

const MARKDOWN: Prose = {
  placement: "markdown",
  markers: findMarkdownMarkers,
  fits: fitsInMarkdown,
  commentBefore: htmlCommentBefore,
};

/** Returns undefined for a code file. */
export function proseOf(path: string): Prose | undefined {
  const { kind } = languageOf(path);
  if (kind !== "text") return kind === "markdown" ? MARKDOWN : undefined;
  return {
    placement: "text",
    markers: (text) => findTextMarkers(path, text),
    fits: (body, spelling) => !hasTextMarker(path, body, spelling === "region"),
    commentBefore: (text, marker) => textCommentBefore(path, text, marker),
  };
}
