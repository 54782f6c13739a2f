// Makes the project that the benchmarks time: parts of 100 files, each with 10 models that hold each other.
import fs from "node:fs";
import path from "node:path";
import { scratchFolder } from "./support.js";

const PART_SIZE = 100;
const OPTIONS = { strict: true, target: "es2022", lib: ["es2022"], module: "nodenext", types: [] };
const TYPES = [
  ["string", '""', "String(seed)"],
  ["number", "0", "Math.abs(seed)"],
  ["boolean", "false", "seed > 0"],
  ["string[]", "[]", "[String(seed)]"],
  ["Date", "new Date(0)", "new Date(seed)"],
];

export const geciRegions = (...ids) => ids.map((id) => `  //<editor-fold id="${id}">\n  //</editor-fold>\n`).join("");

// The peer finds only markers that start their line.
export const PEER_REGION = "// codegen:start {preset: custom, source: ../../accessors.cjs}\n// codegen:end\n";

const partOf = (index) => `part${Math.floor(index / PART_SIZE)}`;
const folderOf = (part, layout) => (layout === "workspace" ? `packages/${part}/src` : `src/${part}`);

/** Every tenth file is a model. */
export const fileName = (index, layout) => `${folderOf(partOf(index), layout)}/unit${index}.ts`;

/** Each model holds up to two earlier ones of its part. In a ring, the first of a part holds the last of the next. */
function heldBy(index, { files, layout }) {
  const earlier = [index - 10, index - 40].filter((other) => other >= 0 && partOf(other) === partOf(index));
  return layout === "ring" && earlier.length === 0 ? [(index + 2 * PART_SIZE - 10) % files] : earlier;
}

function model(index, options) {
  const { region, inferred, inherits, fields, tag, layout } = options;
  const held = heldBy(index, options);
  const declarations = Array.from({ length: fields - 2 }, (_, n) => {
    const [type, value, computed] = TYPES[n % TYPES.length];
    return inferred ? `  private field${n} = ${computed};` : `  private field${n}: ${type} = ${value};`;
  });
  const specifierOf = (other) => `${partOf(other) === partOf(index) ? "." : `../${partOf(other)}`}/unit${other}.js`;
  const common = layout === "workspace" ? "@sample/common" : "../common/index.js";
  return `import { Amount, ${inherits ? "Stored, " : ""}type Address } from "${common}";
${held.map((other) => `import { Unit${other} } from "${specifierOf(other)}";\n`).join("")}
const seed: number = ${index};

${tag}export class Unit${index}${inherits ? " extends Stored" : ""} {
${declarations.join("\n")}
  private amount: Amount = new Amount();
  private address: Address | null = null;
${held.map((other, n) => `  private held${n}: Unit${other}[] = [];\n`).join("")}
  describe(): string {
    return [seed, this.field0, this.field1, this.field2].join(" ");
  }

${region}}
`;
}

/** The code around the models, which names them through its part's barrel. */
function logic(index) {
  const unit = `Unit${index - (index % 10)}`;
  const previous = index % 10 === 1 ? undefined : index - 1;
  return `import type { ${unit} } from "./index.js";
${previous === undefined ? "" : `import { total${previous} } from "./unit${previous}.js";\n`}
export class Report${index} {
  private readonly lines: string[] = [];

  add(unit: ${unit}): void {
    const line = unit.describe().trim();
    if (line !== "" && !this.lines.includes(line)) this.lines.push(line);
  }

  print(width: number): string {
    return this.lines.map((line, at) => \`\${at + 1}. \${line}\`.padEnd(width)).join("\\n");
  }
}

export function total${index}(values: readonly number[]): number {
  let sum = ${previous === undefined ? index : `total${previous}([])`};
  for (const value of values) {
    if (value > 0) sum += value;
  }
  return sum;
}
`;
}

const commonFiles = (region) => ({
  "index.ts": ["amount", "address", "stored"].map((name) => `export * from "./${name}.js";\n`).join(""),
  "amount.ts": `export class Amount {\n  private cents: number = 0;\n\n${region}}\n`,
  "address.ts": "export interface Address {\n  street: string;\n  since: Date;\n}\n",
  "stored.ts": "export abstract class Stored {\n  id: number = 0;\n}\n",
});

function workspaceFiles(parts) {
  const compilerOptions = { ...OPTIONS, composite: true, rootDir: "src", outDir: "dist" };
  const packages = ["common", ...parts].flatMap((part) => [
    [`packages/${part}/package.json`, { name: `@sample/${part}`, type: "module", exports: "./dist/index.js" }],
    [
      `packages/${part}/tsconfig.json`,
      { compilerOptions, include: ["src"], references: part === "common" ? [] : [{ path: "../common" }] },
    ],
  ]);
  const references = ["common", ...parts].map((part) => ({ path: `packages/${part}` }));
  return { ...Object.fromEntries(packages), "tsconfig.json": { files: [], references } };
}

/** `layout` is "package", "ring", or "workspace", where each part is a package with a project reference. */
export function sampleProject(given = {}) {
  const defaults = { files: 2000, fields: 10, region: geciRegions("accessor"), tag: "", layout: "package" };
  const options = { ...defaults, ...given };
  const { files, layout, region, extra } = options;
  const indexes = Array.from({ length: files }, (_, index) => index);
  const parts = [...new Set(indexes.map(partOf))];
  const barrelOf = (part) =>
    indexes
      .filter((index) => index % 10 === 0 && partOf(index) === part)
      .map((index) => `export * from "./unit${index}.js";\n`)
      .join("");
  const texts = [
    ["package.json", { type: "module" }],
    ["tsconfig.json", { compilerOptions: OPTIONS, include: ["src"] }],
    ...Object.entries(commonFiles(region)).map(([name, text]) => [`${folderOf("common", layout)}/${name}`, text]),
    ...parts.map((part) => [`${folderOf(part, layout)}/index.ts`, barrelOf(part)]),
    ...indexes.map((index) => [fileName(index, layout), index % 10 === 0 ? model(index, options) : logic(index)]),
    ...Object.entries({ ...(layout === "workspace" && workspaceFiles(parts)), ...extra }),
  ];
  const root = scratchFolder();
  for (const [name, text] of texts) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), typeof text === "string" ? text : JSON.stringify(text));
  }
  if (layout === "workspace") link(root, "@sample/common", path.join(root, "packages/common"));
  return root;
}

export function link(root, name, target) {
  fs.mkdirSync(path.dirname(path.join(root, "node_modules", name)), { recursive: true });
  fs.symlinkSync(target, path.join(root, "node_modules", name), "junction");
}
