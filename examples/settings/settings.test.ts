import { readFileSync } from "node:fs";
import { tryGenerator } from "ts-geci/testing";
import { expect, test } from "vitest";
import { settings } from "./settings.js";

test("a renamed setting reaches the deployment file and the table", () => {
  const read = (name: string): [string, string] => [
    `examples/settings/${name}`,
    readFileSync(new URL(name, import.meta.url), "utf8").replace("port: number", "httpPort?: number"),
  ];
  const { files, diagnostics } = tryGenerator(
    settings(),
    Object.fromEntries(["config.ts", "compose.yaml", "README.md"].map(read)),
  );
  expect(diagnostics).toEqual([]);
  expect(files["examples/settings/compose.yaml"]).toContain(">\n      HTTP_PORT: ${HTTP_PORT:-}\n      DATABASE_URL:");
  expect(files["examples/settings/README.md"]).toContain("| `HTTP_PORT` | `number` | no |");
});
