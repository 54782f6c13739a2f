// What is read from the text alone must be what the formatter says.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { depthsByBraces, depthsByFormatter } from "../../src/format/depths.js";
import { parseFragment } from "../../src/regions/fragment.js";
import { REPOSITORY } from "../support/project.js";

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
