import type { MemberKind } from "../src/kit/index.js";

const METHODS = ["method", "static method"] as const;
const ACCESSORS = ["accessor", "static accessor"] as const;

/** What each generator may write into a class. Any other kind of member in its region is the user's. */
export const MEMBER_KINDS = new Map<string, readonly MemberKind[]>([
  ["accessor", [...METHODS, ...ACCESSORS]],
  ["builder", ["constructor", ...METHODS]],
  ["cloner", ["static field", ...METHODS]],
  ["convert", METHODS],
  ["ctor", ["constructor", "static method"]],
  ["data", ["constructor", "static field", ...METHODS, ...ACCESSORS]],
  ["delegate", ["field", "static block", ...METHODS, ...ACCESSORS]],
  ["equals", ["static field", ...METHODS]],
  ["fields", ["static field", ...METHODS]],
  ["fluent", ["static method"]],
  ["mapper", ["static field", ...METHODS]],
  ["record", ["constructor", "static field", ...METHODS, ...ACCESSORS]],
  ["schema", ["constructor", "static field"]],
  ["toString", ["static field", "method"]],
]);
