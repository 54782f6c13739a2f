// For other classes: GECI_LAWS_SEED=7 GECI_LAWS_COUNT=300 npx vitest run test/generators/state/laws.test.ts
import fs from "node:fs";
import { expect, test } from "vitest";
import { GeciError } from "../../../src/index.js";
import { execute, STRICT } from "../../support/compiler.js";
import { project } from "../../support/project.js";
import { FEATURES, fieldsOf, randomHierarchies } from "../../support/state/hierarchies.js";
import { generatedTrials, handWrittenTrials } from "../../support/state/laws.js";
import { sourceOf } from "../../support/state/source.js";

const SEED = Number(process.env.GECI_LAWS_SEED ?? 1);
const COUNT = Number(process.env.GECI_LAWS_COUNT ?? 80);

/** The share of hierarchies that may draw an error or a warning. Some, by design, are ones that no copy can be made of. */
const MAX_REFUSAL_RATE = 0.25;
/** How many hierarchies with each feature must have been run. */
const MIN_PER_FEATURE = Math.floor(COUNT / 40);
const FAULTS_SHOWN = 4;
/** What each warning says may happen. */
const EXCUSED_BY = {
  "checked-twice": /no law lets it throw: bad input/,
  "stale-field": /law 3/,
};

const hierarchies = randomHierarchies({ seed: SEED, count: COUNT });
const sources = Object.fromEntries(hierarchies.map((hierarchy) => [hierarchy.file, sourceOf(hierarchy)]));

function breaches(scratch, hierarchy, trialsOf) {
  const classes = execute(scratch.path(hierarchy.file));
  return hierarchy.levels.flatMap(({ name }, depth) =>
    trialsOf({ ...hierarchy, Class: classes[name], fields: fieldsOf(hierarchy, depth) }).flatMap(
      ({ operation, run }) => {
        try {
          run();
          return [];
        } catch (error) {
          return [
            `${name}, ${operation}: ${error.law ? `law ${error.law}` : "no law lets it throw"}: ${error.message.replace(/\s+/g, " ")}`,
          ];
        }
      },
    ),
  );
}

/** Fails with the shortest sources that have faults. */
function expectNoFaults(among, faultsOf) {
  const reports = among
    .map((hierarchy) => ({ file: hierarchy.file, faults: faultsOf(hierarchy) }))
    .filter(({ faults }) => faults.length > 0)
    .sort((a, b) => sources[a.file].length - sources[b.file].length)
    .map(
      ({ file, faults }) => `// ${file}, seed ${SEED}\n${sources[file]}${faults.slice(0, FAULTS_SHOWN).join("\n")}\n`,
    );
  expect.soft(reports.length, `\n${reports.slice(0, FAULTS_SHOWN).join("\n")}\nhierarchies with faults`).toBe(0);
}

function generateAll(scratch) {
  const geci = scratch.geci();
  try {
    geci.generate();
  } catch (error) {
    if (!(error instanceof GeciError)) throw error;
  }
  return geci.result.diagnostics;
}

test("the random classes compile by themselves, and do what the model says", () => {
  // Those with no constructor wait for a generated one.
  const scratch = project(sources, { ...STRICT, strictPropertyInitialization: false });
  expect(scratch.compile()).toEqual([]);
  const constructed = hierarchies.filter(({ style }) => style !== "none");
  expectNoFaults(constructed, (hierarchy) => breaches(scratch, hierarchy, handWrittenTrials));
});

test("random classes keep the laws of state, and few are refused", () => {
  const scratch = project(sources, STRICT);
  const diagnostics = generateAll(scratch);
  const crashes = diagnostics.filter(({ path, stack }) => stack || !(path in sources));
  expect.soft(crashes, "a crash is no refusal").toEqual([]);

  const refusals = new Map(diagnostics.map(({ path, code, message }) => [path, `${path} ${code}: ${message}`]));
  const refused = new Set(diagnostics.filter(({ severity }) => severity === "error").map(({ path }) => path));
  const accepted = hierarchies.filter(({ file }) => !refused.has(file));
  for (const file of refused) fs.rmSync(scratch.path(file));
  // Code that was written with a warning keeps every law but the one that the warning is about.
  const isExcused = (file, fault) =>
    diagnostics.some(({ path, code }) => path === file && EXCUSED_BY[code]?.test(fault));

  const errors = scratch.compile();
  const errorsIn = (file) => errors.filter((error) => error.startsWith(`${file}:`));
  expectNoFaults(accepted, (hierarchy) =>
    errorsIn(hierarchy.file).length > 0
      ? errorsIn(hierarchy.file)
      : breaches(scratch, hierarchy, generatedTrials).filter((fault) => !isExcused(hierarchy.file, fault)),
  );
  expect.soft(errors.length, "compile errors").toBe(0);

  expect
    .soft(refusals.size / COUNT, `\n${[...refusals.values()].join("\n")}\nrefusals`)
    .toBeLessThanOrEqual(MAX_REFUSAL_RATE);
  const rare = Object.entries(FEATURES)
    .map(([feature, has]) => ({ feature, made: hierarchies.filter(has).length, run: accepted.filter(has).length }))
    .filter(({ run }) => run < MIN_PER_FEATURE);
  expect(rare, "features that were run too seldom").toEqual([]);
});
