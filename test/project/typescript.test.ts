import { expect, test } from "vitest";
import { COMPILERS, tsc } from "../support/compiler.js";
import { code, project } from "../support/project.js";

const BASE = { strict: true, noEmit: true, types: [], skipLibCheck: true };
const ACCESSOR = '/** @geci accessor */\nexport class A {\n  private name = "";\n  private extra: unknown;\n}\n';
const MORE =
  "/** @geci mapper\n * @geci equals */\nexport class B {\n  lists: Record<string, number[]> = {};\n  extra: unknown;\n}\n";

test.each(COMPILERS)("types are those of %s", (compiler) => {
  const source = code`
    /** @geci accessor */
    export class A {
      private bytes = new Uint8Array(8);
      private keys = new Map<string, number>().keys();
      private copy = [...new Set([1])];
      private buffer = Buffer.from("");
    }
    export class Cache {
      /** @geci delegate */
      readonly map = new Map<string, number>();
    }
    /** @geci mapper
     * @geci equals
     * @geci cloner
     * @geci builder
     * @geci toString */
    export class Scores {
      byName: Record<string, Set<Date>> = {};
      totals = new Map<string, number>();
    }
  `;
  const made = project(source, { ...BASE, module: "nodenext", lib: ["esnext"], types: ["node"] });
  made.install("typescript", compiler).install("@types/node").generate();
  expect(tsc(made.root)).toBe("");
  const isOld = compiler === "typescript-5.4";
  expect(made.read()).toContain(isOld ? "getKeys(): IterableIterator<string> " : "getKeys(): MapIterator<string> ");
  expect(made.read()).toContain(isOld ? "getBuffer(): Buffer " : "getBuffer(): Buffer<ArrayBuffer> ");
  expect(made.read()).toContain("getCopy(): number[] ");
  expect(made.read()).not.toContain("/** Returns");
});

test("a library that only the project's TypeScript has is read", () => {
  const source = "/** @geci accessor */\nexport class A {\n  private sum = Math.sumPrecise([1]);\n}\n";
  const made = project(source, { ...BASE, lib: ["es2026"] })
    .install("typescript", "typescript-7")
    .generate();
  expect([made.warnings, made.read()]).toEqual([[], expect.stringContaining("getSum(): number ")]);
});

test("TypeScript 5 resolves and imports by its own defaults", () => {
  const made = project(
    {
      "package.json": {},
      "node_modules/db/package.json": {
        types: "dist/index.d.ts",
        exports: { ".": "./dist/index.js", "./pool": "./dist/pool.js" },
      },
      "node_modules/db/dist/index.d.ts": 'import { Pool } from "./pool"; export declare function connect(): Pool;',
      "node_modules/db/dist/pool.d.ts": "export declare class Pool { size: number }",
      "node_modules/clock/index.d.ts":
        "declare function clock(): Date; declare namespace clock { const v: 1 } export = clock;",
      "a.ts":
        'import { connect } from "db";\nimport * as clock from "clock";\n/** @geci accessor */\nexport class A {\n  private pool = connect();\n  private at = clock();\n}\n',
    },
    { ...BASE, module: "commonjs", target: "es2021", lib: ["es2021"] },
  );
  expect(tsc(made.install("typescript", "typescript-5.9").generate().root)).toBe("");
});

test.each([
  ["ES5 by default", { lib: undefined }, "typescript-5.9", '"target"'],
  ["ES5 with a new library", { lib: ["es2022"] }, "typescript-5.4", '"target"'],
  ["an old library", { target: "es2020", lib: ["es2015"] }, "typescript", '"lib"'],
])("%s allows accessors, and says what to raise for more", (_, options, compiler, setting) => {
  const made = project(ACCESSOR, { ...BASE, ...options })
    .install("typescript", compiler)
    .generate();
  made.write("b.ts", MORE);
  const errors = made.refuse();
  expect(new Set(errors.map(({ code }) => code))).toEqual(new Set(["too-old"]));
  expect(errors[0].remedy).toContain(setting);
  expect(made.read("b.ts")).toBe(MORE);
});

test("a TypeScript before 5.4 gets what it can compile", () => {
  const files = { "a.ts": ACCESSOR, "node_modules/typescript/package.json": { version: "4.6.4" } };
  const made = project(files, { ...BASE, target: "es2020" }).generate();
  made.write("b.ts", "/** @geci builder */\nexport class B {\n  constructor(readonly id: number) {}\n}\n");
  expect(made.refuse()[0]).toMatchObject({ code: "too-old", remedy: expect.stringContaining("from 4.6.4 to 5.4") });
});
