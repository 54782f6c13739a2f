import fc from "fast-check";
import { expect, test } from "vitest";
import { TextError } from "../../../generators/shared/code/text-error.js";
import { automatonOf } from "../../../generators/fluent/automaton.js";
import { parseGrammar } from "../../../generators/fluent/grammar.js";
import { grammars, sequences } from "../../support/random-grammars.js";

const statesOf = (text) => automatonOf(parseGrammar(text).pattern, ({ name }) => [name]);
const after = (state, calls) => [...calls].reduce((at, call) => at?.next.get(call), state);

test("the automaton accepts what a regular expression does", () => {
  const all = sequences(5);
  fc.assert(
    fc.property(grammars, ({ text, whole, prefix }) => {
      const [start] = statesOf(text);
      expect(all.filter((calls) => after(start, calls)?.accepts)).toEqual(all.filter((calls) => whole.test(calls)));
      expect(all.filter((calls) => after(start, calls))).toEqual(all.filter((calls) => prefix.test(calls)));
    }),
    { seed: 6, numRuns: 300 },
  );
});

test("no two states allow the same future", () => {
  fc.assert(
    fc.property(grammars, ({ text }) => {
      const states = statesOf(text);
      const differ = (a, b, seen = new Set()) => {
        const pair = `${states.indexOf(a)} ${states.indexOf(b)}`;
        if (!a || !b || seen.has(pair)) return !a !== !b;
        return (
          a.accepts !== b.accepts ||
          [..."abc"].some((call) => differ(a.next.get(call), b.next.get(call), seen.add(pair)))
        );
      };
      for (const a of states) expect(states.filter((b) => !differ(a, b))).toHaveLength(1);
    }),
    { seed: 7, numRuns: 200 },
  );
});

test("rules may come in any order, and a call binds as in a regular expression", () => {
  const [start] = statesOf("x | a; x = y+ c; y = a b?;");
  expect(["a", "ac", "abac", "ab", "c"].map((calls) => after(start, calls)?.accepts)).toEqual([
    true,
    true,
    true,
    false,
    undefined,
  ]);
});

test("the random grammars take parts in any order, also nested ones", () => {
  const counts = fc.sample(grammars, { seed: 6, numRuns: 300 }).map(({ text }) => text.split("&").length - 1);
  expect(counts.filter((count) => count > 0).length).toBeGreaterThan(75);
  expect(counts.filter((count) => count > 2).length).toBeGreaterThan(20);
});

test("& binds between a sequence and |, and does not interleave its parts", () => {
  const [start] = statesOf("a b & c | b");
  expect(sequences(4).filter((calls) => after(start, calls)?.accepts)).toEqual(["abc", "b", "cab"]);
});

const doubling = Array.from({ length: 40 }, (_, n) => `r${n + 1} = r${n} r${n};`).join("");

test.each([
  ["an explosion", `(a|b)* a ${"(a|b) ".repeat(20)}`],
  ["a long chain", "a ".repeat(1001)],
  ["a longer chain", "a ".repeat(200_000)],
  ["many optional calls", "a? ".repeat(10_000)],
  ["rules that double", `r0 = a; ${doubling} r40`],
  ["many calls in any order", `a${" & b".repeat(5000)}`],
  ["orders within orders", `x = a & b & c & d & e & f; y = x & x & x & x & x & x; y & y & y & y & y & y`],
  ["deep parentheses", `${"(".repeat(101)}a${")".repeat(101)}`],
  ["deep repetition", `a${"?".repeat(5000)}`],
  ["a long line of rules", `${Array.from({ length: 5000 }, (_, n) => `r${n} = r${n + 1};`).join("")} r0`],
])("%s is past the limits", (_, text) => {
  expect(() => statesOf(text)).toThrow(expect.objectContaining({ code: "limit", constructor: TextError }));
});

test("a grammar at the limits passes", () => {
  expect(statesOf("a ".repeat(999))).toHaveLength(1000);
  expect(statesOf([..."abcdefghi"].join(" & "))).toHaveLength(512);
  expect(statesOf(`${"(a | b ".repeat(100)}${")?".repeat(100)}`).length).toBeGreaterThan(100);
});
