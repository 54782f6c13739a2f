// Classes whose fields or bases have types that the compiler infers.
import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, places, project } from "../../support/project.js";

test.each([
  ['mode = "a" as const;', '"a"', '"b"'],
  ["constructor(readonly mode: 1) {}", "1", "2"],
  ['constructor(readonly mode: "a"[]) {}', '["a"]', '["b"]'],
  ['constructor(readonly mode: Record<string, "a" | null>) {}', '{ x: "a", y: null }', '{ x: "b" }'],
])("a class's schema reads the single literal in %s", (member, right, wrong) => {
  project(`// @geci schema\nexport class A {\n  ${member}\n}\n`, STRICT).generate().run(`import { A } from "./a.js";
    expect(A.schema.parse({ mode: ${right} }).mode).toEqual(${right});
    expect(() => A.schema.parse({ mode: ${wrong} })).toThrow("mode");
  `);
});

test("a generated constructor passes parameters on through a mixin", () => {
  const source = code`
    function Stamped<Base extends new (...args: any[]) => object>(base: Base) {
      return class extends base { readonly at: number = 0; };
    }
    class Entity { constructor(readonly id: number) {} }
    // @geci ctor
    export class User extends Stamped(Entity) { readonly name: string; }
  `;
  project(source, STRICT).generate().run(`import { User } from "./a.js";
    expect({ ...new User(7, "ada") }).toEqual({ id: 7, at: 0, name: "ada" });
  `);
});

test("a class with no name that may contain itself gets one error", () => {
  const source = "// @geci cloner deep\nexport default class<T> { constructor(public items: T[]) {} }\n";
  expect(places(project(source, STRICT).refuse())).toEqual(["a.ts:1:4 wrong-target"]);
});
