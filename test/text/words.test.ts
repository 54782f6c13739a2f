// Every comment and member that a person wrote has a word of its own, and none of those words may be lost.
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { builtIns } from "../../src/index.js";
import { run } from "../../src/run/run.js";
import { command } from "../support/command.js";
import { STRICT } from "../support/compiler.js";
import { project } from "../support/project.js";

const RUNS = Number(process.env.WORD_RUNS ?? 12);
const CONFIG = { "geci.config.js": 'export default { source: ["a.*"], cache: false, format: false };' };

let count = 0;
const numbered = (text) => text.replaceAll("WORD", () => `word${count++}x`);
const wordsIn = (text) => text.match(/word\d+x/g) ?? [];
const isMarker = (line) => /editor-fold|region/.test(line);

function inComments(open, close = "") {
  const comment = (words) => `${open} ${words} ${close}`.trim();
  const loop = ["TEMPLATE", "item {{n}}", "LOOP n=1|2"];
  const template = close ? [`${open} ${loop.join("\n")}\n${close}`] : loop.map(comment);
  const spellings = [
    ['<editor-fold desc="WORD">', '<editor-fold id="iterate">', "</editor-fold>"],
    ["#region WORD", "#region geci:iterate", "#endregion"],
  ];
  const section = ([fold, start, end]) => [
    comment(fold),
    "WORD",
    "",
    ...template,
    comment(start),
    comment(end),
    "WORD",
    comment(end),
    comment("WORD"),
    "",
  ];
  return spellings.flatMap(section).join("\n");
}

const CLASS = `// WORD
export class A {
  //<editor-fold desc="WORD">
  a = 1; // WORD

  //<editor-fold id="accessor">
  //</editor-fold>

  WORD() {}
  //</editor-fold>

  /** WORD */
  b = 2;

  //#region geci:toString
  //#endregion

  WORD() {}
}
// WORD
`;

const FILES = {
  "a.ts": CLASS,
  "a.js": CLASS,
  "a.vue": `<script lang="ts">\n${CLASS}</script>\n<template>WORD</template>\n`,
  "a.svelte": `<script module lang="ts">\n${CLASS}</script>\n<p>WORD</p>\n`,
  "a.md": `${inComments("<!--", "-->")}\n\`\`\`md\nWORD\n<!-- </editor-fold> -->\n<!-- #endregion -->\n\`\`\`\n`,
  "a.yaml": inComments("#"),
  "a.sql": inComments("--"),
  "a.css": inComments("/*", "*/"),
};

const generate = ({ root }) =>
  run({ root, source: ["a.*"], generators: builtIns(), cache: false, format: false }, { write: true });

/** A word is safe in the file, or in a copy that a warning names. */
function lostWords(words, made, name, { diagnostics }) {
  const copies = diagnostics.flatMap(({ remedy }) => /node_modules\S+/.exec(remedy) ?? []);
  const kept = [name, ...copies].map((path) => made.read(path)).join();
  return words.filter((word) => !kept.includes(word));
}

const MARKER_EDITS = [
  () => [],
  (line) => [line, line],
  (line) => [line.replace(/region|fold/, "typo")],
  (line) => [`text ${line}`],
  (line) => [`        ${line}`],
];

test.each(Object.keys(FILES))("an edit of a marker in %s loses no word", (name) => {
  const made = project({ [name]: numbered(FILES[name]) }, { ...STRICT, allowJs: true });
  expect(generate(made).changes).toHaveLength(1);
  const lines = made.read(name).split("\n");
  const markers = lines.flatMap((line, index) => (isMarker(line) ? index : []));
  const check = (row, edit) => {
    const text = lines.flatMap((line, index) => (index === row ? edit(line) : line)).join("\n");
    made.write(name, text);
    expect(lostWords(wordsIn(text), made, name, generate(made))).toEqual([]);
  };
  fc.assert(fc.property(fc.constantFrom(...markers), fc.constantFrom(...MARKER_EDITS), check), {
    seed: 1,
    numRuns: RUNS * 3,
  });
});

