// CONVERT_SEEDS=50 tries more pairs.
import { expect, test } from "vitest";
import { execute, STRICT } from "../../support/compiler.js";
import { project } from "../../support/project.js";
import { Pairs, seeded } from "./random-pairs.js";

const SEEDS = Array.from({ length: Number(process.env.CONVERT_SEEDS ?? 2) }, (_, index) => index + 1);
const PAIRS = 20;
const VALUES = 20;

/** The arrays and plain objects in a value. */
function containersIn(value: unknown): unknown[] {
  if (typeof value !== "object" || value === null || value instanceof Date) return [];
  return [value, ...Object.values(value).flatMap(containersIn)];
}

test.each(SEEDS)("nothing comes along and nothing is left behind, with seed %i", (seed) => {
  const pairs = new Pairs(seeded(seed));
  const all = Array.from({ length: PAIRS }, () => pairs.object(3, false));
  const signatures = all.map(({ from, to }, n) => `/** @geci convert */\nexport function f${n}(a: ${from}): ${to};`);
  const made = project(`${[...pairs.declarations, ...signatures].join("\n")}\n`, STRICT).generate();
  expect([made.warnings, made.compile()]).toEqual([[], []]);
  const functions = execute(made.path("a.ts"));
  for (const [n, pair] of all.entries())
    for (let count = 0; count < VALUES; count++) {
      const [source, expected] = pair.sample();
      const before = structuredClone(source);
      const result = functions[`f${n}`](source);
      const own = new Set(containersIn(source));
      expect(result, signatures[n]).toStrictEqual(expected);
      expect(containersIn(result).filter((one) => own.has(one))).toEqual([]);
      expect(source).toEqual(before);
    }
});

test.each(SEEDS)("a target with no source is reported at any depth, with seed %i", (seed) => {
  const pairs = new Pairs(seeded(-seed));
  const signatures = Array.from({ length: PAIRS }, (_, n) => {
    const lost = { from: "", to: `lost${n}x${n % 2 ? "?" : ""}: string;`, fill() {} };
    const { from, to } = pairs.around(pairs.object(1, false, lost), n % 4);
    return `/** @geci convert */\nexport function f${n}(a: ${from}): ${to};`;
  });
  const geci = project(`${[...pairs.declarations, ...signatures].join("\n")}\n`, STRICT).geci();
  expect(() => geci.generate()).toThrow();
  const reported = geci.result.diagnostics.map(({ severity, message }) => [
    /lost(\d+)x" has no source/.exec(message)?.[1] ?? message,
    severity,
  ]);
  expect(reported).toEqual(signatures.map((_, n) => [String(n), n % 2 ? "warning" : "error"]));
});
