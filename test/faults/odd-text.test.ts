import { expect, test } from "vitest";
import { command } from "../support/command.js";
import { STRICT } from "../support/compiler.js";
import { project } from "../support/project.js";

const NAMES = [
  'a"b',
  "c'd",
  "e`f",
  "g${h}",
  "i*/j",
  "k\\l",
  "m\nn",
  "o\u2028p",
  "q$&r",
  '//<editor-fold id="accessor">s',
  "//</editor-fold>t",
  "Map u",
];
const DOC = '/** "q" \'q\' `t` ${x} *\\/ $& //</editor-fold>\n * //<editor-fold id="accessor">\n//#endregion\n */';

test.each(["accessor builder cloner equals toString fields mapper", "record mapper", "data"])(
  "odd names and docs stay text under %s",
  (generators) => {
    const tags = generators.split(" ");
    const fields = NAMES.map(
      (name, n) => `${DOC}\n  ${tags.includes("record") ? "readonly " : ""}${JSON.stringify(name)}: number = ${n};`,
    );
    const made = project(
      `${tags.map((tag) => `// @geci ${tag}\n`).join("")}export class A {\n${fields.join("\n")}\n}
    // @geci delegate methods="!name ~ /^(toString|with)/"
    export class Wrapper { readonly a: A = new A(); }
    // @geci mapper unknownKeys="error"
    export class Nested { inner?: { ${NAMES.map((name) => `${JSON.stringify(name)}: ${JSON.stringify(name)}`).join("; ")} }; }`,
      STRICT,
    ).generate();
    const { A, Nested, Wrapper } = made.run('export * from "./a.js";');
    const values = Object.fromEntries(NAMES.map((name, n) => [name, n]));
    expect(String(new A())).toBe(`A(${NAMES.map((name, n) => `${name}=${n}`).join(", ")})`);
    expect(NAMES.map((name) => new Wrapper()[name])).toEqual(Object.values(values));
    const inner = Object.fromEntries(NAMES.map((name) => [name, name]));
    expect(Nested.fromMap({ inner }).toMap()).toEqual({ inner });
    for (const name of NAMES)
      expect(() => Nested.fromMap({ inner: { ...inner, [name]: 1 } })).toThrow(`Invalid "inner.${name}": `);
    if (tags.includes("mapper")) expect(A.fromMap(values).toMap()).toEqual(values);
  },
);

test("odd options stay text", () => {
  const as = "'`${x}\\ //</editor-fold>";
  const { A } = project(
    `// @geci toString\n// @geci mapper\nexport class A {\n// @geci toString as="${as} */"\n// @geci mapper as="${as} */"\nn: number = 1;\n}`,
  )
    .generate()
    .run('export * from "./a.js";');
  expect([String(new A()), new A().toMap()]).toEqual([`A(${as} */=1)`, { [`${as} */`]: 1 }]);
});

test("odd text stays text in the JSON and the annotations", async () => {
  const name = 'x"`${y}%0A\n::error::z\r';
  const made = project({
    "a: b,%c.ts": `// @geci mapper\nexport class A { ${JSON.stringify(name)}: symbol = Symbol(); }`,
    "b.ts": `// @geci toString\nexport class B { ${JSON.stringify(name)} = 1; }`,
  });
  const { diagnostics, changes } = JSON.parse((await command(made, ["check", "--reporter", "json"])).stdout);
  expect([diagnostics[0].path, diagnostics[0].message.includes(name), changes.length]).toEqual(["a: b,%c.ts", true, 1]);
  const lines = (await command(made, ["check", "--reporter", "github"])).stdout.trimEnd().split(/[\r\n]/);
  expect(lines).toEqual([
    expect.stringMatching(/^::error file=a%3A b%2C%25c\.ts,line=2/),
    expect.stringMatching(/^::error file=b\.ts,/),
  ]);
  expect(decodeURIComponent(lines[0])).toContain(name);
});
