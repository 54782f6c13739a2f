import fs from "node:fs";
import path from "node:path";
import { findConfig } from "../../../config/config-file.js";
import { runFormatters } from "../../../format/formatters.js";
import { messageOf, toDiagnostic, type Finding } from "../../../report/diagnostic.js";
import { findSources } from "../../../source/find.js";
import { ancestors, isWithin, relativePath, resolvePath, statOf } from "../../../source/paths.js";
import { findPackage, readManifest } from "../../../source/read.js";
import type { CommonFlags } from "../flags.js";
import { paint, printResult } from "../terminal.js";
import { buildsOf, disturbs, type Build } from "./builds.js";
import { runnerOf, type Runner } from "./runner.js";
import { configText, isTypeScript, jestText, vitestText } from "./texts.js";

const RUNNERS = {
  vitest: {
    textOf: vitestText,
    packages: "vitest@4",
    command: "npx vitest run",
    config: "mjs",
    script: "mjs",
    oldest: 3,
  },
  jest: {
    textOf: jestText,
    packages: "jest ts-jest @types/jest",
    command: "npx jest",
    config: "cjs",
    script: "js",
    oldest: 28,
  },
};

export async function init(flags: CommonFlags): Promise<number> {
  const root = resolvePath(flags.root ?? ".");
  const sources = findSources(root, [], [], () => undefined).paths;
  const source = sourceFolder(root, sources);
  const [runner, builds] = [await runnerOf(root), buildsOf(root, sources)];
  const { textOf, packages, command, config: ending, oldest } = RUNNERS[runner.name];
  const refuse = (fault: Finding): number => {
    printResult({ changes: [], diagnostics: [toDiagnostic(fault)] }, root, [], flags);
    return 2;
  };
  const obstacle = obstacleIn(root, runner.name, oldest);
  if (obstacle) return refuse(obstacle);
  // TypeScript before 5 cannot read this package's declarations, so no file that it checks may import ts-geci.
  const isUntyped = (majorVersionOf(root, "typescript") ?? Infinity) < 5;
  // Under Jest, a TypeScript config that is an ES module has to be imported, which would pull it into the build.
  const isScript =
    isUntyped ||
    disturbs(builds, `${root}/geci.config.ts`) ||
    (runner.name === "jest" && readManifest(root).type === "module");
  const usual = `${root}/geci.config.${isScript ? ending : "ts"}`;
  const given = flags.config ?? findConfig(root, root);
  const ownPlace = (config: string): string =>
    placeOfTest(root, source, config, runner, isUntyped ? builds.map(untyped) : builds);
  // A test that is part of a build must not import a config from outside that build.
  const isPulledIn = runner.name === "vitest" && pullsIntoBuild(builds, ownPlace(usual), usual);
  const config = resolvePath(given ?? (isPulledIn ? `${root}/geci.config.${ending}` : usual));
  const test = ownPlace(config);
  const files = [
    { path: config, text: configText(config, `${source}geci-helpers.ts`) },
    { path: test, text: textOf({ root, config, test, builds }) },
  ];
  const formatted = runFormatters(files, "auto", root);
  try {
    const outcomes = files.map(({ path: file, text }, index) => ({
      path: relativePath(root, file),
      written: create(file, typeof formatted[index] === "string" ? formatted[index] : text),
    }));
    const lacksGlobals =
      files.some(({ text }) => text.includes("@jest/globals")) && !findPackage(root, "@jest/globals");
    const isMoved =
      [config, test].some((file) => disturbs(builds, file)) ||
      pullsIntoBuild(runner.name === "vitest" ? builds : [], test, config);
    const lines = [
      ...outcomes.map(({ path: name, written }) =>
        written ? `${paint.green("created")} ${name}` : `kept ${name}, which is already there`,
      ),
      ...(isMoved ? ['Add both to "exclude" in the tsconfig that you build with, or its output may move.'] : []),
      ...(runner.finds(test)
        ? []
        : [`The settings of ${runner.name} do not cover the test. Move it to where they do.`]),
      ...(findPackage(root, runner.name) ? [] : [`The test needs ${runner.name}: npm install --save-dev ${packages}`]),
      ...(lacksGlobals ? ["The test needs Jest's types: npm install --save-dev @jest/globals"] : []),
      `Next: put /** @geci accessor */ on a class, and run: ${command}`,
      "The first run writes the code and fails, so that you review it. The second passes.",
    ];
    console.log(flags.reporter === "json" ? JSON.stringify({ files: outcomes }, null, 2) : lines.join("\n"));
    return 0;
  } catch (error) {
    return refuse({
      code: "write-failed",
      message: `A file could not be created: ${messageOf(error)}`,
      remedy: "Check the folder's permissions.",
    });
  }
}