test.each(["a.ts", "a.js", "a.vue"])("a merge in %s loses no member", (name) => {
  const made = project({}, { ...STRICT, allowJs: true });
  const REGION = '  //<editor-fold id="accessor">\n  //</editor-fold>\n';
  const method = () => numbered('  WORD() {\n    return "WORD";\n  }\n');
  const generated = (members) => {
    const text = `export class A {\n  n = 1;\n\n${members.join("\n")}}\n`;
    made.write(name, name === "a.vue" ? `<script lang="ts">\n${text}</script>\n` : text);
    generate(made);
    return made.read(name);
  };
  const old = [method(), method()];
  const branch = fc.shuffledSubarray([0, 1, "new", "region"], { minLength: 2 });
  const check = (ours, theirs, keepsBoth) => {
    const membersOf = (parts) => parts.map((part) => old[part] ?? (part === "new" ? method() : REGION));
    const sides = { ours, base: [0, 1, "region"], theirs };
    for (const [side, parts] of Object.entries(sides)) made.write(side, generated(membersOf(parts)));
    const { stdout } = spawnSync("git", ["merge-file", "-p", "ours", "base", "theirs"], {
      cwd: made.root,
      encoding: "utf8",
    });
    expect(stdout).toContain("class A");
    made.write(name, keepsBoth ? stdout.replace(/^(?:<{7}|={7}|>{7}).*\n/gm, "") : stdout);
    expect(lostWords(wordsIn(stdout), made, name, generate(made))).toEqual([]);
  };
  fc.assert(fc.property(branch, branch, fc.boolean(), check), { seed: 2, numRuns: RUNS });
});

const ABOVE = [
  "",
  "// WORD\n",
  "/* WORD */ ",
  "/** WORD */\n",
  "/** *WORD* */\n",
  "/**\n * WORD\n * WORD\n */\n",
  "/** WORD */\n// WORD\n",
];
const BEHIND = ["\n", " ", " // WORD\n", " /** WORD */\n", " /* WORD\n WORD */\n", " /** WORD */ /** WORD */\n"];
const DIRECTIVES = [
  "// @ts-expect-error WORD\n",
  "/** @ts-expect-error WORD */\n",
  "/** WORD */\n// @ts-expect-error\n",
];

test("adopt and then eject lose no word, and keep a directive with its line", async () => {
  const around = (code, above = ABOVE) =>
    fc.tuple(fc.constantFrom(...above), fc.constantFrom(...BEHIND)).map(([before, behind]) => before + code + behind);
  const members = fc.tuple(
    around("private id: number;", DIRECTIVES).map((text) => `${text}\n`),
    around("private n: number = 1;"),
    around("getId(): number { return this.id; }"),
    around("getN(): number { return this.n; }"),
    around("other(): number { return this.n; }"),
  );
  const classes = fc
    .sample(members, { seed: 3, numRuns: RUNS * 8 })
    .map((parts, index) => `export class A${index} {\n${parts.join("")}\n}\n`);
  const text = numbered(classes.join("\n"));
  const made = project({ ...CONFIG, "a.ts": text }, STRICT);
  for (const step of ["adopt", "eject"]) {
    expect(await command(made, [step, "--write"])).toMatchObject({ status: 0 });
    expect(made.read().includes("editor-fold")).toBe(step === "adopt");
    expect(wordsIn(text).filter((word) => !made.read().includes(word))).toEqual([]);
    expect(made.read().split("other()").length).toBe(classes.length + 1);
    expect(made.compile()).toEqual([]);
  }
});

test.each([
  ["a.ts", "// @geci accessor - WORD, see WORD\nexport class A {}\n", 2],
  ["a.ts", "/** @geci accessor WORD WORD */\nexport class A {}\n", 2],
  ["a.ts", '/**\n * WORD @geci accessor\n * WORD\n */\n// @Geci("equals") WORD\nexport class A {}\n', 0],
  ["a.ts", 'export class A {\n  //<editor-fold id="accessor" desc="WORD">\n  //</editor-fold> WORD\n}\n', 0],
  ...Object.entries(FILES).map(([name, text]) => [name, text, 0]),
])("eject keeps the words of %s, or refuses: %j", async (name, template, status) => {
  const text = numbered(template);
  const made = project({ ...CONFIG, [name]: text }, { ...STRICT, allowJs: true });
  expect(await command(made, ["eject", "--write"])).toMatchObject({ status });
  expect(wordsIn(made.read(name))).toEqual(wordsIn(text));
  expect(/geci|id="/i.test(made.read(name))).toBe(status !== 0);
});
