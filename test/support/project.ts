import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { builtIns, Geci, GeciError } from "../../src/index.js";
import { compileErrors, execute, STRICTEST } from "./compiler.js";

export const REPOSITORY = path.resolve(import.meta.dirname, "../..");

export const region = (id = "accessor", attributes = "", indent = "  ") =>
  `${indent}//<editor-fold id="${id}"${attributes && ` ${attributes}`}>\n${indent}//</editor-fold>\n`;

/** A class with one field and an empty accessor region. */
export const marked = (name = "A") => `export class ${name} {\n  private n: number = 1;\n\n${region()}}\n`;

/** Drops a template literal's first line break and its common indentation. */
export function code(strings, ...values) {
  const text = String.raw({ raw: strings }, ...values).replace(/^\n/, "");
  const indent = /^ */.exec(text)[0];
  return text.replace(new RegExp(`^${indent}`, "gm"), "").replace(/ +$/, "");
}

/** A scratch project that is removed after the test. With `compilerOptions: null` it has no tsconfig. */
export function project(files, compilerOptions = STRICTEST) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-geci-test-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const self = {
    root,
    path: (name) => path.join(root, name),
    read: (name = "a.ts") => fs.readFileSync(self.path(name), "utf8"),
    bytes: (name = "a.ts") => fs.readFileSync(self.path(name)),
    write(name, content) {
      fs.mkdirSync(path.dirname(self.path(name)), { recursive: true });
      fs.writeFileSync(
        self.path(name),
        typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
      );
    },
    /** Makes one of this repository's packages the project's own. `alias` is the name that it has here. */
    install(name, alias = name) {
      fs.mkdirSync(path.dirname(self.path(`node_modules/${name}`)), { recursive: true });
      fs.symlinkSync(
        name === "ts-geci" ? REPOSITORY : path.join(REPOSITORY, "node_modules", alias),
        self.path(`node_modules/${name}`),
      );
      return self;
    },
    geci: (config = {}) => new Geci({ root, generators: builtIns(), cache: false, ...config }),

    /** Generates, and checks that the first run changed something and that a second would not. */
    generate(config = {}) {
      const geci = self.geci(config);
      expect(geci.generate()).toBe(true);
      self.warnings = geci.result.diagnostics;
      expect(geci.generate({ write: false }), geci.failed()).toBe(false);
      return self;
    },

    /** Checks that generating fails and changes none of the files, and gives the errors. */
    refuse(config = {}) {
      const snapshot = () => Object.keys(sources).map((name) => self.bytes(name));
      const before = snapshot();
      const geci = self.geci(config);
      expect(() => geci.generate()).toThrow(GeciError);
      expect(
        snapshot().every((bytes, index) => bytes.equals(before[index])),
        "the files are unchanged",
      ).toBe(true);
      return geci.result.diagnostics.filter(({ severity }) => severity === "error");
    },

    /** The compiler's errors, with `use` as one more module. In it, `never(fn)` is compiled but not run. */
    compile(use = "") {
      self.write("use.ts", `${use}\nexport {};`);
      self.write("globals.d.ts", "declare const expect: any;\ndeclare function never(run: () => unknown): void;");
      return compileErrors(root);
    },

    /** Checks that the project compiles with `use`, then runs it. */
    run(use = "") {
      expect(self.compile(use)).toEqual([]);
      const { experimentalDecorators, emitDecoratorMetadata, useDefineForClassFields } = compilerOptions ?? {};
      return execute(self.path("use.ts"), { experimentalDecorators, emitDecoratorMetadata, useDefineForClassFields });
    },
  };
  const sources = typeof files === "string" || Buffer.isBuffer(files) ? { "a.ts": files } : files;
  const setUp = {
    "package.json": { type: "module" },
    ...(compilerOptions && { "tsconfig.json": { compilerOptions } }),
  };
  for (const [name, content] of Object.entries({ ...setUp, ...sources })) self.write(name, content);
  return self;
}

/** Diagnostics as `path:line:column code`. */
export const places = (diagnostics) =>
  diagnostics.map(({ path, line, column, code }) => (path ? `${path}:${line}:${column} ${code}` : code));
