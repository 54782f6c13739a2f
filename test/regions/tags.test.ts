import { expect, test } from "vitest";
import { accessor, defineGenerator } from "../../src/index.js";
import { code, marked, places, project, region } from "../support/project.js";

const BODY = "class A {\n  n: number = 1;\n}\n";
const generated = (text) => text.match(/[gs]etN/g) ?? [];

test.each([
  '/** @geci accessor only="getter" */\n',
  "/** A thing. @geci accessor only=getter @public */\n",
  "/**\n * A thing.\n *\n * @geci other\n * @geci accessor only='getter'\n */\n",
  "//@geci accessor only=getter\n\n",
  "/* @geci accessor only=getter */ ",
  `// @Geci("accessor only='getter'")\n`,
  `// @Geci("accessor only=\\"getter\\"")\n`,
  "// @geci accessor only=getter\n@sealed\n",
  "@sealed\n// @geci accessor only=getter\n",
  "/** @internal */ // @geci accessor only=getter\n",
  "const n = 1;\n/** @internal */ // @geci accessor only=getter\n",
])("%j is a tag", (tag) => {
  expect(
    generated(
      project(tag + BODY)
        .generate()
        .read(),
    ),
  ).toEqual(["getN"]);
});

test.each([
  "/** Write `@geci accessor` or ` @geci accessor ` above it. */\n",
  "/**\n * ```\n * @geci accessor\n * ```\n * // @geci accessor\n */\n",
  "// /** @geci accessor */\n",
  "// see @geci accessor\n",
  "// @geci/accessor\n",
  'const s = "// @geci accessor";\n',
])("%j is not a tag", (text) => {
  expect(
    project({ "a.ts": text + BODY, "b.ts": marked() })
      .generate()
      .read(),
  ).toBe(text + BODY);
});

test.each([
  ["// @geci accessor\nconst n = 1;\n", "1:4 misplaced-tag"],
  ["class A {\n  n = 1;\n  // @geci accessor\n}\n", "3:6 misplaced-tag"],
  [`/** @geci */\n${BODY}`, "1:5 malformed-tag"],
  [`/** @geci accessor only="getter */\n${BODY}`, "1:20 malformed-option"],
  [`// @geci accessor only=getter\n// @geci accessor only=setter\n${BODY}`, "2:19 malformed-tag"],
  ["// @geci accessor\nclass A {\n  /** @geci skip */\n  password = 1;\n}\n", "3:7 malformed-tag"],
  [`/**\n * @geci accessor\n *   only="getter"\n */\n${BODY}`, "3:6 malformed-tag"],
  ["/** @geci accessor */\ninterface A {}\n", "1:5 wrong-target"],
  ["/** @geci accessor */\ndeclare class A {}\n", "1:5 wrong-target"],
])("%j is an error", (source, place) => {
  expect(places(project(source).refuse())).toEqual([`a.ts:${place}`]);
});

test.each([
  ["class A {\n  n?: 1;\n}", "class A {\n  n?: 1;\n\n  OPEN\n  ok?: 1;\n  CLOSE\n}"],
  ["class A {\n  n?: 1;\n\n}", "class A {\n  n?: 1;\n\n  OPEN\n  ok?: 1;\n  CLOSE\n}"],
  ["class A {}\n", "class A {\n  OPEN\n  ok?: 1;\n  CLOSE\n}\n"],
  ["class A { n?: 1; } // end\n", "class A { n?: 1; \n\n  OPEN\n  ok?: 1;\n  CLOSE\n} // end\n"],
  ["interface A {} // end", "interface A {} // end\n\nOPEN\ntype Ok = 1;\nCLOSE"],
  ["type A = {}; f();\n", "type A = {};\n\nOPEN\ntype Ok = 1;\nCLOSE\n f();\n"],
  [
    "function A(): void;\nfunction A() {}\nf();\n",
    "function A(): void;\nfunction A() {}\n\nOPEN\ntype Ok = 1;\nCLOSE\nf();\n",
  ],
])("a region is created in or after %j", (before, after) => {
  const ok = defineGenerator({
    name: "ok",
    generate: ({ region }) => (region.placement === "class" ? "ok?: 1;" : "type Ok = 1;"),
  });
  const open = `//#region geci:ok${before.startsWith("class") ? "" : ' for="A"'}`;
  const text = project(`// @geci ok\n${before}`)
    .generate({ generators: [ok()], markers: "region" })
    .read();
  expect(text).toBe(`// @geci ok\n${after.replace("OPEN", open).replace("CLOSE", "//#endregion")}`);
});

test("a tagged method is a target, and an id gives a tag its own region", () => {
  const name = defineGenerator({
    name: "name",
    options: { as: "" },
    generate: ({ target, options }) => `${options.as} = "${target.kind} ${target.name}";`,
  });
  const source = code`
    // @geci name as=one
    // @geci name id=second as=two
    export class A {
      /** @geci name as=three */
      save(): void {}
    }
  `;
  const made = project(source).generate({ generators: [name()] });
  expect(made.read().match(/<editor-fold.*/g)).toEqual([
    '<editor-fold id="name">',
    '<editor-fold id="second" generator="name">',
    '<editor-fold id="name" for="save">',
  ]);
  made.run(
    'import { A } from "./a.js"; expect({ ...new A() }).toEqual({ one: "class A", two: "class A", three: "method save" });',
  );
});

test("a module-level accessor region with for puts the members in the class", () => {
  const source = `export ${BODY}${region("accessor", 'for="A" only="getter"', "")}`;
  expect(generated(project(source).generate().read())).toEqual(["getN"]);
});

test("a field tag for a generator that is not on draws a warning", () => {
  const other = defineGenerator({ name: "other", generate: () => "" });
  const source = "class A {\n  /** @geci other */\n  n = 1;\n  /** @geci accessor skip */\n  m = 1;\n}\n";
  const made = project({ "a.ts": source, "b.ts": marked() }).generate({ generators: [accessor(), other()] });
  expect([made.read(), places(made.warnings)]).toEqual([source, ["a.ts:2:7 idle-tag", "a.ts:4:7 idle-tag"]]);
});
