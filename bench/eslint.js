// Times a warm ESLint on an edited file of a large project, with the rule and without.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { ESLint } from "eslint";
import { builtIns, Geci } from "ts-geci";
import geci from "ts-geci/eslint";
import typescript from "typescript-eslint";
import { fileName, sampleProject } from "./sample-project.js";
import { median } from "./support.js";

const [WARM_UP, EDITS] = [10, 21];
const PARSER = { files: ["**/*.ts"], languageOptions: { parser: typescript.parser } };

const EDITORS = {
  "in a method": { messages: 0, edit: (text, n) => text.replace('.join(" ")', `.join("${n}")`) },
  "that renames a field": { messages: 1, edit: (text, n) => text.replace("private field7", `private renamed${n}`) },
};

async function timed(eslint, text, filePath) {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const [{ messages }] = await eslint.lintText(text, { filePath });
  const { user, system } = process.cpuUsage(cpu);
  return { wall: performance.now() - start, cpu: (user + system) / 1000, messages };
}

console.log("\nWhat the rule adds to a lint in a warm ESLint, in 2,000 files");
for (const inferred of [false, true]) {
  const root = sampleProject({ inferred });
  new Geci({ root, generators: builtIns() }).generate();
  // Files this fresh are read again at each lint.
  await setTimeout(2000);
  const [without, withRule] = [[PARSER], [PARSER, geci.configs.recommended]].map(
    (overrideConfig) => new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig }),
  );
  const file = path.join(root, fileName(10));
  for (const [name, { messages, edit }] of Object.entries(EDITORS)) {
    const pairs = [];
    for (let n = 1; n <= WARM_UP + EDITS; n++) {
      const text = edit(fs.readFileSync(file, "utf8"), n);
      pairs.push([await timed(without, text, file), await timed(withRule, text, file)]);
      assert.equal(pairs.at(-1)[1].messages.length, messages);
    }
    const added = (key) => median(pairs.slice(WARM_UP).map(([a, b]) => b[key] - a[key])).toFixed(0);
    const title = `an edit ${name}${inferred ? ", inferred types" : ""}`;
    console.log(`  ${title.padEnd(48)}${added("wall").padStart(5)} ms${added("cpu").padStart(6)} ms of CPU`);
  }
}
