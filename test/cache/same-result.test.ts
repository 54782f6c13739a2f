// After any edit, a run with the cache finds what a run without it finds.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { builtIns } from "../../src/index.js";
import { run } from "../../src/run/run.js";
import { project, region } from "../support/project.js";

const holder = (name, type, imports = "", tags = "@geci equals\n * @geci accessor") =>
  `${imports}\n/**\n * ${tags}\n */\nexport class ${name} {\n  private value = null as unknown as ${type};\n}\n`;
const options = (more) =>
  JSON.stringify({ compilerOptions: { lib: ["es2022"], types: [], module: "preserve", ...more } });
const ANIMAL = "/** @geci mapper */\nexport class Animal {\n  kind: string = '';\n}\n";
const DOG = `import { Animal } from "./animal.js";\n`;

/** Each file with the texts that it may have. `undefined` deletes it. */
const VARIANTS = {
  "far.ts": ["export type Far = number;", "export type Far = string;", "export type Far = Date[];", "export {};"],
  "node_modules/pkg/index.d.ts": ["export type Id = number;", "export type Id = Date;"],
  "globals.ts": [
    "export {};",
    "export {};\ndeclare global { interface Open { a: number } }",
    "interface Open { b: Date }",
    undefined,
  ],
  "seen-by-all.ts": ["export type Seen = number;", "export type Seen = Date[];"],
  "base.json": [options({ strict: true }), options({ strict: false }), options({ strict: true, novel: 1 })],
  "dog.ts": [
    `${DOG}export const dog = new Animal();`,
    `${DOG}/** @geci mapper */\nexport class Dog extends Animal {\n  barks: boolean = true;\n}\n`,
    `${DOG}import type { Far } from "./far.js";\nexport class Dog extends Animal {\n  far?: Far;\n}\n`,
    undefined,
  ],
  "note.ts": ["export const note = 1;", "export const note = 2;", "// @geci acessor\nexport class Note {}"],
  "lib/b.ts": ["export const b = 1;", "export const a = 2;", undefined],
  "idle.ts": [
    "export class Idle {\n  /** @geci equals skip */\n  n = 1;\n}\n",
    "export class Idle {\n  /** @geci equals skip */\n  n = 1;\n  m = 2;\n}\n",
  ],
};

const FIXED = {
  "tsconfig.json": { extends: "./base.json" },
  "near.ts": 'export type { Far as Near } from "./middle.js";',
  "middle.ts": 'export * from "./far.js";',
  "open.d.ts": 'interface Open { seen: import("./seen-by-all.js").Seen }',
  "a.ts": holder("A", "Near", 'import type { Near } from "./near.js";'),
  "b.ts": holder("B", "Id", 'import type { Id } from "pkg";'),
  "c.ts": holder("C", "Open"),
  "d.ts": holder("D", "A", 'import type { A } from "./a.js";'),
  "warns.ts": `// @geci acessor\n${holder("Warns", "number[]")}`,
  "animal.ts": ANIMAL,
  "zoo.ts": `${DOG}/** @geci mapper */\nexport class Zoo {\n  animal: Animal = new Animal();\n}\n`,
  "lib/a.ts": "export const a = 1;",
  "lib/index.ts": region("barrel", "", ""),
  "notes.md": '<!-- <editor-fold id="snippet" from="note.ts"> -->\n<!-- </editor-fold> -->\n',
};

const edits = Object.entries(VARIANTS).flatMap(([name, texts]) => texts.map((text) => [name, text]));
const first = Object.fromEntries(Object.entries(VARIANTS).map(([name, [text]]) => [name, text]));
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
