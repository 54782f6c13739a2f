import type { Fragment } from "./fragment.js";
import { fingerprint } from "./same-code.js";
import { markdownFingerprint } from "./same-markdown.js";

/** What is left of a region's content without all that a formatter may change. */
export const meaningOfCode = (fragment: Fragment): string =>
  fragment.placement === "markdown" ? markdownFingerprint(fragment.code) : fingerprint(fragment);

export const isSameCode = (a: Fragment, b: Fragment): boolean =>
  !a.fault && !b.fault && meaningOfCode(a) === meaningOfCode(b);