function majorVersionOf(root: string, name: string): number | undefined {
  const folder = findPackage(root, name);
  return folder === undefined ? undefined : Number.parseInt(String(readManifest(folder).version));
}

/** Returns an error if the test could not work in this project. */
function obstacleIn(root: string, runner: string, oldest: number): Finding | undefined {
  if (ancestors(root).some((folder) => statOf(`${folder}/.pnp.cjs`) ?? statOf(`${folder}/.pnp.js`)))
    return {
      code: "bad-config",
      message: "Under Yarn's Plug'n'Play, the types of packages cannot be read.",
      remedy: "Set nodeLinker: node-modules in .yarnrc.yml, run yarn install, and then init again.",
    };
  const version = majorVersionOf(root, runner) ?? oldest;
  if (!(version < oldest)) return undefined;
  return {
    code: "too-old",
    message: `The test needs ${runner} ${oldest} or later, and this project has ${version}.`,
    remedy: "Upgrade it, or run npx ts-geci check in place of a test. That needs no config.",
  };
}

/** Makes a build that any included file would disturb, so that the test is placed outside that build. */
const untyped = (build: Build): Build => ({ ...build, top: "/nowhere" });

const pullsIntoBuild = (builds: readonly Build[], test: string, config: string): boolean =>
  isTypeScript(config) && builds.some(({ takes, top }) => top !== undefined && takes(test) && !isWithin(top, config));

/** Chooses a path that the test runner finds and that disturbs no build. It prefers a TypeScript file. */
function placeOfTest(root: string, source: string, config: string, runner: Runner, builds: readonly Build[]): string {
  const usual = ["test", "tests", "__tests__"].map((name) => `${root}/${name}`);
  const folders = [
    ...usual.filter((folder) => statOf(folder)?.isDirectory()),
    ...usual.slice(0, 1),
    resolvePath(root, source),
    ...runner.folders,
    ...usual,
    resolvePath(root, source, "__tests__"),
  ];
  const places = ["ts", RUNNERS[runner.name].script].flatMap((ending) =>
    folders.flatMap((folder) => ["test", "spec"].map((kind) => `${folder}/generated.${kind}.${ending}`)),
  );
  const found = places.filter(runner.finds);
  const isHarmless = (test: string): boolean =>
    !disturbs(builds, test) && !(runner.name === "vitest" && pullsIntoBuild(builds, test, config));
  return found.find((file) => statOf(file)) ?? found.find(isHarmless) ?? found[0] ?? `${folders[0]}/generated.test.ts`;
}

/** A folder with a conventional name such as `src`, or else the top-level folder with the most sources. */
function sourceFolder(root: string, sources: readonly string[]): string {
  const usual = ["src", "lib", "source", "app"].find((name) => statOf(`${root}/${name}`)?.isDirectory());
  if (usual !== undefined) return `${usual}/`;
  const counts = new Map<string, number>();
  for (const file of sources) {
    const name = relativePath(root, file);
    const top = name.slice(0, name.indexOf("/") + 1);
    if (!/^tests?\/|\.(?:test|spec|config)\./.test(name)) counts.set(top, (counts.get(top) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "src/";
}

function create(file: string, text: string): boolean {
  if (fs.lstatSync(file, { throwIfNoEntry: false })) return false;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text, { flag: "wx" });
  return true;
}
