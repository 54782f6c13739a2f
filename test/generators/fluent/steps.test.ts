// Steps in any order, a step called then, overloads by their types, and the names of states.
import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { project } from "../../support/project.js";
import { scenarios } from "../../support/state/scenarios.js";

const steps = (...names) =>
  `seen = ""; ${names.map((name) => `${name}(): void { this.seen += "${name} "; }`).join(" ")} done(): string { return this.seen; }`;

scenarios({
  "rules, repetitions and choices in any order": `
    // @geci fluent syntax="size = w h; (size & tag+ & (red | blue)?) done"
    class A { ${steps("w", "h", "tag", "red", "blue")} }
    expect(A.start().tag().tag().blue().w().h().done()).toBe("tag tag blue w h ");
    // @ts-expect-error a part is not split
    expect(() => A.start().w().tag()).toThrow("only h()");
    // @ts-expect-error tag is missing
    expect(() => A.start().w().h().done()).toThrow(TypeError);
    // @ts-expect-error each part comes once
    expect(() => A.start().red().tag().blue()).toThrow(TypeError);`,
  "whichever call comes last gives its result": `
    // @geci fluent syntax="a & b"
    class A { a(): number { return 1; } b(): string { return "b"; } }
    const results: [string, number] = [A.start().a().b(), A.start().b().a()];
    expect(results).toEqual(["b", 1]);`,
  "only the states that allow then have it": `
    // @geci fluent syntax="given (when & then) done"
    class A { ${steps("given", "when", "then")} }
    const states = [A.start(), A.start().given(), A.start().given().when(), A.start().given().then()];
    expect(states.map((state) => "then" in state)).toEqual([false, true, true, false]);`,
  "an overload is chosen by its literal types": `
    // @geci fluent syntax="(as('utf_16') wide | as('utf_8') narrow | as('a b') wide | as('ab') narrow | as(')') wide) done"
    class A {
      as(name: "utf_8"): void;
      as(name: "utf_16"): void;
      as(name: "ab"): void;
      as(name: "a b"): void;
      as(name: ")"): void;
      as(_: string): void {}
      ${steps("wide", "narrow")}
    }
    expect([A.start().as("utf_16").wide().done(), A.start().as("ab").narrow().done(), A.start().as(")").wide().done()]).toEqual(["wide ", "narrow ", "wide "]);
    // @ts-expect-error it is the other overload
    never(() => A.start().as("utf_16").narrow());
    // @ts-expect-error it is the other overload
    never(() => A.start().as("a b").narrow());`,
  "an overload is chosen by a type whose name ends in a number": `
    interface V_1 { one: 1 }
    interface V_2 { two: 2 }
    // @geci fluent syntax="(put(V_2) wide | put( V_1 ) narrow) done"
    class A { put(value: V_1): void; put(value: V_2): void; put(_: object): void {} ${steps("wide", "narrow")} }
    expect(A.start().put({ two: 2 }).wide().done()).toBe("wide ");
    // @ts-expect-error it is the other overload
    never(() => A.start().put({ two: 2 }).narrow());`,
});

test("a state without then can be awaited", async () => {
  const { done } = project(
    `// @geci fluent syntax="given then done"\nexport class A { ${steps("given", "then")} }`,
    STRICT,
  ).generate().run(`import { A } from "./a.js";
      export const done = (async () => (await (await A.start()).given().then()).done())();`);
  expect(await done).toBe("given then ");
});

test.each([
  ["a type of the file", "Row", "export interface Row { id: number }"],
  ["an import", "Row", 'import type { Row } from "./row.js";\nexport type Rows = Row[];'],
  ["a global that the file uses", "Date", "export const now: Date = new Date();"],
  ["a global that the facade uses", "Record", ""],
  ["a type parameter of the class", "Item", ""],
])("a state cannot be named like %s", (_, name, more) => {
  const errors = project({
    "row.ts": "export interface Row { id: number }",
    "a.ts": `${more}\n// @geci fluent syntax="a:${name} b"\nexport class A<Item> { a(): void {} b(_: Item): void {} }`,
  }).refuse();
  expect(errors.map(({ code, message }) => [code, message])).toEqual([
    ["name-clash", expect.stringContaining(`"${name}"`)],
  ]);
});
