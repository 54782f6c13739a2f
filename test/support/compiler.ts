// Compiles and runs a scratch project with the real TypeScript package, not the copy that the product uses.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { transformSync } from "esbuild";
import ts from "typescript";
import { expect } from "vitest";

export const LOOSEST = {
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  strict: false,
};

export const STRICTEST = {
  ...LOOSEST,
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  verbatimModuleSyntax: true,
  declaration: true,
  isolatedDeclarations: true,
  erasableSyntaxOnly: true,
};

/** For sources with inferred types, parameter properties, enums or namespaces. */
export const STRICT = { ...STRICTEST, isolatedDeclarations: false, erasableSyntaxOnly: false };

/** For a short-lived Node process: optimising its code costs more than it saves, and so does collecting early. */
export const SHORT_RUN = [
  "--max-opt=1",
  "--single-threaded-gc",
  "--min-semi-space-size=32",
  "--max-semi-space-size=64",
];

// No test changes this repository's packages, so their declarations are parsed and bound once.
const PACKAGES = path.resolve(import.meta.dirname, "../../node_modules").replaceAll("\\", "/");
const installed = new Map();

export function compileErrors(root, config = "tsconfig.json") {
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    path.join(root, config),
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
  );
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  // As tsc does.
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getSourceFile = (file, ...rest) => {
    const isShared = file.startsWith(host.getDefaultLibLocation()) || file.startsWith(`${PACKAGES}/`);
    if (!isShared || !/\.d\.[mc]?ts$/.test(file)) return read(file, ...rest);
    const key = `${rest[0].impliedNodeFormat} ${file}`;
    if (!installed.has(key)) installed.set(key, read(file, ...rest));
    return installed.get(key);
  };
  return ts
    .getPreEmitDiagnostics(ts.createProgram(fileNames, options, host))
    .map(({ file, start, code, messageText }) => {
      const place = file
        ? `${path.relative(root, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`
        : "";
      return `${place} TS${code} ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    });
}

/** The versions that users may have, by their names among the dev dependencies. */
export const COMPILERS = ["typescript-5.4", "typescript-5.9", "typescript", "typescript-7"];

/** What the project's own `tsc` says, with its exit code if it fails. */
export function tsc(root, ...flags) {
  const bin = path.join(root, "node_modules/typescript/bin/tsc");
  const { status, stdout, stderr } = spawnSync(process.execPath, [...SHORT_RUN, bin, ...flags], {
    cwd: root,
    encoding: "utf8",
  });
  return status === 0 ? "" : `${stdout}${stderr}exit ${status}`;
}

/** esbuild is many times as fast. The compiler is for what the two emit differently: decorators, and its own options. */
function toCommonJs(file, emit) {
  const text = fs.readFileSync(file, "utf8");
  if (!/^\s*@|\(@/m.test(text) && Object.values(emit).every((value) => value === undefined))
    return transformSync(text, { loader: "ts", format: "cjs", target: "es2022", banner: '"use strict";' }).code;
  const compilerOptions = { ...emit, module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  return ts.transpileModule(text, { compilerOptions, fileName: file }).outputText;
}

/** Runs a TypeScript module, with `expect` in scope, and gives its exports. `emit` has options such as those for decorators. */
export function execute(file, emit = {}, loaded = new Map()) {
  if (loaded.has(file)) return loaded.get(file).exports;
  const module = { exports: {} };
  loaded.set(file, module);
  const load = (specifier) =>
    specifier.startsWith(".")
      ? execute(path.resolve(path.dirname(file), specifier.replace(/(\.js)?$/, ".ts")), emit, loaded)
      : createRequire(file)(specifier);
  const run = new Function("module", "exports", "require", "expect", "never", toCommonJs(file, emit));
  run(module, module.exports, load, expect, () => {});
  return module.exports;
}
