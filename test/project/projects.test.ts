import { expect, test } from "vitest";
import { tsc } from "../support/compiler.js";
import { code, places, project } from "../support/project.js";

const BASE = '/** @geci ctor staticName="of" */\nexport class Base {\n  id = 1;\n}\n';
const config = (options, references = []) => ({
  compilerOptions: {
    composite: true,
    module: "nodenext",
    lib: ["es2022"],
    skipLibCheck: true,
    outDir: "dist",
    ...options,
  },
  references: references.map((path) => ({ path })),
});

test("a file that a tsconfig only imports has its options", () => {
  const made = project({
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": { compilerOptions: { lib: ["es2018"], noEmit: true }, files: ["main.ts"] },
    "main.ts": 'export * from "./between";',
    "between.ts": 'export const load = () => import("./a");',
    "a.ts": "/** @geci mapper */\nexport class A {\n  lists: Record<string, number[]> = {};\n}\n",
  });
  expect(tsc(made.install("typescript").generate().root, "-p", "tsconfig.app.json")).toBe("");
});

test("files that are hidden from a project do not change its output", () => {
  const sub =
    'import { Base } from "../a.js";\n/** @geci accessor */\nexport class Sub extends Base {\n  private n = [1];\n}\n';
  const made = project({ "a.ts": BASE, ".book/sub.ts": sub, "src/.sub.ts": sub }, null).generate({ source: "a.ts" });
  const alone = made.read();
  expect(made.generate().read()).toBe(alone);
});

test("subclasses in referencing projects count, and what a build strips is not used", () => {
  const made = project({
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "core/tsconfig.json": config({ stripInternal: true }),
    "core/base.ts": BASE,
    "core/engine.ts": code`
      export class Engine {
        /** @internal */
        heat = 0;
        power = 1;
        start(): void;
        /** @internal */
        start(force: boolean): void;
        start(_force?: boolean): void {}
        /** @internal */
        reset(): void {}
      }
    `,
    "middle/tsconfig.json": config({}, ["../core"]),
    "middle/index.ts": 'export { Base as Root } from "../core/base.js";\nexport * from "../core/engine.js";',
    "app/tsconfig.json": config({}, ["../middle"]),
    "app/a.ts": code`
      import { Engine, Root } from "../middle/index.js";
      export class Sub extends Root {}
      export class Car {
        /** @geci delegate */
        private engine: Engine = new Engine();
      }
      /** @geci toString */
      export class Turbo extends Engine {}
    `,
  }).install("typescript");
  made.generate({ root: made.path("core") }).generate();
  expect(made.read("core/base.ts")).toContain("protected constructor");
  expect(made.read("app/a.ts")).toMatch(/start\(\)[^]*power/);
  expect(tsc(made.root, "-b")).toBe("");
});

test("a stripped constructor is not called", () => {
  const made = project({
    "core/tsconfig.json": config({ stripInternal: true }),
    "core/dto.ts": "export class Dto {\n  /** @internal */\n  constructor(readonly id: number) {}\n}\n",
    "app/tsconfig.json": config({}, ["../core"]),
    "app/a.ts": 'import { Dto } from "../core/dto.js";\n/** @geci mapper to="Dto" */\nexport class A {\n  id = 1;\n}\n',
  });
  const errors = made.refuse();
  expect([places(errors).length, errors[0].message]).toEqual([1, expect.stringContaining("stripInternal")]);
});
