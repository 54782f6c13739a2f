// After any edit, a run with the cache finds what a run without it finds.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { builtIns } from "../../src/index.js";
import { run } from "../../src/run/run.js";
import { edits, first, FIXED, VARIANTS } from "../support/edits.js";
import { project } from "../support/project.js";

const STEPS = Number(process.env.CACHE_STEPS ?? 8);

test.each([
  ["helpers in each file", {}, 1],
  ["a helpers file and checksums", { helpers: "helpers.ts", checksum: true }, 2],
])(
  "random edits, with %s",
  (_, settings, seed) => {
    const made = project({ ...FIXED, ...first });
    const config = { root: made.root, source: ["**/*.ts", "*.md"], generators: builtIns(), format: false, ...settings };
    const read = [];
    const cached = (write) => run(config, { write, onProgress: (step) => read.push(step) });
    const expectSame = (write, edit) => {
      const plain = run({ ...config, cache: false }, { write: false });
      const { changes, diagnostics } = cached(write);
      expect({ changes: changes.map((change) => ({ ...change, written: false })), diagnostics }, edit).toEqual(plain);
    };
    const edit = (name, text) => {
      // The time stamp never moves, and some texts have the same size.
      if (text === undefined) return fs.rmSync(made.path(name), { force: true });
      made.write(name, text);
      fs.utimesSync(made.path(name), 1000, 1000);
    };
    for (const [name, text] of Object.entries(first)) edit(name, text);
    expect(cached(true).diagnostics.map(({ severity }) => severity)).toEqual(["warning", "warning"]);
    cached(false);
    read.length = 0;
    expectSame(false, "nothing");
    expect(read).toEqual([]);
    edit("far.ts", "export type Far = number | undefined;");
    expectSame(true, "a type three imports away");
    // a.ts, d.ts, and idle.ts, which has no region.
    expect(read.filter((step) => /^generating \d+\/([4-9]|\d\d)/.test(step))).toEqual([]);

    // Only the subclass knows of this link.
    edit("dog.ts", VARIANTS["dog.ts"][1]);
    expectSame(true, "a new subclass");
    cached(false);
    edit("dog.ts", made.read("dog.ts").replace("class Dog extends", "class Hound extends"));
    expectSame(true, "a subclass with another name");

    for (const [name, text] of fc.sample(fc.constantFrom(...edits), { seed, numRuns: STEPS, unbiased: true })) {
      const before = fs.existsSync(made.path(name)) ? made.read(name) : undefined;
      edit(name, text);
      expectSame(true, `${name}: ${text}`);
      // A run with an error stores nothing, so the edits would stop meeting a cache.
      if (cached(false).diagnostics.some(({ severity }) => severity === "error")) {
        edit(name, before);
        expectSame(true, `${name} again`);
        cached(false);
      }
    }
  },
  600_000,
);
