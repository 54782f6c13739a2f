import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { defineGenerator } from "../../src/index.js";
import { Programs } from "../../src/project/program.js";
import { LOOSEST, STRICT } from "../support/compiler.js";
import { code, marked, places, project } from "../support/project.js";

const tagged = (fields, head = "") => `${head}\n/** @geci accessor only="getter" */\nexport class A {\n${fields}\n}\n`;
const typesIn = (text) => [...text.matchAll(/^\s*get\w+\(\): (.*) \{$/gm)].map((match) => match[1]);
const importsIn = (text) => text.match(/^import type .*/gm);
const DB = "export interface Pool { size: number }\nexport const connect = (): Pool => ({ size: 3 });\n";
const BUNDLER = { ...STRICT, module: "esnext", moduleResolution: "bundler" };

test("written types and plain literals start no checker", () => {
  // A member's first appearance does start it, to look for callers that would break.
  const before = [..."abcde"].map((name) => `${name} = 0;`).join("\n");
  const made = project(tagged(before)).generate();
  const started = vi.spyOn(Programs.prototype, "of");
  const fields = 'a: Array<Missing> = [];\nb = "";\nreadonly c = -1;\nd?: () => void;\ne:\n| 1\n| 2 = 1;';
  made.write("a.ts", made.read().replace(before, fields));
  made.generate();
  expect(typesIn(made.read())).toEqual(["Array<Missing>", "string", "-1", "(() => void) | undefined", "1 | 2"]);
  expect(started).not.toHaveBeenCalled();
});

test("an inferred type is printed whole", () => {
  const keys = Array.from({ length: 60 }, (_, index) => `key${index}`);
  const made = project(
    tagged(
      `a = { ${keys.map((key) => `${key}: 1`)} };\nb = ["größe" as const];\nc = this;\nd = Color.Red;`,
      "export enum Color { Red, Blue }",
    ),
    STRICT,
  ).generate();
  expect(typesIn(made.read())).toEqual([
    `{ ${keys.map((key) => `${key}: number`).join("; ")} }`,
    '"größe"[]',
    "this",
    "Color",
  ]);
  expect(made.compile()).toEqual([]);
});

test.each([
  ["./lib/db.js", STRICT, "./lib/db.js"],
  ["./lib/index.js", STRICT, "./lib/db.js"],
  ["./lib", BUNDLER, "./lib/db"],
  ["./lib/index.ts", { ...STRICT, noEmit: true, allowImportingTsExtensions: true }, "./lib/db.ts"],
  ["@/db", { ...BUNDLER, paths: { "@/*": ["./lib/*"] } }, "@/db"],
])("a file that imports %j names a type that it lacks in the same style", (specifier, options, expected) => {
  const ending = specifier.match(/\.\w+$/)?.[0] ?? "";
  const files = {
    "a.ts": tagged("pool = connect();", `import { connect } from "${specifier}";`),
    "lib/db.ts": DB,
    "lib/index.ts": `export { connect } from "./db${ending}";`,
  };
  const made = project(files, options).generate();
  expect([typesIn(made.read()), made.compile()]).toEqual([["Pool"], []]);
  expect(importsIn(made.read())).toEqual([`import type { Pool } from "${expected}";`]);
});

test("a package's type is named by the package, and not mistaken for a local one", () => {
  const made = project(
    {
      "a.ts": tagged("pool = connect();", 'import { connect } from "db";\nexport interface Pool { other: 1 }'),
      "node_modules/db/package.json": { name: "db", type: "module", exports: "./dist/index.js" },
      "node_modules/db/dist/index.d.ts": 'export * from "./inner.js";',
      "node_modules/db/dist/inner.d.ts":
        "export interface Pool { size: number }\nexport declare function connect(): Pool;",
    },
    STRICT,
  ).generate();
  expect([typesIn(made.read()), made.compile()]).toEqual([["Pool2"], []]);
  expect(importsIn(made.read())).toEqual(['import type { Pool as Pool2 } from "db";']);
});

test("a type that is not exported is reached through the field, or refused", () => {
  const files = (field) => ({
    "a.ts": tagged(field, 'import { connect } from "./db.js";'),
    "db.ts": DB.replace("export interface", "interface"),
  });
  const made = project(files("private pool = connect();"), STRICT).generate();
  expect(typesIn(made.read())).toEqual(['A["pool"]']);
  made.run('import { A } from "./a.js"; expect(new A().getPool().size).toBe(3);');
  expect(places(project(files("#pool = connect();"), STRICT).refuse())).toEqual(["a.ts:4:1 unnameable-type"]);
});

test("a type declared inside a function is in reach there", () => {
  const source = `export function f(): void {\ninterface Local { n: 1 }\nconst make = (): Local => ({ n: 1 });\n// @geci accessor\nclass A {\n#a = make();\n}\nnew A();\n}\n`;
  expect(typesIn(project(source, STRICT).generate().read())).toEqual(["Local"]);
});

test.each(["connect()", "[connect()]", "{ pool: connect() }", "new Map<string, Pool>()"])(
  "%s from a missing package never becomes any",
  (value) => {
    const source = tagged(`pool = ${value};`, 'import { connect, type Pool } from "missing";');
    expect(places(project(source, STRICT).refuse())).toEqual(["a.ts:4:1 unresolved-type"]);
  },
);

test("an inferred union has one order, whatever else is in the run", () => {
  const files = {
    "0.ts": tagged('x = Math.random() ? ("b" as const) : ("a" as const);'),
    "a.ts": tagged('x = Math.random() ? ("a" as const) : ("b" as const);'),
  };
  expect(project(files, STRICT).generate().read()).toBe(project(files, STRICT).generate({ source: "a.ts" }).read());
});

test("types come from the referenced tsconfig that includes the file, through extends", () => {
  const made = project(
    {
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }] },
      "tsconfig.node.json": { compilerOptions: LOOSEST, include: ["vite.config.ts"] },
      "base.json": `// A comment\n${JSON.stringify({ compilerOptions: { ...BUNDLER, paths: { "~/*": ["./src/*"] } } })}`,
      "tsconfig.app.json": { extends: "./base.json", include: ["src"] },
      "src/db.ts": DB,
      "src/env.d.ts": "declare const BUILT: Date;",
      "src/a.ts": tagged("pool = connect();\nbuilt = BUILT;", 'import { connect } from "~/db";'),
    },
    null,
  ).generate();
  expect(typesIn(made.read("src/a.ts"))).toEqual(["Pool", "Date"]);
  expect(importsIn(made.read("src/a.ts"))).toEqual(['import type { Pool } from "~/db";']);
});

