// Types and frameworks that were written with no thought of this project.
import fs from "node:fs";
import { parse } from "acorn";
import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, project, region, REPOSITORY } from "../../support/project.js";

const forType = (name, from, options = "") =>
  `import type { ${name} } from "${from}";\n\n${region("mapper", `for="${name}"${options}`, "")}`;

test("estree's Program reads what acorn makes of real files", () => {
  const made = project(forType("Program", "estree", " schema"))
    .install("@types/estree")
    .generate();
  expect(made.read().match(/^function readIdentifier\w*\(/gm).length).toBeLessThan(4);
  const { programFromMap, programToMap, programSchema } = made.run('export * from "./a.js";');
  const modern =
    "class A { static #a = /x/gu; static { b?.(...[1n, , `c${d}`]); } }\nexport default async function* () { 'use strict'; }";
  const files = ["acorn/dist/acorn.mjs", "chalk/source/index.js", "commander/lib/command.js"];
  for (const text of [modern, ...files.map((name) => fs.readFileSync(`${REPOSITORY}/node_modules/${name}`, "utf8"))]) {
    const tree = parse(text, { ecmaVersion: "latest", sourceType: "module" });
    const program = programFromMap(tree);
    // The types leave out these, which acorn adds.
    const shown = (value) =>
      JSON.stringify(value, (key, held) => {
        if (["start", "end", "directive"].includes(key) || (["expression", "id"].includes(key) && !held?.type))
          return undefined;
        if (typeof held === "bigint" || held instanceof RegExp) return String(held);
        return held?.type ? Object.fromEntries(Object.entries(held).sort(([a], [b]) => a.localeCompare(b))) : held;
      });
    expect(shown(program) === shown(tree)).toBe(true);
    expect(shown(programFromMap(JSON.parse(JSON.stringify(programToMap(program))))) === shown(tree)).toBe(true);
  }
  const broken = parse("a + b; c;", { ecmaVersion: "latest" });
  broken.body[0].expression.operator = "plus";
  broken.body[1].expression.name = 1;
  expect(() => programFromMap(broken)).toThrow('"body[0].expression.operator"');
  expect(programSchema["~standard"].validate(broken).issues.map(({ path }) => path.at(-1))).toEqual([
    "operator",
    "name",
  ]);
});

test("geojson's FeatureCollection reads every kind of geometry", () => {
  const made = project(forType("FeatureCollection", "geojson")).install("@types/geojson").generate();
  const { featureCollectionFromMap, featureCollectionToMap } = made.run('export * from "./a.js";');
  const line = [
    [0, 0],
    [1, 1, 5],
  ];
  const shapes = Object.entries({
    ...{ Point: [0, 0], MultiPoint: line, LineString: line },
    ...{ MultiLineString: [line], Polygon: [line], MultiPolygon: [[line]] },
  }).map(([type, coordinates]) => ({ type, coordinates }));
  const collection = (geometries) => ({
    type: "FeatureCollection",
    bbox: [0, 0, 0, 1, 1, 5],
    features: geometries.map((geometry, id) => ({
      type: "Feature",
      id,
      geometry,
      properties: id ? { any: [id] } : null,
    })),
  });
  const all = collection([...shapes, { type: "GeometryCollection", geometries: shapes, bbox: [0, 0, 1, 1] }]);
  expect(featureCollectionToMap(featureCollectionFromMap(all))).toStrictEqual(all);
  expect(() => featureCollectionFromMap(collection([{ type: "Polygon", coordinates: line }]))).toThrow(
    '"features[0].geometry.coordinates[0][0]": expected an array',
  );
  expect(() => featureCollectionFromMap({ ...all, bbox: [0, 0, 1, 1, 1] })).toThrow('"bbox');
});

test("a schema validates a Hono route and a tRPC procedure, and gives the handlers their types", async () => {
  const made = project(
    code`
    /** @geci mapper schema */
    export class Signup {
      born?: Date;
      constructor(readonly email: string) {}
      domain(): string { return this.email.replace(/.*@/, ""); }
    }
    /** @geci mapper schema */
    export interface Query { since: Date; page?: number }
  `,
    { ...STRICT, declaration: false, lib: ["es2022", "dom"] },
  );
  for (const name of ["hono", "@hono/standard-validator", "@trpc/server"]) made.install(name);
  const { post, caller } = made.generate().run(`
    import { sValidator } from "@hono/standard-validator";
    import { initTRPC } from "@trpc/server";
    import { Hono } from "hono";
    import { querySchema, Signup } from "./a.js";
    const app = new Hono().post("/", sValidator("json", Signup), (c) => {
      // @ts-expect-error: a Signup has no such field
      never(() => c.req.valid("json").name);
      return c.text(c.req.valid("json").domain());
    });
    export const post = (body: unknown) =>
      app.request("/", { method: "POST", body: JSON.stringify(body), headers: { "content-type": "application/json" } });
    const t = initTRPC.create();
    const router = t.router({
      year: t.procedure.input(querySchema).query(({ input }) => input.since.getUTCFullYear()),
      domain: t.procedure.input(Signup).mutation(({ input }) => input.domain()),
    });
    export const caller = router.createCaller({});
    never((): Promise<number> => caller.year({ since: "2020-01-01" }));
    // @ts-expect-error: a caller sends the date as text
    never(() => caller.year({ since: new Date() }));`);
  expect(await (await post({ email: "a@example.test" })).text()).toBe("example.test");
  const refused = await post({ born: "soon" });
  expect([refused.status, (await refused.json()).error.map(({ path }) => path)]).toEqual([400, [["born"], ["email"]]]);
  expect([await caller.year({ since: "2020-06-01" }), await caller.domain({ email: "a@b" })]).toEqual([2020, "b"]);
  await expect(caller.year({ since: 1 })).rejects.toMatchObject({ code: "BAD_REQUEST" });
});
