import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { marked, project, region } from "../support/project.js";

const fluent = (syntax) => `// @geci fluent syntax="${syntax}"\nexport class A { a(): void {} b(): void {} }\n`;
const grower = (name) =>
  `defineGenerator({ name: "${name}", generate: ({ fields }) => [0, ...fields].map((_, n) => "${name}" + n + " = 0;") })()`;

test("each stated limit is refused under a cap on memory", () => {
  const files = {
    "big.ts": marked() + "export const filler = [1, 2, 3];\n".repeat(600_000),
    "filter.ts": `class A {\n${region("accessor", `filter="${"(".repeat(100_000)}"`)}}\n`,
    "loops.ts": `/* TEMPLATE\n${[..."abcdefghijkl"].map((name) => `LOOP ${name}=${[..."0123456789"].join("|")}\n`).join("")}*/\n${region("iterate")}`,
    "nesting.ts": fluent(`${"(".repeat(100_000)}a`),
    "rounds.ts": "// @geci ping\n// @geci pong\nexport class A {}\n",
    "states.ts": fluent(`(a|b)* a ${"(a|b) ".repeat(200)}`),
  };
  const config = `import { builtIns, defineGenerator } from "ts-geci";\nexport default { generators: [...builtIns(), ${grower("ping")}, ${grower("pong")}] };`;
  const made = project({ ...files, "geci.config.js": config, "tsconfig.json": { files: ["states.ts"] } }).install(
    "ts-geci",
  );
  const { status, stdout } = cli(made, ["generate", "--reporter", "json"], {
    env: { NODE_OPTIONS: "--max-old-space-size=200" },
  });
  const { changes, diagnostics } = JSON.parse(stdout);
  expect([status, changes, diagnostics.map(({ path, code }) => `${path} ${code}`)]).toEqual([
    2,
    [],
    Object.keys(files).map((name) => `${name} limit`),
  ]);
});
