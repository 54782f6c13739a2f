// Makes the project that bench/project.js times.
import fs from "node:fs";
import path from "node:path";
import { scratchFolder } from "./support.js";

const TYPES = [
  ["string", '""', "String(seed)"],
  ["number", "0", "Math.abs(seed)"],
  ["boolean", "false", "seed > 0"],
  ["string[]", "[]", "[String(seed)]"],
  ["Date", "new Date(0)", "new Date(seed)"],
];

export const fileName = (index) => `src/part${Math.floor(index / 50)}/unit${index}.ts`;

export const geciRegions = (...ids) => ids.map((id) => `  //<editor-fold id="${id}">\n  //</editor-fold>\n`).join("");

// The peer finds only markers that start their line.
export const PEER_REGION = "// codegen:start {preset: custom, source: ../../accessors.cjs}\n// codegen:end\n";

function source(index, { region, inferred, fields, tag }) {
  const isMarked = index % 10 === 0;
  const declarations = Array.from({ length: isMarked ? fields : 10 }, (_, n) => {
    const [type, value, computed] = TYPES[n % TYPES.length];
    return inferred ? `  private field${n} = ${computed};` : `  private field${n}: ${type} = ${value};`;
  });
  const previous = index % 50 === 0 ? undefined : index - 1;
  return `${previous === undefined ? "" : `import { total${previous} } from "./unit${previous}.js";\n\n`}const seed: number = ${index};

${isMarked ? tag : ""}export class Unit${index} {
${declarations.join("\n")}

  describe(): string {
    return [this.field0, this.field1, this.field2].join(" ");
  }
${isMarked ? `\n${region}` : ""}}

export function total${index}(values: readonly number[]): number {
  let sum = ${previous === undefined ? "seed" : `seed + total${previous}([])`};
  for (const value of values) {
    if (value > 0) sum += value;
  }
  return sum;
}
`;
}

/** One file in ten has the region. */
export function sampleProject({
  files = 2000,
  fields = 10,
  region = geciRegions("accessor"),
  inferred = false,
  tag = "",
  extra = {},
  indexes = Array.from({ length: files }, (_, index) => index),
} = {}) {
  const root = scratchFolder();
  const compilerOptions = { strict: true, target: "es2022", lib: ["es2022"], module: "nodenext", types: [] };
  const texts = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    ...Object.fromEntries(indexes.map((index) => [fileName(index), source(index, { region, inferred, fields, tag })])),
    ...extra,
  };
  for (const [name, text] of Object.entries(texts)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  return root;
}

// Numbers that nothing else in a file has: one that starts a folder, and one that imports its neighbour.
const [FIRST, LATER] = [77750, 77760];

/** The project with its regions filled. Marked files differ only in their numbers, so two are generated and copied. */
export function filledProject(options = {}, generate) {
  const indexes = Array.from({ length: LATER - FIRST + 1 }, (_, step) => FIRST + step);
  const models = sampleProject({ ...options, extra: {}, indexes });
  generate(models);
  const [first, later] = [FIRST, LATER].map((index) => fs.readFileSync(path.join(models, fileName(index)), "utf8"));
  const filled = {};
  for (let index = 0; index < (options.files ?? 2000); index += 10)
    filled[fileName(index)] =
      index % 50 === 0
        ? first.replaceAll(FIRST, index)
        : later.replaceAll(LATER, index).replaceAll(LATER - 1, index - 1);
  return sampleProject({ ...options, extra: { ...filled, ...options.extra } });
}
