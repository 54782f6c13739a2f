import { compile, compileModule } from "svelte/compiler";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { compileScript, parse } from "vue/compiler-sfc";
import { defineGenerator } from "../../src/index.js";
import { places, project } from "../support/project.js";

const OPTIONS = { strict: true, target: "es2022", module: "esnext", moduleResolution: "bundler" };
const RUNES = `declare function $state<T>(value: T): T;
declare namespace $state { function raw<T>(value: T): T; }
declare function $derived<T>(value: T): T;
declare namespace $derived { function by<T>(compute: () => T): T; }
`;
const counter = (tag) => `/** @geci ${tag} */
class Counter {
  count = $state(1);
  names = $state.raw<string[]>([]);
  double = $derived(this.count * 2);
  triple = $derived.by(() => this.count * 3);
}
`;
const generatedIn = (text) => text.match(/<editor-fold[^]*?<\/editor-fold>/g).join("\n");

/** The generated code of a component and of a module, once Svelte has compiled both. */
function compiled(tag) {
  const made = project(
    {
      "runes.d.ts": RUNES,
      "A.svelte": `<script lang="ts">\n${counter(tag)}</script>\n`,
      "b.svelte.ts": `${counter(tag)}export { Counter };\n`,
    },
    OPTIONS,
  ).generate({ source: ["*.svelte", "*.ts"] });
  const [component, module] = [made.read("A.svelte"), made.read("b.svelte.ts")];
  compile(component, {});
  compileModule(transformSync(module, { loader: "ts" }).code, {});
  return [component, module].map(generatedIn);
}

test.each(['cloner withers="false"', "mapper", "equals", "toString"])("%s leaves derived fields to Svelte", (tag) => {
  for (const code of compiled(tag)) {
    expect(code).toContain("count");
    // An assignment would override what Svelte derives.
    expect(code).not.toMatch(/\.(?:double|triple)\b|\$state/);
  }
});

// Known fault: an `if` with no statement stands where the field would be worked out again.
test("a wither leaves what follows from its change to Svelte", () => {
  for (const code of compiled("cloner")) expect(code).toMatch(/copy\.count = changes\.count;\s+return copy;/);
});

test("a builder copies $state, and not $derived", () => {
  for (const code of compiled("builder")) expect(code).toContain("merge({ count: this.count, names: this.names })");
});

const setup = (script) => `<script setup lang="ts">\n${script}</script>\n\n<template><p /></template>\n`;
const VUE = { source: ["*.vue"] };

test.each([
  ["mapper", "interface Order {\n  id: string;\n}"],
  ["mapper", "export interface Order {\n  id: string;\n}"],
  ["equals", "export interface Order {\n  id: string;\n}"],
  ["builder", 'class Order {\n  id = "";\n}'],
])("Vue compiles %s in <script setup> for %j", (tag, declaration) => {
  const made = project({ "A.vue": setup(`/** @geci ${tag} */\n${declaration}\n`) }, OPTIONS).generate(VUE);
  expect(compileScript(parse(made.read("A.vue")).descriptor, { id: "a" }).content).toContain("editor-fold");
});

test("code that would export a value from <script setup> is refused at its region", () => {
  const exporting = defineGenerator({ name: "exporting", generate: () => "export const one = 1;" });
  const made = project({ "A.vue": setup('//<editor-fold id="exporting">\n//</editor-fold>\n') }, OPTIONS);
  expect(places(made.refuse({ ...VUE, generators: [exporting()] }))).toEqual(["A.vue:2:1 does-not-compile"]);
});
