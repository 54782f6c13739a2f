import { expect, test } from "vitest";
import { STRICT } from "../support/compiler.js";
import { project } from "../support/project.js";

const tagged = (name, tag = "equals") => `// @geci ${tag}\nexport class ${name} {\n  n: number = 1;\n}\n`;
const blames = (errors) =>
  errors.map(({ path, code, message }) => `${path} ${code} ${/would break \S*?([\w.]+:\d+)/.exec(message)?.[1]}`);

const USES = [
  "class S extends X { constructor(private equals: number) { super(); } }",
  "class S extends X { private equals(): boolean { return true; } }",
  "class S extends X { override equals(): string { return ''; } }",
  "const S = class extends X { equals = 1; };",
  "const mix = <T extends new (...a: any[]) => object>(B: T) => class extends B {}; class S extends mix(X) { equals = 1; }",
  "const x: X = { n: 1 };",
  'const x: Omit<X, "n"> = {};',
  "const x: Partial<X> = { n: 1, ...{ equals: 1 } };",
  "const x: X = { ...new X() };",
  "const make: new () => X = class { n = 1; };",
  "interface I extends X { equals: string }",
  "class Double implements X { n = 2; }",
];

test("each broken use is named, and blamed on its own class", () => {
  const files = {
    ...Object.fromEntries(USES.map((_, i) => [`c${i}.ts`, tagged(`C${i}`)])),
    ...Object.fromEntries(USES.map((use, i) => [`u${i}.ts`, `import { C${i} as X } from "./all.js";\n${use}`])),
    "all.ts": [...USES.keys(), "-fine"].map((i) => `export * from "./c${i}.js";`).join("\n"),
    "c-fine.ts": tagged("Fine"),
  };
  const made = project(files, STRICT);
  const geci = made.geci();
  expect(() => geci.generate()).toThrow();
  expect(blames(geci.result.diagnostics).sort()).toEqual(
    USES.map((_, i) => `c${i}.ts breaks-callers u${i}.ts:2`).sort(),
  );
  expect(made.read("c-fine.ts")).toContain("equals(");
});

test("the static side, a global type, a use in the same file, and two causes of one error", () => {
  const files = {
    "a.ts": tagged("A", "builder"),
    "b.ts": tagged("B"),
    "c.ts": tagged("C", "accessor"),
    "d.ts": tagged("D"),
    "e.ts": `${tagged("E")}export const e: E = { n: 1 };\n`,
    "both.ts": 'import type { B } from "./b.js";\nimport type { C } from "./c.js";\nconst x: B & C = { n: 1 };',
    "global.d.ts": 'type Shape = import("./d.js").D;',
    "far.ts": "export const d: Shape = { n: 1 };",
    "sub.ts": 'import { A } from "./a.js";\nclass S extends A { static builder = 1; }',
  };
  expect(blames(project(files, STRICT).refuse())).toEqual([
    "a.ts breaks-callers sub.ts:2",
    "b.ts breaks-callers both.ts:3",
    "c.ts breaks-callers both.ts:3",
    "d.ts breaks-callers far.ts:1",
    "e.ts breaks-callers e.ts:5",
  ]);
});

test("errors that were there, that are mended, or that come from a changed member do not count", () => {
  const made = project({ "a.ts": "// @geci ctor\n// @geci accessor\nexport class A {\n  n: number;\n}\n" }, STRICT);
  made.generate().write("a.ts", made.read().replace("n: number;", "n: number;\n  m: number;"));
  made.write(
    "b.ts",
    `import { A } from "./a.js";
    const old: string = 1;
    const reworded: A = {};
    new A(1).getN();
    const uncovered: string = new A(1, 2).getM();`,
  );
  expect(made.generate().read()).toContain("getM");
});

test("an error that was there does not hide a new one beside it", () => {
  const use = 'import type { A } from "./a.js";\nconst both: [string, A] = [1, { n: 1 }];';
  expect(blames(project({ "a.ts": tagged("A"), "b.ts": use }).refuse())).toEqual(["a.ts breaks-callers b.ts:2"]);
});

test("a project that references the class's own is checked too", () => {
  const files = {
    "tsconfig.json": { files: [], references: [{ path: "core" }, { path: "app" }] },
    "core/tsconfig.json": { compilerOptions: { ...STRICT, composite: true, noEmit: false, outDir: "dist" } },
    "core/a.ts": tagged("A"),
    "app/tsconfig.json": { compilerOptions: STRICT, references: [{ path: "../core" }] },
    "app/b.ts": 'import type { A } from "../core/a.js";\nexport const a: A = { n: 1 };',
  };
  expect(blames(project(files).refuse())).toEqual(["core/a.ts breaks-callers b.ts:2"]);
});

test("an error whose message lists the new members is blamed on the generator that causes it", () => {
  const use = 'import type { A } from "./a.js";\nexport const keys: { [Key in keyof A]: unknown } = { n: 1 };';
  const errors = project({ "a.ts": `// @geci equals\n${tagged("A", "toString")}`, "b.ts": use }, STRICT).refuse();
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining("that equals would add")]);
});
