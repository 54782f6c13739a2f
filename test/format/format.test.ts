import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { builtIns, defineGenerator } from "../../src/index.js";
import { marked, places, project } from "../support/project.js";

const needy = defineGenerator({
  name: "needy",
  generate: ({ importValue }) => `join = ${importValue("join", "node:path")};`,
});
const generators = [...builtIns(), needy()];

const FILES = {
  "src/a.ts":
    "/** @geci accessor nonNull chain */\nexport class A {\n  private aRatherLongFieldName?: Map<string, { a: number; b: string }>;\n}\n",
  "src/[x] é/b.tsx": "// @geci needy\nexport class B {}\n",
};

describe.each([
  {
    name: "prettier",
    config: { ".prettierrc": { useTabs: true, singleQuote: true, semi: false, printWidth: 50 } },
    format: ["bin/prettier.cjs", "--write", "src"],
    check: ["bin/prettier.cjs", "--check", "src"],
    ignoring: { ".prettierignore": "src/a.ts\n" },
  },
  {
    name: "@biomejs/biome",
    config: {
      "biome.json": { extends: ["./config/base.json"], vcs: { enabled: true, clientKind: "git", useIgnoreFile: true } },
      ".gitignore": "node_modules\n",
      "config/base.json": {
        formatter: { lineWidth: 50 },
        javascript: { formatter: { quoteStyle: "single", semicolons: "asNeeded" } },
      },
    },
    format: ["bin/biome", "format", "--write", "src"],
    check: ["bin/biome", "format", "src"],
    ignoring: { "biome.json": { files: { includes: ["**", "!src/a.ts"] } } },
  },
])("with $name", ({ name, config, format, check, ignoring }) => {
  const call = (made, [bin, ...args]) =>
    spawnSync(process.execPath, [`node_modules/${name}/${bin}`, ...args], { cwd: made.root, encoding: "utf8" });
  const formatted = () => {
    const made = project({ ...FILES, ...config }).install(name);
    expect(call(made, format).status).toBe(0);
    return made;
  };

  test("the format check passes straight after generating", () => {
    const { status, stderr } = call(formatted().generate({ generators }), check);
    expect(status, stderr).toBe(0);
  });

  test("with format: false it does not, and formatting leaves the regions current", () => {
    const made = formatted().generate({ generators, format: false });
    expect(call(made, check).status).toBe(1);
    call(made, format);
    expect(made.geci({ generators }).generate()).toBe(false);
  });

  test("the user's own code is not formatted", () => {
    const odd = "export   const odd = [ 1,2 ] ;\n";
    const made = project({ ...config, "a.ts": odd + marked() + odd })
      .install(name)
      .generate();
    expect(made.read().replace(/\tgetN[^]*\t}\n/, "")).toBe(odd + marked() + odd);
  });

  test("a file that the formatter ignores is not formatted", () => {
    const made = project({ ...FILES, ...config, ...ignoring })
      .install(name)
      .generate({ generators });
    expect(made.read("src/a.ts")).toBe(project(FILES).generate({ generators }).read("src/a.ts"));
  });

  test("a broken configuration is an error, and nothing is written", () => {
    const made = project({ "a.ts": marked(), [Object.keys(config)[0]]: "{ broken: [" }).install(name);
    expect(places(made.refuse())).toEqual(["a.ts:1:1 formatter-failed"]);
  });
});

test("the formatter starts once for a run with changes, and not at all without", () => {
  const counting =
    'require("node:fs").appendFileSync(__dirname + "/starts", "x");\nconsole.log("noise");\nmodule.exports = {};';
  const made = project({ "a.ts": marked(), "b.ts": marked("B"), ".prettierrc.cjs": counting })
    .install("prettier")
    .generate();
  expect(fs.readFileSync(made.path("starts"), "utf8")).toBe("x");
});

test("a function replaces the formatter", () => {
  const format = vi.fn((text) => text.replaceAll("): ", ") : ").replace("n: number", "n : number"));
  const made = project(marked()).generate({ format });
  expect([made.read().includes("getN() : number"), made.read().includes("n: number = 1")]).toEqual([true, true]);
  expect(format).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("getN()"), made.path("a.ts"));
});

test("a formatter that rewrites the code is not obeyed", () => {
  const made = project(marked()).generate({ format: (text) => text.replace("getN", "renamed") });
  expect([made.read(), places(made.warnings)]).toEqual([
    project(marked()).generate().read(),
    ["a.ts:4:3 formatter-rewrites"],
  ]);
});

test("a script counts as Prettier's configuration, and Biome formats what Prettier ignores", () => {
  const scripted = project({
    "a.ts": marked(),
    "package.json": { scripts: { lint: "prettier --check ." } },
    ".editorconfig": "[*]\nindent_style = tab\n",
  });
  expect(scripted.install("prettier").generate().read()).toContain("\tgetN");
  const both = project({ "a.ts": marked(), ".prettierrc": {}, ".prettierignore": "*.ts", "biome.json": {} });
  expect(both.install("prettier").install("@biomejs/biome").generate().read()).toContain("\tgetN");
});
