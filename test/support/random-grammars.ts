// Random grammars over the calls a, b and c, each with regular expressions for its sequences and for their beginnings.
import fc from "fast-check";

const followedBy = (x, y) => ({
  text: `${x.text} ${y.text}`,
  whole: x.whole + y.whole,
  prefix: `(?:${x.prefix}|${x.whole}${y.prefix})`,
});

const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    tie("call"),
    tie("sequence"),
    tie("sequence"),
    tie("choice"),
    tie("repeated"),
    tie("anyOrder"),
  ),
  call: fc.constantFrom(..."abc").map((name) => ({ text: name, whole: name, prefix: `${name}?` })),
  sequence: fc.tuple(tie("pattern"), tie("pattern")).map(([x, y]) => followedBy(x, y)),
  choice: fc.tuple(tie("pattern"), tie("pattern")).map(([x, y]) => ({
    text: `(${x.text} | ${y.text})`,
    whole: `(?:${x.whole}|${y.whole})`,
    prefix: `(?:${x.prefix}|${y.prefix})`,
  })),
  // Spelled out as a choice of every order, where the generator keeps a set of the parts that are done.
  anyOrder: fc.array(tie("operand"), { minLength: 2, maxLength: 3 }).map((parts) => {
    const orders = permutations(parts).map((order) => order.reduce(followedBy));
    return {
      text: `(${parts.map(({ text }) => text).join(" & ")})`,
      whole: `(?:${orders.map(({ whole }) => whole).join("|")})`,
      prefix: `(?:${orders.map(({ prefix }) => prefix).join("|")})`,
    };
  }),
  operand: fc.oneof({ arbitrary: tie("call"), weight: 2 }, { arbitrary: tie("pattern"), weight: 1 }),
  repeated: fc.tuple(tie("pattern"), fc.constantFrom(..."?*+")).map(([x, times]) => ({
    text: `(${x.text})${times}`,
    whole: `(?:${x.whole})${times}`,
    prefix: times === "?" ? x.prefix : `(?:${x.whole})*${x.prefix}`,
  })),
}));

// Nested orders multiply, so a long one may be past the limit on states.
export const grammars = pattern
  .filter(({ whole }) => whole.length < 1500)
  .map(({ text, whole, prefix }) => ({
    text,
    whole: new RegExp(`^${whole}$`),
    prefix: new RegExp(`^${prefix}$`),
  }));

/** Every sequence of at most this many calls. */
export const sequences = (length) =>
  length === 0 ? [""] : ["", ...[..."abc"].flatMap((call) => sequences(length - 1).map((rest) => call + rest))];