test("a workspace works from its root, each package under its own tsconfig and with nothing built", () => {
  const made = project(
    {
      "packages/db/package.json": { name: "db", type: "module", exports: "./dist/index.js" },
      "packages/db/tsconfig.json": {
        compilerOptions: { ...STRICT, composite: true, rootDir: "src", outDir: "dist" },
        include: ["src"],
      },
      "packages/db/src/index.ts": DB + tagged("none = null;\nsize = 1;"),
      "packages/app/package.json": { name: "app", dependencies: { db: "*" } },
      "packages/app/tsconfig.json": { compilerOptions: LOOSEST, references: [{ path: "../db" }] },
      "packages/app/a.ts": tagged(
        "pool = connect();\nsize = new Db().getSize();\nfound = [1].find(Boolean);",
        'import { connect, A as Db } from "db";',
      ),
    },
    null,
  );
  fs.mkdirSync(made.path("node_modules"));
  fs.symlinkSync("../packages/db", made.path("node_modules/db"));
  made.generate();
  expect(typesIn(made.read("packages/db/src/index.ts"))).toEqual(["null", "number"]);
  expect(typesIn(made.read("packages/app/a.ts"))).toEqual([
    expect.stringMatching(/^import\("db".*\)\.Pool$/),
    "number",
    "number",
  ]);
});

test("it works with no tsconfig, in CommonJS, and with TypeScript 5's defaults", () => {
  const files = {
    "a.ts": tagged("pool = connect();\nfound = [1].find(Boolean);", 'import { connect } from "./db";'),
    "db.ts": DB,
    "package.json": {},
  };
  const bare = project(files, null).generate();
  expect(typesIn(bare.read())).toEqual(["Pool", "number | undefined"]);
  const older = project(
    { ...files, "node_modules/typescript/package.json": { version: "5.4.0" } },
    { module: "commonjs", moduleResolution: "node", target: "es2020" },
  );
  expect(typesIn(older.generate().read())).toEqual(["Pool", "number"]);
  for (const made of [bare, older]) expect(importsIn(made.read())).toEqual(['import type { Pool } from "./db";']);
});

test.each([
  ['{\n  "compilerOptions": {\n', "tsconfig.json:3:1"],
  ['{\n  "extends": "./missing.json"\n}', "tsconfig.json:2:3"],
  ['{ "references": [null] }', "tsconfig.json:1:1"],
  ['{ "compilerOptions": { "paths": { "a": [1] } } }', "tsconfig.json:1:24"],
  ['{ "compilerOptions": { "strict": "yes" } }', "tsconfig.json:1:34"],
])("the broken tsconfig %j is one error, and holds back its files", (text, place) => {
  expect(places(project({ "tsconfig.json": text, "a.ts": marked(), "b.ts": marked("B") }).refuse())).toEqual([
    `${place} broken-tsconfig`,
  ]);
});

