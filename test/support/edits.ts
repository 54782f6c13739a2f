// A project, and edits that must reach its generated code by every kind of way.
import fs from "node:fs";
import { createRequire } from "node:module";
import { builtIns } from "../../src/index.js";
import { project, region } from "./project.js";

const tags = (...names) => `/**\n${names.map((name) => ` * @geci ${name}\n`).join("")} */\n`;
const holder = (name, type, imports = "") =>
  `${imports}\n${tags("equals", "accessor")}export class ${name} {\n  private value = null as unknown as ${type};\n}\n`;
const ANIMAL = 'import { Animal } from "./animal.js";\n';

/**
 * `«name»` stands for one of `PARTS[name]`, at first the first. An edit puts another in its place, so the regions of the
 * file stay as they are.
 */
const FILES = {
  "package.json": '{ "type": "module", «manifest» }',
  "tsconfig.json": '{ "extends": "./base.json", "exclude": [«excluded»], "references": [{ "path": "shared" }] }',
  "base.json": '{ "compilerOptions": { "lib": ["es2022"], "types": [], "module": "preserve", «options» } }',
  "shared/tsconfig.json": `{ "compilerOptions": { "composite": true, "strict": true, "lib": ["es2022"], "types": [],
    "module": "preserve", "rootDir": "src", "outDir": "dist" }, "include": ["src"] }`,
  "shared/package.json": '{ "type": "module", "exports": "./dist/index.js" }',
  "shared/src/index.ts": 'export * from "./money.js";\nexport * from "./unit.js";\n',
  "shared/src/unit.ts": "export type Unit = «unit»;\n",
  "shared/src/money.ts": `import type { Unit } from "./unit.js";\n${tags("mapper", "equals")}export class Money {\n  unit?: Unit;\n  «moneyField»\n}\n`,
  "price.ts": `import { Money } from "shared";\n${tags("mapper", "equals")}export class Price {\n  net: Money = new Money();\n}\n«priceTail»\n`,

  "node_modules/pkg/index.d.ts": "export type Id = «id»;",
  "node_modules/opener/index.d.ts": "export {};\ndeclare global { interface Open { plugged: Date[] } }",
  "plugin.ts": "«plugin»\nexport {};",
  "seen-by-all.ts": "export type Seen = «seen»;",
  "open.d.ts": 'interface Open { seen: import("./seen-by-all.js").Seen }',
  "far.ts": "«far»\nexport type Other = Set<string>;",
  "middle.ts": "«middle»",
  "near.ts": 'export type { Far as Near } from "./middle.js";',
  "a.ts": holder("A", "Near", 'import type { Near } from "./near.js";'),
  "b.ts": holder("B", "Id", 'import type { Id } from "pkg";'),
  "c.ts": holder("C", "Open"),
  "d.ts": holder("D", "Space.A", 'import type * as Space from "./a.js";'),
  "warns.ts": `«above»\n// @geci acessor\n${holder("Warns", "number[]")}`,

  "animal.ts": `${tags("mapper")}export class Animal {\n  kind: string = "";\n  «animalMember»\n}\n`,
  "zoo.ts": `${ANIMAL}«zooImport»\n${tags("mapper")}export class Zoo {\n  animal: Animal = new Animal();\n}\n`,
  "base.ts": `import type { Tone } from "./colors/tone.js";\nexport class Base {\n  tone?: Tone;\n  «baseField»\n}\n`,
  "colors/tone.ts": 'export type Tone = "light" | "dark";\n',
  "painted.ts": `import { Base } from "./base.js";\n${tags("builder", "equals")}export class Painted extends Base {}\n«paintedTail»\n`,

  "clean.ts": "export function clean(text: string): string {\n  «clean»\n}\n",
  "name.ts": `import { clean } from "./clean.js";\n${tags("cloner", "toString")}export class Name {
  readonly text: string;
  constructor(text: string) {\n    this.text = clean(text);\n  }
  size(): number {\n    «size»\n  }\n}\n`,

  "left.ts": `import type { Right } from "./right.js";\nexport class Left {\n  /** @geci delegate */\n  right!: Right;\n  «left»\n}\n`,
  "right.ts": `import type { Left } from "./left.js";\nexport class Right {\n  /** @geci delegate */\n  left!: Left;\n  «right»\n}\n`,

  "lib/a.ts": "«libA»",
  "lib/index.ts": region("barrel", "", ""),
  "note.ts": "«note»",
  "notes.md": '<!-- <editor-fold id="snippet" from="note.ts"> -->\n<!-- </editor-fold> -->\n',
  "listed.ts":
    "export type Size = «listedType»;\n/** @geci listed */\nexport interface «listedName» {\n  size: Size;\n}\n",
  "list.ts": region("list", "", ""),
  "generators.cjs": `const { defineGenerator } = require("ts-geci");
    const fieldsOf = (found) => found.name + ":" + found.fields.map((field) => field.resolvedType.kind);
    const describe = (context) => JSON.stringify(context.declarations({ tagged: "listed" }).map(fieldsOf).join(«joint»));
    exports.list = defineGenerator({ name: "list", pure: true, generate: (context) => "export const list = " + describe(context) + ";" });
    exports.table = defineGenerator({ name: "table", pure: true, scope: "project", generate(context) {
      context.emitFile("table.ts", "export interface Table { " + describe(context) + ": number }");
      context.emitFile("table.json", describe(context));
    } });`,
  "reads-table.ts": `import type { Table } from "./table.js";\n${tags("equals")}export class ReadsTable {\n  table?: Table;\n}\n`,
};

