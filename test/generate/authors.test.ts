import { expect, test } from "vitest";
import { accessor, constructionOf, defineGenerator, tellApart } from "../../src/index.js";
import { tryGenerator } from "../../src/testing.js";
import { project } from "../support/project.js";

function tried(generate, source, more = {}) {
  const trial = tryGenerator(defineGenerator({ name: "own", generate, ...more })(), source);
  expect([trial.diagnostics, trial.compilerErrors]).toEqual([[], []]);
  return trial;
}

test("another generator's members have names and kinds", () => {
  const { load } = tried(
    ({ membersOf }) => membersOf(accessor()).filter(({ name, kind }) => kind === "method" && name !== "setAge"),
    "/** @geci own */\nexport class A { private age: number = 1; private nick: string = ''; }",
  );
  expect(Object.getOwnPropertyNames(load().A.prototype)).toEqual(["constructor", "getAge", "getNick", "setNick"]);
});

test("a union's members are told apart, and a class is made, as the built-in generators do it", () => {
  const { load } = tried(
    (context) => {
      const cases = tellApart(context, context.target.resolvedType).map(({ member, test }) => {
        const result = `return ${context.quote(member.name ?? member.kind)};`;
        return test ? `if (${test("value")}) ${result}` : result;
      });
      const statements = constructionOf(context, context.typeNamed("Box")).statements(({ name }) =>
        name === "size" ? "2" : '"red"',
      );
      return [
        `export function nameOf(value: Thing): string { ${cases.join("\n")} }`,
        `export function box(): Box { ${statements.join("\n")} }`,
      ];
    },
    `export class Box { colour: string = ""; constructor(readonly size: number) {} }
    export interface Dot { kind: "dot" }
    /** @geci own */
    export type Thing = null | string | Date | Box | Dot;`,
  );
  const { nameOf, box } = load();
  expect([null, "", new Date(), box(), { kind: "dot" }].map(nameOf)).toEqual(["null", "string", "Date", "Box", "Dot"]);
  expect({ ...box() }).toEqual({ size: 2, colour: "red" });
});

test("an enum has its values, and members have their doc tags and the JSDoc of their nodes", () => {
  const generate = ({ target }) => {
    const tags = [...target.fields, ...target.methods].flatMap(({ docTags }) =>
      docTags.map(({ name, text }) => `${name}=${text}`),
    );
    const nodes = target.fields.map(({ node }) => node.getJsDocs()[0].getDescription().trim());
    return `export const of${target.name} = ${JSON.stringify([...target.values.map(({ value }) => value), ...tags, ...nodes])};`;
  };
  const { load } = tried(
    generate,
    `/** @geci own */
    export enum Size { Large = 5, Larger }
    /** @geci own */
    export interface User {
      /** Where mail goes. @format email @pattern a@b */
      email: string;
      /** @deprecated Use \`email\`. */
      mail(): string;
    }`,
  );
  expect(load()).toMatchObject({
    ofSize: [5, 6],
    ofUser: ["format=email", "pattern=a@b", "deprecated=Use `email`.", "Where mail goes."],
  });
});

test("an emitted file imports the types of what was found, written or inferred", () => {
  const generate = ({ declarations, emitFile }) => {
    const results = declarations({ kind: "function", in: "api" }).map(
      ({ name, signatures }) => `export declare const ${name}: ${signatures[0].returnType};`,
    );
    emitFile("out/results.ts", results.join("\n"));
  };
  const { files } = tried(
    generate,
    {
      "model/user.ts":
        "export interface User { id: string }\nexport interface Team { size: number }\nexport const team = (): Team => ({ size: 1 });",
      "api/calls.ts": `import { team, type User as Person } from "../model/user.js";
      export interface Page<T> { items: T[] }
      export function list(): Page<Person> { return { items: [] }; }
      export function inferred() { return team(); }`,
    },
    { scope: "project" },
  );
  expect(files["out/results.ts"]).not.toContain("import(");
});

test("a crash shows the author's frames, and none of Geci's", () => {
  function mistake() {
    throw new Error("oops");
  }
  const [error] = project("/** @geci own */\nexport class A {}").refuse({
    generators: [defineGenerator({ name: "own", generate: mistake })()],
  });
  expect(JSON.stringify(error)).toContain("mistake");
  expect(JSON.stringify(error)).not.toContain("core.cjs");
});
