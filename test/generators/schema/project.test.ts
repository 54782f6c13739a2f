import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { places, project } from "../../support/project.js";

const WRONG = [
  ["@minimum 1", "string"],
  ["@minLength 1", "number[]"],
  ["@minItems 1", "string"],
  ["@format email", "{ a: string }"],
  ["@minimum one", "number"],
  ["@maxLength -1", "string"],
  ["@multipleOf 0", "number"],
  ["@integer 3", "number"],
  ["@pattern (", "string"],
  ["@format emial", "string"],
  ["@minimun 1", "number"],
  ["@maxlength 1", "string"],
  ["@default nope", "string"],
  ["@default 1", "string"],
  ['@default "c"', '"a" | "b"'],
  ["@default 0 @minimum 1", "number"],
  ['@default {"a": "x"}', "Record<string, number>"],
  ["@default [1, 2]", "[number]"],
  ["@check missing", "string"],
  ["@check isEven", "string"],
];

test("each wrong rule is an error at its tag", () => {
  const fields = WRONG.map(([tag, type], index) => `  /** ${tag} */\n  f${index}: ${type};\n`).join("");
  const source = `/** @geci schema */\nexport interface A {\n${fields}}\nexport const isEven = (n: number): boolean => n % 2 === 0;\n`;
  const expected = WRONG.map((_, index) => `a.ts:${3 + 2 * index}:7 bad-rule`);
  expect(places(project(source).refuse()).sort()).toEqual(expected.sort());
});

test("ordinary tags, and a package's wrong ones, are passed over", () => {
  project({
    "node_modules/lib/package.json": { name: "lib", types: "index.d.ts" },
    "node_modules/lib/index.d.ts": `export interface Lib {
      /** @default the current time @minimun 1 @format int32 @maximum 5 */
      n: number;
    }`,
    "a.ts": `import type { Lib } from "lib";
      /** @geci schema */
      export interface A extends Lib {
        /** @deprecated @see other @defaultValue 1 @example 1 @since 2 @internal @remarks x */
        m?: number;
      }`,
  }).generate().run(`
    import { aSchema } from "./a.js";
    expect(aSchema.parse({ n: 5 })).toEqual({ n: 5 });
    for (const value of [{}, { n: 6 }]) expect(() => aSchema.parse(value)).toThrow('"n"');`);
});

const PARTS = `/** @maxLength 5 */
export type Name = string;
export interface Base {
  /** @minimum 1 */
  id: number;
}
`;

test.each([
  ["@maxLength 5", "@maxLength 6"],
  ["@minimum 1", "@minimum 2"],
  ["/** @maxLength 5 */", ""],
  ["export interface Base", "export const ok = (_: Base): boolean => true;\n/** @check ok */\nexport interface Base"],
])("an edit of %s in another file makes a cached check stale", (before, after) => {
  const scratch = project({
    "parts.ts": PARTS,
    "a.ts": `import type { Base, Name } from "./parts.js";\n/** @geci schema */\nexport interface A extends Base { id: number; names: Name[] }\n`,
  }).generate();
  const isStale = () => scratch.geci({ cache: true }).generate({ write: false });
  expect([isStale(), isStale()]).toEqual([false, false]);
  scratch.write("parts.ts", PARTS.replace(before, after));
  expect(isStale()).toBe(true);
});

test.each([{}, { helpers: "geci-helpers.ts" }])("with isolatedDeclarations, and only what is used (%o)", (config) => {
  const scratch = project({
    "line.ts": `/** @geci schema jsonSchema */\nexport class Line {\n  /** @format uuid */\n  id: string = "";\n}\n`,
    "a.ts": `import type { Line } from "./line.js";
/** @geci schema jsonSchema */
export interface Order { lines: Line[]; at?: Date; level: Level }
/** @geci cases */
export type Level = "low" | "high";
//<editor-fold id="sample" for="Order">
//</editor-fold>
`,
  }).generate(config);
  scratch.install("@standard-schema/spec").run(`
    import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
    import { orderSchema, type Order, type OrderInput } from "./a.js";
    const typed: StandardSchemaV1<OrderInput, Order> & StandardJSONSchemaV1<OrderInput, Order> = orderSchema;
    expect(typed["~standard"].validate({ lines: [{ id: "x" }], level: "low" })).toMatchObject({ issues: [{ path: ["lines", 0, "id"] }] });`);
  expect(scratch.read(config.helpers ?? "line.ts")).toContain("isUuid");
  expect(scratch.read(config.helpers ?? "line.ts")).not.toMatch(/isEmail|toMap|writeDate/);
});

test("Hono checks a query and a form, and tRPC an input", async () => {
  const scratch = project(
    `/** @geci schema coerce */
    export interface Search {
      /** @integer @minimum 1 @default 1 */
      page: number;
      tags: string[];
    }
    /** @geci schema */
    export class Signup {
      /** @format email */
      email: string = "";
      born?: Date;
    }`,
    { ...STRICT, lib: ["esnext", "dom"] },
  );
  for (const name of ["hono", "@hono/standard-validator", "@standard-schema/spec", "@trpc/server"])
    scratch.install(name);
  const { app, caller } = scratch.generate().run(`
    import { sValidator } from "@hono/standard-validator";
    import { initTRPC } from "@trpc/server";
    import { Hono } from "hono";
    import { searchSchema, Signup } from "./a.js";
    export const app: Hono = new Hono()
      .get("/", sValidator("query", searchSchema), (c) => c.json([c.req.valid("query").page + 1, c.req.valid("query").tags]))
      .post("/", async (c) => c.json(searchSchema.parse(await c.req.formData())));
    const t = initTRPC.create();
    const router = t.router({ join: t.procedure.input(Signup.schema).mutation(({ input }) => input.born?.getUTCFullYear()) });
    const typed = t.createCallerFactory(router)({});
    never(() => typed.join({ born: "2000-01-01" }));
    // @ts-expect-error: a client sends a date as text
    never(() => typed.join({ born: new Date() }));
    export const caller: unknown = typed;`);
  expect(await (await app.request("/?page=2&tags=a&tags=b")).json()).toEqual([3, ["a", "b"]]);
  expect((await app.request("/?page=0")).status).toBe(400);
  const body = new FormData();
  body.set("tags", "a");
  expect(await (await app.request("/", { method: "POST", body })).json()).toEqual({ page: 1, tags: ["a"] });
  expect(await caller.join({ born: "2000-01-01" })).toBe(2000);
  await expect(caller.join({ email: "x" })).rejects.toMatchObject({ code: "BAD_REQUEST" });
});
