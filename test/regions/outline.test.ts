// What is read from the text alone must be what the parser and the formatter say.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { defineGenerator } from "../../src/index.js";
import { identifiersIn, isReference } from "../../src/syntax/bindings.js";
import { namesOf } from "../../src/syntax/declared.js";
import { depthsByBraces, depthsByFormatter } from "../../src/format/depths.js";
import { parseFragment } from "../../src/regions/fragment.js";
import { outlineOf, outlineUses } from "../../src/regions/outline.js";
import { places, project, region, REPOSITORY } from "../support/project.js";

const BODIES = [
  ...["", "return use(1);", "use(this, this.x);", "const use = 1;", "return a.use(1) ?? a?.use;", "return { use };"],
  ...["return { use(a) { return a; } };", "return \"} use(\" + '{';", "/* } use( */", "// } use(\n", "return /}/;"],
  ...["return `${use}}`;", "return a &&\nuse(b);", "return (use) => 1;", "const { a: use } = b;", "return [...use];"],
  ...["let a: { use(b): 1; c?\nuse(): 2 };", "return new use();", "return a.\nuse(b.c);", "return misuse(useful);"],
  ...["const a = {\nb: 1,\n},\nc = {\nd: 2,\n};", "const a = b ?? {}\n(c);", "if (a) {\nb();\n} else {\nc();\n}"],
];
const HEADS = {
  class: [
    ...["a()", "static a(b: { c: 1 }): void", "private static async a<T extends B[]>(): Promise<T>", "get a(): 1"],
    ...["set a(b)", "get()", "static()", "#a()", "constructor()", "protected override a(): b is C", "*a()", '"a"()'],
    ...["[a]()", "a(): { b: 1 }", "a(): () => void", "a = () =>", "@b() a()", "static", "a(): 1;\na()", "b\na()"],
    ...["async\na()", "get\na()", "a?()", "use()", "é()", "a(): A | { b: 1 }", "a<T = () => 1>()", "static get use()"],
  ],
  module: [
    ...["function a()", "export async function a<T>(): Promise<T>", "export default function a()", "function* a()"],
    ...["type A = 1;\nfunction a()", "type A = 1\nfunction a()", "export interface A<T> extends B<T> {}\nfunction b()"],
    ...["export abstract class A {}\nfunction use()", "class A extends B<{ c: 1 }> {}\nif (a)", "namespace a {}\n"],
    ...["const a = () =>", "export type { A } from 'a';\nfunction a()", "class A {}\nfunction a(): use<1>"],
  ],
};

function realRegions() {
  const names = ["test", "examples"]
    .flatMap((top) => fs.readdirSync(path.join(REPOSITORY, top), { recursive: true }).map((name) => `${top}/${name}`))
    .filter((name) => /^(?:examples|.*golden).*\.ts$/.test(name));
  return names.flatMap((name) =>
    [
      ...fs.readFileSync(path.join(REPOSITORY, name), "utf8").matchAll(/^( *)\/\/<editor-fold .*\n([^]*?)^ *\/\/<\//gm),
    ].map(([, margin, code]) => [margin ? "class" : "module", code.replace(/^ +/gm, "")]),
  );
}

const randomRegions = () =>
  Object.entries(HEADS).flatMap(([placement, heads]) => {
    const item = fc.tuple(fc.constantFrom(...heads), fc.constantFrom(...BODIES));
    return fc
      .sample(fc.array(item, { minLength: 1, maxLength: 2 }), { seed: 5, numRuns: 1500, unbiased: true })
      .map((items) => [placement, items.map(([head, body]) => `${head} {\n${body}\n}`).join("\n\n")]);
  });

test.each([
  ["the examples and golden files", realRegions, 10],
  ["random code", randomRegions, 400],
])("an outline of %s agrees with the parser", (_, regions, atLeast) => {
  const read = regions().flatMap(([placement, code]) => {
    const outline = outlineOf(code, placement);
    const fragment = outline && parseFragment(code, placement, "a.ts");
    return outline && !fragment.fault ? [{ outline, fragment }] : [];
  });
  expect(read.length).toBeGreaterThan(atLeast);
  for (const { outline, fragment } of read) {
    const declared = fragment.nodes.map((node) => namesOf(node).map((name) => ({ ...name, node: undefined })));
    expect(
      outline.items.map((item) => [item]),
      fragment.code,
    ).toEqual(declared);
    const names = identifiersIn(fragment.file);
    for (const name of new Set(["use", ...names.map(({ text }) => text)])) {
      const isUsed = names.some((other) => other.text === name && isReference(other));
      expect([undefined, isUsed], `${name} in ${fragment.code}`).toContain(outlineUses(outline, name));
    }
  }
});

test("depths by braces are the formatter's", () => {
  const texts = [...realRegions(), ...randomRegions().slice(0, 300)].flatMap(([placement, code]) =>
    code.split("\n\n").map((part) => (placement === "class" ? `class _ {\n${part}\n}` : part)),
  );
  const simple = [...new Set(texts)].filter(
    (text) => depthsByBraces(text) && !parseFragment(text, "module", "a.ts").fault,
  );
  expect(simple.length).toBeGreaterThan(100);
  for (const text of simple) {
    const ofCode = (depths) => depths.filter((_, line) => /^[^\s*]/.test(text.split("\n")[line]));
    expect(ofCode(depthsByBraces(text)), text).toEqual(ofCode(depthsByFormatter("a.ts", text)));
  }
});

test("code that its region already holds still gives way to the user's, and still clashes", () => {
  const generate = vi.fn(() => "made(): number {\nreturn 1;\n}");
  const config = { generators: [defineGenerator({ name: "made", generate })()] };
  const made = project(`export class A {\n${region("made")}}\n`).generate(config);
  const current = made.read();

  made.write("a.ts", current.replace("{\n", "{\n  made(): number { return 2; }\n"));
  expect(made.generate(config).read()).not.toContain("return 1");

  const [, filled] = /\{\n([^]*)\}\n$/.exec(current);
  made.write("a.ts", `export class A {\n${filled}${filled.replace('id="made"', 'id="again" generator="made"')}}\n`);
  expect(places(made.refuse(config))).toEqual(["a.ts:7:3 name-clash"]);

  made.write("a.ts", `class Base {\n  made(): number { return 2; }\n}\n${current.replace("A {", "A extends Base {")}`);
  expect(made.generate(config).read()).toContain("override made()");
});
