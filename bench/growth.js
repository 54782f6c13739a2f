// How the time to generate grows with a type: each row is the time for ten times as much, over that for the small one.
import { generated, median } from "./support.js";

const times = (count, text) => Array.from({ length: count }, (_, index) => text(index));

const SHAPES = {
  fields: [
    30,
    (tag, count) => `${tag}export class A { constructor(${times(count, (n) => `public f${n}: string[]`)}) {} }`,
  ],
  "tagged members": [
    30,
    (tag, count) => holder(tag, times(count, (n) => `{ kind: "k${n}"; at${n}: Date }`).join(" | ")),
  ],
  "untagged members": [30, (tag, count) => holder(tag, times(count, (n) => `{ at${n}: Date }`).join(" | "))],
  literals: [300, (tag, count) => holder(tag, times(count, (n) => `"z${n}"`).join(" | "))],
  "nested types": [
    50,
    (tag, count) =>
      times(count, (n) => `export interface T${n} { next: T${(n + 1) % count}[] }\n`).join("") + holder(tag, "T0"),
  ],
  "levels of inheritance": [
    5,
    (tag, count) =>
      times(count, (n) => `export class C${n} ${n ? `extends C${n - 1} ` : ""}{ f${n} = ${n}; }\n`).join("") +
      `${tag}export class A extends C${count - 1} { own = 0; }`,
  ],
};

const holder = (tag, type) => `export type Held = ${type};\n${tag}export class A { constructor(public held: Held) {} }`;

// Plain data is followed by its type, where a class may leave it to the value.
const asData = (source) =>
  source.replace("class A { constructor(public held: Held) {} }", "interface A { held: Held }");

const FOR_DATA = ["builder", "cloner deep", "equals", "mapper schema", "schema", "sample"];
const GENERATORS = [...FOR_DATA, "convert", "accessor", "fields", "record", "toString"];

/** The same declarations twice, under different names, and a conversion from one set to the other. */
function withConversion(source) {
  const renamed = source.replace(/\b(A|Held|[TC]\d+)\b/g, "Other$1");
  return `${source}\n${renamed}\n// @geci convert\nexport function convert(source: A): OtherA;\n`;
}

function sourceFor(generator, sourceOf, size) {
  if (generator === "convert") return withConversion(asData(sourceOf("", size)));
  const source = sourceOf(`// @geci ${generator}\n`, size);
  return FOR_DATA.includes(generator) ? asData(source) : source;
}

function timeOf(source) {
  const start = performance.now();
  generated(source);
  return performance.now() - start;
}

console.warn = () => {};
console.log("\nten times as much takes this many times as long");
for (const [name, [count, sourceOf]] of Object.entries(SHAPES)) {
  const ratios = GENERATORS.map((generator) => {
    const [small, large] = [count, count * 10]
      .map((size) => sourceFor(generator, sourceOf, size))
      .map((source) => median([source, source, source].map(timeOf)));
    return `${generator.split(" ")[0]} ${(large / small).toFixed(1)}`;
  });
  console.log(`  ${`${name}, from ${count}`.padEnd(32)}${ratios.join(", ")}`);
}
