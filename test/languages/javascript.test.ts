import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { builtIns, defineGenerator } from "../../src/index.js";
import { run } from "../../src/run/run.js";
import { tryGenerator } from "../../src/testing.js";
import { places, project, region } from "../support/project.js";

const says = (text: string) => defineGenerator({ name: "says", generate: () => text })();

const PERSON = `/**
 * @geci accessor
 * @geci equals
 * @geci toString
 * @geci cloner
 * @geci mapper
 */
export class Person {
  #name = "";
  /** @type {Map<string, Date[]>} */
  visits = new Map();
}

/** @geci equals */
export class Box {
  content;
  spare = null;
  list = [];
  bag = {};
}

// TEMPLATE
// LOOP n=1|2
// export const n{{n}} = {{n}};
${region("iterate", "", "")}`;

test("the built-in generators write JavaScript that runs", () => {
  const { root } = project({
    "person.mjs": PERSON,
    "use.mjs": `import { Person, Box, n2 } from "./person.mjs";
      const [a, b] = [new Person(), new Person()];
      for (const one of [a, b]) { one.setName("Ann"); one.visits.set("x", [new Date(5)]); }
      const same = a.equals(b) && a.copy().equals(a) && Person.fromMap(a.toMap()).equals(a);
      b.visits.get("x").push(new Date(6));
      const box = (n) => Object.assign(new Box(), { content: { n }, spare: [n], list: [{ n }], bag: { n } });
      console.log(same, a.equals(b), a.getName(), String(a).includes("Ann"), n2, box(1).equals(box(1)), box(1).equals(box(2)));`,
  });
  const config = { root, source: "*.mjs", generators: builtIns(), helpers: "helpers.ts" };
  expect(run(config, { write: true }).diagnostics).toEqual([]);
  expect(execFileSync("node", [`${root}/use.mjs`]).toString()).toBe("true false Ann true 2 true false\n");
  expect(run(config, { write: false }).changes).toEqual([]);
});

test("types are erased, and the rest stays as it was written", () => {
  const typed = [
    "interface I {}",
    "function f(a: string): void;",
    "function f<T,>(this: I, a?: T, b = (a as I).x! satisfies I): a is T {",
    "return a ? new Set<T>() : <b>{b}</b>;",
    "}",
    "abstract class A<T> extends B<T> implements I {",
    "private static readonly x?: number = 1;",
    "abstract y(): void;",
    "}",
  ];
  expect(
    tryGenerator(says(typed.join("\n")), { "a.jsx": region("says", "", "") })
      .output.split("\n")
      .slice(1, -2),
  ).toEqual([
    "function f(a, b = a.x) {",
    "  return a ? new Set() : <b>{b}</b>;",
    "}",
    "class A extends B {",
    "  static x = 1;",
    "}",
  ]);
});

test("what JavaScript cannot say, and a field that is only assigned, are refused", () => {
  const imports = defineGenerator({
    name: "imports",
    generate: ({ importValue }) => `${importValue("join", "node:path")}();`,
  });
  const files = {
    "a.js": region("says", "", ""),
    "b.cjs": region("imports", "", ""),
    "c.js": "/** @geci equals */\nexport class C {\n  a;\n  constructor() {\n    this.a = this.b = 1;\n  }\n}\n",
  };
  const trial = tryGenerator([says("enum E { a }"), imports(), ...builtIns()], files);
  expect(places(trial.diagnostics).map((place) => place.replace(/:.* /, " "))).toEqual(
    Object.keys(files).map((name) => `${name} not-javascript`),
  );
  expect(trial.diagnostics[2].message).toContain('gets "b" by');
  expect(trial.files).toEqual(files);
});
