// Random grammars over the calls a, b and c, each with regular expressions for its sequences and for their beginnings.
import fc from "fast-check";

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    tie("call"),
    tie("sequence"),
    tie("sequence"),
    tie("choice"),
    tie("repeated"),
  ),
  call: fc.constantFrom(..."abc").map((name) => ({ text: name, whole: name, prefix: `${name}?` })),
  sequence: fc.tuple(tie("pattern"), tie("pattern")).map(([x, y]) => ({
    text: `${x.text} ${y.text}`,
    whole: x.whole + y.whole,
    prefix: `(?:${x.prefix}|${x.whole}${y.prefix})`,
  })),
  choice: fc.tuple(tie("pattern"), tie("pattern")).map(([x, y]) => ({
    text: `(${x.text} | ${y.text})`,
    whole: `(?:${x.whole}|${y.whole})`,
    prefix: `(?:${x.prefix}|${y.prefix})`,
  })),
  repeated: fc.tuple(tie("pattern"), fc.constantFrom(..."?*+")).map(([x, times]) => ({
    text: `(${x.text})${times}`,
    whole: `(?:${x.whole})${times}`,
    prefix: times === "?" ? x.prefix : `(?:${x.whole})*${x.prefix}`,
  })),
}));

export const grammars = pattern.map(({ text, whole, prefix }) => ({
  text,
  whole: new RegExp(`^${whole}$`),
  prefix: new RegExp(`^${prefix}$`),
}));

/** Every sequence of at most this many calls. */
export const sequences = (length) =>
  length === 0 ? [""] : ["", ...[..."abc"].flatMap((call) => sequences(length - 1).map((rest) => call + rest))];
