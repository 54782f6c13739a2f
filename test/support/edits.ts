// A project, and the edits that must reach its generated code by every kind of way.
import { region } from "./project.js";

const holder = (name, type, imports = "", tags = "@geci equals\n * @geci accessor") =>
  `${imports}\n/**\n * ${tags}\n */\nexport class ${name} {\n  private value = null as unknown as ${type};\n}\n`;
const options = (more) =>
  JSON.stringify({ compilerOptions: { lib: ["es2022"], types: [], module: "preserve", ...more } });
const ANIMAL = "/** @geci mapper */\nexport class Animal {\n  kind: string = '';\n}\n";
const DOG = `import { Animal } from "./animal.js";\n`;

/** Each file with the texts that it may have. `undefined` deletes it. */
export const VARIANTS = {
  "far.ts": ["export type Far = number;", "export type Far = string;", "export type Far = Date[];", "export {};"],
  "node_modules/pkg/index.d.ts": ["export type Id = number;", "export type Id = Date;"],
  "globals.ts": [
    "export {};",
    "export {};\ndeclare global { interface Open { a: number } }",
    "interface Open { b: Date }",
    undefined,
  ],
  "plugin.ts": ["export {};", 'import "opener";\nexport {};'],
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

export const FIXED = {
  "tsconfig.json": { extends: "./base.json" },
  "node_modules/opener/index.d.ts": "export {};\ndeclare global { interface Open { plugged: Date[] } }",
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

export const edits = Object.entries(VARIANTS).flatMap(([name, texts]) => texts.map((text) => [name, text]));
export const first = Object.fromEntries(Object.entries(VARIANTS).map(([name, [text]]) => [name, text]));