test("the tsconfig setting replaces the nearest one", () => {
  const made = project({ "a.ts": tagged("found = [1].find(Boolean);"), "loose.json": { compilerOptions: LOOSEST } });
  expect(typesIn(made.generate({ tsconfig: "loose.json" }).read())).toEqual(["number"]);
});

function inspect(files, look) {
  let seen;
  const probe = defineGenerator({ name: "probe", generate: (context) => ((seen = look(context)), "") });
  project(files, STRICT)
    .geci({ generators: [probe()] })
    .generate();
  return seen;
}

const FAMILY = {
  "base.ts": code`
    export interface Pool { size: number }
    export class Root { #secret = 1; protected id = 0; }
    export class Base<T> extends Root {
      items: T[] = [];
      pool?: Pool;
      constructor(first: T, size = 1) { super(); }
      find(id: number): T;
      find<K>(ids: K[], ...more: Pool[]): T[];
      find(id: unknown): unknown { return id; }
    }
  `,
  "a.ts": code`
    import { Base } from "./base.js";
    /** @geci probe */
    export class A extends Base<string> {
      static count = 0;
      own: Map<string, readonly Date[]> | 5n | null = null;
      get size(): number { return 1; }
      async load(force = false) { return [force]; }
    }
  `,
};

test("inherited fields come first, with their type arguments filled in", () => {
  expect(
    inspect(FAMILY, ({ fields }) =>
      fields.map((field) => [field.name, field.type, field.declaringClass, field.inherited, field.reachable]),
    ),
  ).toEqual([
    ["#secret", "number", "Root", true, false],
    ["id", "number", "Root", true, true],
    ["items", "string[]", "Base", true, true],
    ["pool", 'import("./base.js").Pool', "Base", true, true],
    ["own", "Map<string, readonly Date[]> | 5n | null", "A", false, true],
  ]);
});

test("methods, accessors and constructors are in the model", () => {
  const shown = ({ typeParameters, parameters, returnType }) =>
    `<${typeParameters.map(({ text }) => text)}>(${parameters.map((p) => `${p.rest ? "..." : ""}${p.name}${p.optional ? "?" : ""}: ${p.type}`)}): ${returnType}`;
  const seen = inspect(FAMILY, ({ target }) => ({
    methods: target.methods.map(({ name, signatures }) => [name, ...signatures.map(shown)]),
    accessors: target.accessors.map(({ name, type, readonly }) => [name, type, readonly]),
    constructors: target.constructors.map((constructor) => [constructor.inherited, shown(constructor)]),
  }));
  expect(seen).toEqual({
    methods: [
      ["find", "<>(id: number): string", '<K>(ids: K[],...more: import("./base.js").Pool[]): string[]'],
      ["load", "<>(force?: boolean): Promise<boolean[]>"],
    ],
    accessors: [["size", "number", true]],
    constructors: [[true, "<>(first: string,size?: number): A"]],
  });
});

test("a resolved type can be taken apart", () => {
  const shape = (type) => [type.kind, type.name ?? type.value, ...[...type.parts, ...type.arguments].map(shape)];
  expect(inspect(FAMILY, ({ fields }) => shape(fields.at(-1).resolvedType.nonNull))).toEqual([
    "union",
    undefined,
    ["bigint", 5n],
    ["object", "Map", ["string", undefined], ["array", "ReadonlyArray", ["object", "Date"]]],
  ]);
});

test("interfaces, mapped types and imports are targets", () => {
  const describe = ({ target, fields }) => [
    target.kind,
    target.type,
    ...fields.map((f) => `${f.readonly ? "readonly " : ""}${f.name}${f.optional ? "?" : ""}: ${f.type}`),
  ];
  const withBase = (source) => ({ ...FAMILY, "a.ts": `import { Base as B, type Pool } from "./base.js";\n${source}` });
  expect(inspect(withBase("// @geci probe\ninterface I<T> extends Pool { t?: T }"), describe)).toEqual([
    "interface",
    "I<T>",
    "size: number",
    "t?: T",
  ]);
  expect(inspect(withBase("// @geci probe\ntype P = Readonly<Partial<Pool>>;"), describe)).toEqual([
    "type",
    "P",
    "readonly size?: number",
  ]);
  expect(inspect(withBase('//#region geci:probe for="B" filter="public"\n//#endregion'), describe)).toEqual([
    "class",
    "B<T>",
    "items: T[]",
    "pool?: Pool",
  ]);
});

test("a base class that does not resolve is an error for a generator that wants its fields", () => {
  const files = { "a.ts": 'import { Base } from "missing";\n// @geci probe\nclass A extends Base {}\n' };
  expect(() => inspect(files, ({ fields }) => fields)).toThrow("a.ts:3:9  error  unresolved-type");
});
