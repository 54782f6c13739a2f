import { describe, expect, test } from "vitest";
import { builtIns } from "../../src/index.js";
import { LOOSEST, STRICT } from "../support/compiler.js";
import { project } from "../support/project.js";
import { mutableParts, randomClasses } from "../support/random-types.js";

describe.each([
  ["strict", STRICT, 1],
  ["loose", LOOSEST, 2],
])("random classes under %s flags", (_, flags, seed) => {
  test("obey the laws of equality, hashing, copying and printing", () => {
    const source = randomClasses({ seed, count: 70, tags: ["equals", "toString", "cloner deep", "fields"] });
    const { samples } = project(source, flags).generate().run('export { samples } from "./a.js";');
    for (const list of samples) {
      // Agreeing with the keys makes equals reflexive, symmetric and transitive, since equality of keys is.
      for (const [a, b] of list.flatMap((one) => list.map((other) => [one, other]))) {
        const [x, y] = [a.make(), b.make()];
        expect(x.equals(y), `${a.make} and ${b.make}`).toBe(a.key === b.key);
        expect(x.constructor.diff(x, y).length === 0).toBe(a.key === b.key);
        if (a.key === b.key) expect(x.hashCode(), `${a.make} and ${b.make}`).toBe(y.hashCode());
      }
      for (const { make } of list) {
        const original = make();
        const copy = original.copy();
        const parts = mutableParts(original);
        expect([copy, copy.equals(original), original.equals(original)], String(make)).toEqual([original, true, true]);
        expect(
          [...mutableParts(copy)].filter((part) => parts.has(part)),
          String(make),
        ).toEqual([]);
        expect(String(original)).not.toContain("[object");
      }
    }
  });

  test("equal their shallow copies", () => {
    const source = randomClasses({ seed: seed + 10, count: 40, tags: ["equals", "cloner"] });
    const { samples } = project(source, flags).generate().run('export { samples } from "./a.js";');
    for (const { make } of samples.flat()) expect(make().copy().equals(make()), String(make)).toBe(true);
  });
});

test("any two generators on one class give one result that compiles, or a name clash", () => {
  const names = builtIns()
    .map(({ name }) => name)
    .filter((name) => !["barrel", "cases", "convert", "delegate", "fluent", "iterate", "snippet"].includes(name));
  const pairs = names.flatMap((first, index) => names.slice(index + 1).map((second) => [first, second]));
  const body =
    "export class A {\n  readonly id: number = 0;\n  private readonly tags: string[] = [];\n  all(): string[] { return this.tags; }\n}\n";
  const files = Object.fromEntries(
    pairs.map((pair) => [`${pair.join("-")}.ts`, `${pair.map((name) => `// @geci ${name}\n`).join("")}${body}`]),
  );
  const [forward, backward] = [builtIns(), builtIns().reverse()].map((generators) => {
    const made = project(files, STRICT);
    const geci = made.geci({ generators });
    expect(() => geci.generate()).toThrow("name-clash");
    return {
      made,
      texts: Object.keys(files).map((name) => made.read(name)),
      diagnostics: geci.result.diagnostics.filter(({ severity }) => severity === "error"),
    };
  });
  expect([forward.texts, forward.diagnostics]).toEqual([backward.texts, backward.diagnostics]);
  expect(forward.made.compile()).toEqual([]);
  expect(new Set(forward.diagnostics.map(({ code }) => code))).toEqual(new Set(["name-clash"]));
  expect([...new Set(forward.diagnostics.map(({ path }) => path.replace(".ts", "")))]).toEqual([
    // With every field initialised, ctor has no constructor to write.
    ...["accessor-data", "accessor-record", "cloner-record"],
    ...["data-equals", "data-record", "data-toString", "equals-record", "record-toString"],
  ]);
});
