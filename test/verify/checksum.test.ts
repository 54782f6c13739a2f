import * as prettier from "prettier";
import { expect, test } from "vitest";
import { checksumOf } from "../../src/compare/checksum.js";
import { parseFragment } from "../../src/regions/fragment.js";
import { command } from "../support/command.js";
import { marked, places, project } from "../support/project.js";

const summed = () => project(marked()).generate({ checksum: true });
const sumIn = (text) => /\/\/<\/editor-fold> checksum="(1:[0-9a-f]{8})"\n/.exec(text)?.[1];

test("a hand edit is refused and shown, until it is forced", async () => {
  const made = summed();
  const clean = made.read();
  made.write("a.ts", clean.replace("return this.n;", "return this.n * 2;"));
  const errors = made.refuse();
  expect(places(errors)).toEqual(["a.ts:4:3 edited-region"]);
  expect(errors[0].message).toContain("-    return this.n;\n+    return this.n * 2;");
  expect([
    (await command(made, ["check"])).status,
    (await command(made, ["generate"])).status,
    (await command(made, ["generate", "--force"])).status,
  ]).toEqual([2, 2, 0]);
  expect(made.read()).toBe(clean);
});

test("reformatting is no edit, and a checksum that is there is kept up", async () => {
  const made = summed();
  const first = sumIn(made.read());
  made.write(
    "a.ts",
    await prettier.format(made.read(), { filepath: "a.ts", useTabs: true, semi: false, printWidth: 20 }),
  );
  expect(made.geci().generate()).toBe(false);
  made.write("a.ts", made.read().replace("private n:", "private m:"));
  expect(made.generate().read()).toContain("getM");
  expect([first, undefined]).not.toContain(sumIn(made.read()));
});

test.each([
  ["an emptied region", (text) => text.replace(/(id="accessor">\n)[^]*(?=^ {2}\/\/<\/)/m, "$1")],
  ["a merge conflict", (text) => text.replace("    return this.n;\n", "<<<<<<< ours\na\n=======\nb\n>>>>>>> theirs\n")],
  ["a wrong checksum on current code", (text) => text.replace(/1:\w{8}/, "1:00000000")],
])("%s loses nothing, and is put right", (_, damage) => {
  const made = summed();
  const clean = made.read();
  made.write("a.ts", damage(clean));
  expect(made.generate().read()).toBe(clean);
});

test("current regions get checksums when they are turned on, in each spelling", () => {
  const made = project({
    "a.ts": "// @geci builder\nexport class A {\n  n: number = 1;\n}\n",
    "a.md": '<!-- <editor-fold id="snippet" from="a.ts#A.n"> -->\n<!-- </editor-fold> -->\n',
  });
  const source = ["*.ts", "*.md"];
  made.generate({ source, markers: "region" }).generate({ source, checksum: true });
  expect(made.read().match(/\/\/#endregion checksum="1:\w{8}"\n/g)).toHaveLength(3);
  expect(made.read("a.md")).toMatch(/<!-- <\/editor-fold> checksum="1:\w{8}" -->\n$/);
  made.write("a.md", made.read("a.md").replace("= 1", "= 2"));
  expect(places(made.refuse({ source }))).toEqual(["a.md:1:1 edited-region"]);
});

// Users have these in their files. If a new compiler changes one, map its tree back: do not change the expectation.
test("stored checksums stay valid", () => {
  const statements = `/** Doc. */ export interface I<in T = keyof U> extends J { readonly "a-b"?: A | (B & C)[]; m<const K>(this: I, ...r: [x?: 1]): asserts this is I }
    export function f({ a, b: [c] = [] }: import("./x.js").T, d?: typeof a): unknown { const e = a?.b ?? -c!; let g = \`t\${e}\`;
      for (const h of [1n, /x/gi]) if (!h && g) continue; else throw new Error(); try { return { ...a, [e]: () => g as never }; } finally { g += 1; } }`;
  const members =
    "private static override readonly x: number = 1; get #y(): this { return this; } constructor(v: V) { super(v); }";
  const sums = [
    [statements, "module"],
    [members, "class"],
    ["| a | b |\n| - | - |\n\n```ts\nf(1)\n```", "markdown"],
  ].map(([text, placement]) => checksumOf(parseFragment(text, placement, "a.ts")));
  expect(sums).toMatchInlineSnapshot(`
    [
      "1:cddbb145",
      "1:45dd030d",
      "1:588d9445",
    ]
  `);
});
