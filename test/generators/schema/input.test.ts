import { STRICT } from "../../support/compiler.js";
import { PROBLEMS, withProblems } from "../../support/problems.js";
import { scenarios } from "../../support/state/scenarios.js";

const FORMATS = ["email", "uri", "uuid", "date", "time", "date-time", "ipv4", "ipv6"];

scenarios(
  withProblems({
    "parse throws every problem and no value": `
      /** @geci schema */
      export interface A {
        /** @format email */
        email: string;
        inner: { n: number; at: Date; mode: "a" | "b" };
      }
      let error: unknown;
      try { aSchema.parse({ inner: { mode: "secret", at: "secret", n: "secret" }, email: "secret" }); } catch (thrown) { error = thrown; }
      const { message, issues, stack } = error as TypeError & { issues: { path: string[] }[] };
      expect(error instanceof TypeError).toBe(true);
      expect(issues.map(({ path }) => path.join("."))).toEqual(["email", "inner.n", "inner.at", "inner.mode"]);
      expect(message.split("\\n")).toHaveLength(4);
      expect(stack).toContain(" at ");
      expect(message + JSON.stringify(issues)).not.toContain("secret");`,
    "the mapper's errors keep their stack beside a schema": `
      /** @geci schema
       * @geci mapper */
      export interface A { n: number }
      expect(paths(aSchema, {})).toEqual(["n"]);
      let stack: unknown;
      try { aFromMap({}); } catch (error) { stack = (error as Error).stack; }
      expect(stack).toContain("aFromMap");`,
    "at most 100 problems": `
      /** @geci schema unknownKeys="error" */
      export interface A { grid?: number[][]; table?: Record<string, number> }
      const many = Array.from({ length: 100_000 }, () => "x");
      const table = Object.fromEntries(many.map((text, index) => ["k" + index, text]));
      for (const value of [{ grid: [many] }, { grid: many.map(() => ["x", "x", "x"]) }, { table }, table, { grid: [new Array(1e9)] }])
        expect(paths(aSchema, value)).toHaveLength(100);`,
    "deep and cyclic input": `
      /** @geci schema */
      export interface Tree {
        /** @minimum 0 */
        n: number;
        /** @uniqueItems */
        twins?: unknown[];
        kids: Tree[];
      }
      /** @geci schema */
      export class Link { next?: Link; other?: Link; }
      const nested = (depth: number, leaf: object): object => Array.from({ length: depth }).reduce<object>((inner) => ({ n: 1, kids: [inner], next: inner }), leaf);
      const ring: Record<string, unknown> = { n: 1 };
      Object.assign(ring, { kids: [ring, ring], next: ring, other: ring });
      expect(paths(treeSchema, nested(300, { n: 1, kids: [] }))).toEqual([]);
      expect(paths(treeSchema, nested(300, { n: -1, kids: [] }))).toEqual(["kids.0.".repeat(300) + "n"]);
      for (const schema of [treeSchema, Link.schema]) {
        expect(problems(schema, nested(50_000, {})).join()).toContain("too deep");
        expect(paths(schema, ring).length).toBeLessThanOrEqual(100);
        for (const value of [undefined, null, 1, [], new Map(), Symbol()]) expect(paths(schema, value)).toEqual([""]);
      }
      expect(paths(treeSchema, { n: 1, kids: [], twins: [ring, ring] })).toHaveLength(1);
      expect(paths(treeSchema, { get n(): never { throw new Error("no"); } })).not.toEqual([]);`,
    "a recursive union takes linear time": `
      /** @geci schema */
      export type Node = { a: Node; x?: number } | { a: Node; y?: string } | { end: true };
      const nested = (leaf: object): object => Array.from({ length: 60 }).reduce<object>((a) => ({ a }), leaf);
      expect(paths(nodeSchema, nested({ end: true }))).toEqual([]);
      expect(paths(nodeSchema, nested({ end: 1 }))).toHaveLength(1);`,
    "no format backtracks": `
      /** @geci schema */
      export interface A {
        ${FORMATS.map((format) => `/** @format ${format} */\n"${format}"?: string;`).join("\n")}
      }
      const start = Date.now();
      for (const head of ["", "a@", "a://", '"', "a@[", "a://[", "00:00:00."]) for (const part of ["a", "a.", "a-", "-", ":", "1", "@", "]", "%", "/"]) {
        const text = head + part.repeat(50_000) + "\\n";
        expect(paths(aSchema, Object.fromEntries(${JSON.stringify(FORMATS)}.map((key) => [key, text])))).toHaveLength(8);
      }
      expect(Date.now() - start).toBeLessThan(10_000);`,
    "coerce from a query, a form and the environment": `
      enum Level { Low, High }
      /** @geci schema coerce */
      export interface Query {
        /** @integer @default 1 */
        page: number;
        all?: boolean;
        ids: number[];
        tags?: string[];
        text?: string;
        since?: Date;
        level?: Level;
        size?: 10 | 20 | "all";
        big?: bigint;
      }
      /** @geci schema coerce keys="upper" */
      export class Settings { dbPort: number = 5432; debug: boolean = false; }
      expect(querySchema.parse(new URLSearchParams("page=&all=YES&ids=1&ids=+2+&tags=a&text=&since=&level=1&size=20&big=+7+")))
        .toStrictEqual({ page: 1, all: true, ids: [1, 2], tags: ["a"], text: "", level: 1, size: 20, big: 7n });
      const form = new FormData();
      form.set("all", "off");
      form.set("__proto__", "x");
      expect(querySchema.parse(form)).toStrictEqual({ page: 1, all: false, ids: [] });
      form.set("text", new Blob(["x"]));
      expect(paths(querySchema, form)).toEqual(["text"]);
      for (const page of ["0x10", "1,5", "Infinity", " ", "1e999", ["1", "2"]]) expect(paths(querySchema, { page })).toEqual(["page"]);
      expect(querySchema.parse({ page: 2, ids: 3, size: "all" })).toStrictEqual({ page: 2, ids: [3], size: "all" });
      const { env } = (globalThis as unknown as { process: { env: Record<string, string> } }).process;
      env["DB_PORT"] = "80";
      const { dbPort } = Settings.schema.parse(env);
      delete env["DB_PORT"];
      expect(dbPort).toBe(80);`,
    "coerce reaches records and nested objects": `
      /** @geci schema coerce */
      export interface A { range: { from: number }; counts: Record<string, number>; pair: [number, boolean] }
      /** @geci schema coerce */
      export type Counts = Record<string, number>;
      /** @geci schema coerce */
      export type Action = { kind: "add"; count: number } | { kind: "clear" };
      expect(actionSchema.parse(new URLSearchParams("kind=add&count=2"))).toEqual({ kind: "add", count: 2 });
      expect(countsSchema.parse(new URLSearchParams("a=1"))).toEqual({ a: 1 });
      expect(aSchema.parse({ range: { from: "1" }, counts: { a: "2" }, pair: ["3", "no"] })).toEqual({ range: { from: 1 }, counts: { a: 2 }, pair: [3, false] });`,
    "null as absent": `
      /** @geci schema nulls="absent" */
      export interface A {
        a?: string;
        b: string | null;
        /** @default 1 */
        c: number;
        d: { e?: number };
      }
      expect(aSchema.parse({ a: null, b: null, c: null, d: { e: null } } satisfies AInput)).toStrictEqual({ b: null, c: 1, d: {} });
      expect(paths(aSchema, { b: null, d: null })).toEqual(["d"]);`,
    "JSON Schema for each target": `
      /** A node.
       * @geci schema jsonSchema */
      export interface Node {
        /** Its weight.
         * @exclusiveMinimum 0 @default 1 */
        weight: number;
        next: Node | null;
      }
      const { input, output } = nodeSchema["~standard"].jsonSchema;
      expect(input({ target: "draft-2020-12" })).toMatchObject({ description: "A node.", required: ["next"], $defs: { Node: {} },
        properties: { weight: { description: "Its weight.", exclusiveMinimum: 0, default: 1 } } });
      expect(output({ target: "draft-07" })).toMatchObject({ required: ["weight", "next"], definitions: { Node: {} } });
      expect(input({ target: "openapi-3.0" })).toMatchObject({ properties: { weight: { minimum: 0, exclusiveMinimum: true } } });
      expect(() => input({ target: "draft-04" })).toThrow("draft-04");`,
  }),
  { ...STRICT, lib: ["es2022", "dom"] },
  PROBLEMS,
);
