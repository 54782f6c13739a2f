// A type that the file has no name for comes by an import from the module that declares it.
import { expect, test } from "vitest";
import { project } from "../support/project.js";

const LIBRARY = {
  "row.ts":
    "export interface Row { id: number }\nexport interface RowSet<T> { rows: T[] }\nexport interface Map { own: true }",
  "store.ts": `import type { Map, Row, RowSet } from "./row.js";
    export interface Store { one(): Row; many(): RowSet<Row>; map(): Map }`,
  "index.ts": 'export * from "./row.js";\nexport * from "./store.js";',
};

const generated = (head = "", parameters = "") => {
  const made = project({
    ...LIBRARY,
    "a.ts": `import type { Store } from "./index.js";\n${head}
// @geci delegate
export class A${parameters} {
  readonly #store: Store;
  constructor(store: Store${parameters && ", _: Row"}) {
    this.#store = store;
  }
}
`,
  }).generate();
  made.run(`import type { A } from "./a.js";
    never(() => (made: A${parameters && "<0>"}): [number, number | undefined, true] => [made.one().id, made.many().rows[0]?.id, made.map().own]);`);
  return made;
};

test("it is not taken from a barrel, and hides no global", () => {
  const text = generated().read();
  expect(text).toContain('import type { Row } from "./row.js";');
  expect(text).toContain("many(): RowSet<Row> {");
  expect(text).toContain('map(): import("./row.js").Map {');
});

test("it leaves alone a name of the file's, or a type parameter", () => {
  generated("export interface Row { other: string }");
  generated("", "<Row>");
});

test("the user's own import is used", () => {
  const made = generated('import type { Row as Line } from "./row.js";\nexport type Lines = Line[];');
  expect(made.read()).toContain("one(): Line {");
});

test("the import goes when nothing needs it", () => {
  const made = generated();
  made.write("store.ts", "export interface Store { one(): number }");
  expect(made.generate().read()).not.toContain("row.js");
});
