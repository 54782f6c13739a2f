import { execFileSync } from "node:child_process";
import ts from "typescript";
import { expect, test } from "vitest";
import { STRICT } from "../support/compiler.js";
import { code, places, project } from "../support/project.js";

const FLAGS = { ...STRICT, experimentalDecorators: true, emitDecoratorMetadata: true };

const DI = code`
  export const seen: Record<string, unknown[]> = {};
  const note = (target: object, entry: unknown) => void (seen[(target as Function).name] ??= []).push(entry);
  const names = (types: Function[]) => types.map((type) => type.name).join();
  Object.assign(Reflect, { metadata: (_: string, types: Function[]) => (target: object, key?: string) => void (key ?? note(target, names(types))) });
  export const Injectable = (): ClassDecorator => () => {};
  export const Inject = (token: unknown) => (target: object, _key: unknown, index?: number) =>
    index === undefined ? undefined : note(target, JSON.stringify(typeof token === "function" ? token(1) : token) + index);
  export const TOKENS = { url: "url" };
  export class Repo<T> { rows: T[] = []; }
  export class Mailer { sent = 0; }
  export default class Clock { now = 0; }
`;

/** Metadata needs the whole program, so this emits it and runs that. */
function recorded(made) {
  expect(made.compile('import "./a.js"; import { seen } from "./lib/di.js"; export { seen };')).toEqual([]);
  const { options } = ts.convertCompilerOptionsFromJson({ ...FLAGS, rootDir: ".", outDir: "out" }, made.root);
  ts.createProgram([made.path("use.ts")], options).emit();
  const script = 'import { seen } from "./out/use.js"; console.log(JSON.stringify(seen));';
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: made.root }));
}

test("a generated constructor keeps class references and the base's parameter decorators", () => {
  const files = {
    "lib/di.ts": DI,
    "lib/base.ts": code`
      import Clock, { Inject as Use, Repo } from "./di.js";
      import * as di from "./di.js";
      export const port = 80;
      export class Base<T> {
        constructor(readonly repo: Repo<T>, @Use(di.TOKENS.url) readonly url: string, @Use((n: number) => ({ port, n })) readonly clock?: Clock) {}
      }
      export class Overloaded {
        constructor(url: string);
        constructor(@Use("o") readonly url: string) {}
      }
    `,
    "a.ts": code`
      import { Base, Overloaded } from "./lib/base.js";
      import { Inject, Injectable } from "./lib/di.js";
      import type { Mailer } from "./lib/di.js";
      export const port = 1;
      export class Repo {}
      /** @geci ctor copyDecorators=Inject */
      @Injectable()
      export class A extends Base<Date> { @Inject("m") readonly mailer: Mailer; }
      /** @geci data */
      export class B extends Base<string> { readonly size: number = 1; }
      /** @geci record */
      export @Injectable() class C extends Overloaded { readonly mailer: Mailer; }
      /** @geci ctor staticName=of */
      @Injectable()
      export class D extends A { readonly other: Mailer; }
    `,
  };
  const seen = recorded(project(files, FLAGS).generate());
  const inherited = ['{"port":80,"n":1}2', '"url"1'];
  expect(seen.A).toEqual(["Repo,String,Clock,Mailer", '"m"3', ...inherited]);
  expect(seen.B).toEqual(["Repo,String,Clock", ...inherited]);
  expect(seen.C).toEqual(["String,Mailer", '"o"0']);
  expect(seen.D).toEqual(["Repo,String,Clock,Mailer,Mailer", '"m"3', ...inherited]);
});

test("a class that is not decorated keeps its type-only import", () => {
  const head = 'import type { Mailer } from "./lib/di.js";\n';
  const files = { "lib/di.ts": DI, "a.ts": `${head}// @geci ctor\nexport class A {\n  readonly mailer: Mailer;\n}\n` };
  expect(project(files, FLAGS).generate().read()).toContain(head);
});

test("a decorator that uses a name which is not exported is refused", () => {
  const files = {
    "lib/di.ts": DI,
    "base.ts":
      'import { Inject } from "./lib/di.js";\nconst KEY = 1;\nexport class Base { constructor(@Inject(KEY) readonly n: number) {} }',
    "a.ts":
      'import { Base } from "./base.js";\nimport { Injectable } from "./lib/di.js";\n// @geci ctor\n@Injectable()\nexport class A extends Base {}\n',
  };
  expect(places(project(files, FLAGS).refuse())).toEqual(["a.ts:3:4 unreachable"]);
});
