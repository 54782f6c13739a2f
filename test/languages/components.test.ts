import fs from "node:fs";
import { compile } from "svelte/compiler";
import { expect, test } from "vitest";
import { compileScript, parse } from "vue/compiler-sfc";
import { builtIns, defineGenerator } from "../../src/index.js";
import { run } from "../../src/run/run.js";
import { tryGenerator } from "../../src/testing.js";
import { places, project, region } from "../support/project.js";

const start = defineGenerator({
  name: "start",
  generate: ({ importValue }) => `const start: number = ${importValue("first", "./first.js")};`,
});

const FAKE = `<pre>\n${region("start")}</pre>\n<!-- <script>\n${region("start")}</script> -->\n`;
const model = (margin: string) =>
  "/** @geci equals */\nclass Model {\n  days = new Map<string, Date[]>();\n}\n".replace(/^(?=.)/gm, margin);

const VUE = `<template>
<template v-if="1 > 0">{{ start }}</template>
${FAKE}</template>

<script lang="ts">
${model("")}</script>

<script setup lang="ts" generic="T extends Array<string>">
defineProps<{ item: T }>();

/** @geci accessor */
class Holder {
  private items = [] as T[];
}
${region("start", "", "")}</script>
`;

const SVELTE = `<svelte:head><script>let no;</script></svelte:head>
{#if 1 <start && start > 0}<br>{/if}
<script module lang="ts">
${model("  ")}</script>

<script lang="ts" generics="T extends Array<string>">
  let { item }: { item: T } = $props();
${region("start")}</script>

${FAKE}`;

const PLAIN = `<script>\n/** @geci accessor */\nclass A {\n  #n = 1\n}\nexport default { name: 'a' }\n</script>\n`;

test("generated components pass their own compilers", () => {
  const { root } = project({
    "A.vue": VUE,
    "B.svelte": SVELTE,
    "C.vue": PLAIN,
    "first.ts": "export const first = 1;\n",
  });
  const config = { root, source: ["*.vue", "*.svelte"], generators: [...builtIns(), start()] };
  expect(run(config, { write: true }).diagnostics).toEqual([]);
  expect(run(config, { write: false }).changes).toEqual([]);
  const [vue, svelte, plain] = ["A.vue", "B.svelte", "C.vue"].map((name) => fs.readFileSync(`${root}/${name}`, "utf8"));
  for (const text of [vue, svelte]) expect(text).toContain(FAKE);

  const { descriptor, errors } = parse(vue);
  expect(errors).toEqual([]);
  expect(descriptor.script.content).toMatch(/equals\([^]*geci-helpers/);
  expect(descriptor.scriptSetup.content).toMatch(/^\nimport { first } from ".\/first.js";\n[^]*getItems\(\): T\[\]/);
  expect(compileScript(descriptor, { id: "a", inlineTemplate: true }).bindings).toHaveProperty("start");
  expect(compileScript(parse(plain).descriptor, { id: "c" }).content).toContain("getN() {\n    return this.#n\n");

  expect(svelte).toContain('string>">\n  import { first } from "./first.js";\n\n  let {');
  expect(compile(svelte, {}).js.code).toMatch(/equals\(other\)[^]*const start = first/);
});

test.each(["a.vue", "a.svelte"])("the imports of a registry in %s come and go inside its block", (name) => {
  const all = defineGenerator({
    name: "all",
    generate: ({ declarations, importValue }) => declarations({ kind: "class" }).map((found) => importValue(found)),
  });
  const fill = (text: string, classes: string[]) => {
    const source = classes.map((one) => `export class ${one} {}\n`).join("");
    const { output, diagnostics } = tryGenerator(all(), { [name]: text, "b.ts": source });
    expect(diagnostics).toEqual([]);
    return output;
  };
  const empty = `<script lang="ts">\n  const all = [\n${region("all", "", "    ")}  ];\n</script>\n`;
  const full = fill(empty, ["A", "B"]);
  expect(full).toMatch(/^<script lang="ts">\n( {2}import .*\n)+\n {2}const all[^]*A,\n {4}B,/);
  expect(fill(full, ["A", "C"])).toBe(fill(empty, ["A", "C"]));
  expect(fill(full, [])).toBe(empty);
});

test("code that would end the script block is refused", () => {
  const ends = defineGenerator({ name: "ends", generate: () => 'const tag = "</script>";' });
  const { diagnostics } = tryGenerator(ends(), { "a.vue": `<script>\n${region("ends")}</script>\n` });
  expect(places(diagnostics)).toEqual(["a.vue:2:3 bad-output"]);
});