export const PARTS = {
  manifest: ['"version": "1.0.0"', '"version": "1.0.1"'],
  excluded: ['"shared"', '"shared", "plugin.ts"', '"shared", "dog.ts"'],
  options: ['"strict": true', '"strict": false', '"strict": true, "novel": 1'],
  unit: ["string", "Date"],
  moneyField: ["cents: number = 0;", "cents: bigint = 0n;", "cents: number = 0;\n  since?: Date;"],
  priceTail: ["export const free = 0;", "export const free = 1;", "export const sameValue = 0;"],
  id: ["number", "Date"],
  plugin: ["// Nothing.", 'import "opener";'],
  seen: ["number", "Date[]"],
  far: ["export type Far = number;", "export type Far = string;", "export type Far = Date[];", "export {};"],
  middle: ['export * from "./far.js";', 'export type { Other as Far } from "./far.js";'],
  above: ["// One line.", "// Two\n// lines."],
  animalMember: ["legs: number = 4;", "born?: Date;", "speak(): string {\n    return this.kind;\n  }"],
  zooImport: ["// No more imports.", 'import "./note.js";'],
  baseField: ["id: number = 0;", "id: Date[] = [];", "/** @geci equals skip */\n  id: number = 0;"],
  paintedTail: ["export const one = 1;", "export class PaintedBuilder {}", "export class Glossy extends Painted {}"],
  clean: ["return text;", "return text.trim();", 'return text + "!";'],
  size: ["return this.text.length;", "return 2 * this.text.length;", "const shown = 1;\n    return shown;"],
  left: ["up(): number {\n    return 1;\n  }", "down(): string {\n    return '';\n  }", "// No method."],
  right: ["push(): void {}", "// No method."],
  libA: ["export const a = 1;", "export const a = 2;", "export type A = 1;"],
  note: ["export const note = 1;", "export const note = 2;", "// @geci acessor\nexport class Note {}"],
  listedType: ["number", "string"],
  listedName: ["Listed", "Renamed"],
  joint: ['" and "', '" or "'],
};

/** Files that come and go, each with the texts that it may have. */
const OPTIONAL = {
  "dog.ts": [
    `${ANIMAL}export const dog = new Animal();`,
    `${ANIMAL}${tags("mapper")}export class Dog extends Animal {\n  barks: boolean = true;\n}\n`,
    `${ANIMAL}import type { Far } from "./far.js";\nexport class Dog extends Animal {\n  far?: Far;\n}\n`,
    `${ANIMAL}const same = <T>(base: T): T => base;\nexport class Dog extends same(Animal) {\n  mixed = true;\n}\n`,
  ],
  "globals.ts": ["export {};\ndeclare global { interface Open { a: number } }", "interface Open { b: Date }"],
  "augments.ts": ['export {};\ndeclare module "./base.js" { interface Base { added?: Date } }'],
  "colors.ts": ['export * from "./colors/tone.js";'],
  "coin.ts": ['import { Money } from "shared";\nexport class Coin extends Money {}'],
  "lib/b.ts": ["export const b = 1;", "export const a = 2;"],
  "also-listed.ts": ["/** @geci listed */\nexport interface Also {\n  on: boolean;\n}\n"],
  "idle.ts": ["export class Idle {\n  /** @geci equals skip */\n  n = 1;\n}\n"],
  "README.txt": ["No source."],
};

const fileWith = (part) => Object.keys(FILES).find((name) => FILES[name].includes(`«${part}»`));

/** Each is a part and the number of its new text, or a file and its new text. */
export const EDITS = [
  ...Object.entries(PARTS).flatMap(([part, texts]) => texts.map((_, choice) => ({ part, choice }))),
  ...Object.entries(OPTIONAL).flatMap(([file, texts]) => [...texts, undefined].map((text) => ({ file, text }))),
];

export function editableProject(settings = {}) {
  const filled = (text) => text.replace(/«(\w+)»/g, (_, part) => PARTS[part][0]);
  const made = project(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, filled(text)])), null);
  made.install("ts-geci");
  fs.symlinkSync(made.path("shared"), made.path("node_modules/shared"), "junction");
  const chosen = {};
  let generators;

  /** Gives the file's path, and the edit that undoes it. */
  function apply({ part, choice, file = fileWith(part), text }) {
    const before = fs.existsSync(made.path(file)) ? made.read(file) : undefined;
    const undo = part ? { part, choice: chosen[part] ?? 0 } : { file, text: before };
    const after = part ? before.replace(PARTS[part][undo.choice], PARTS[part][choice]) : text;
    if (part) chosen[part] = choice;
    if (file === "generators.cjs") generators = undefined;
    if (after === undefined) fs.rmSync(made.path(file), { force: true });
    else {
      made.write(file, after);
      // The time stamp never moves, and some texts have the same size.
      fs.utimesSync(made.path(file), 1000, 1000);
    }
    return { path: made.path(file), undo };
  }

  function config() {
    const require = createRequire(made.path("generators.cjs"));
    if (!generators) delete require.cache[made.path("generators.cjs")];
    generators ??= [...builtIns(), ...Object.values(require("./generators.cjs")).map((make) => make())];
    return { root: made.root, source: ["**/*.ts", "*.md"], generators, format: false, ...settings };
  }

  return { ...made, apply, config };
}
