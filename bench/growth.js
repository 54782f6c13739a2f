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
const FOR_CLASSES = [...FOR_DATA, "accessor", "ctor", "data", "fields", "record", "toString"];

/** The same declarations twice, under different names, and a conversion from one set to the other. */
function withConversion(source) {
  const renamed = source.replace(/\b(A|Held|[TC]\d+)\b/g, "Other$1");
  return `${source}\n${renamed}\n// @geci convert\nexport function convert(source: A): OtherA;\n`;
}

const region = (attributes) => `//<editor-fold ${attributes}>\n//</editor-fold>\n`;

const LOOP = `/* TEMPLATE\nexport type Of_{{f}} = {{f.type}};\nLOOP f in A\n*/\n${region('id="iterate"')}`;

/** Each way to use a generator, as a function from a shape's source to the file to generate. */
const USES = [
  ...FOR_CLASSES.map((generator) => [generator, (sourceOf) => sourceOf(`// @geci ${generator}\n`)]),
  ...FOR_DATA.map((generator) => [`${generator} (data)`, (sourceOf) => asData(sourceOf(`// @geci ${generator}\n`))]),
  ["convert", (sourceOf) => withConversion(asData(sourceOf("")))],
  ["delegate", (sourceOf) => `${sourceOf("")}\n// @geci delegate\nexport class B { constructor(private a: A) {} }`],
  ["iterate", (sourceOf) => `${sourceOf("")}\n${LOOP}`],
];

/** The generators that read no fields grow with something else. */
const OTHERS = {
  "cases, literals": [
    300,
    (count) => `// @geci cases\nexport type Held = ${times(count, (n) => `"z${n}"`).join(" | ")};`,
  ],
  "fluent, methods": [
    15,
    (count) =>
      `export class A {\n${times(count, (n) => `m${n}(): void {}\n`).join("")}${region(`id="fluent" syntax="${times(count, (n) => `m${n}`).join(" ")}"`)}}`,
  ],
};

function timeOf(source) {
  const start = performance.now();
  generated(source);
  return performance.now() - start;
}

console.warn = () => {};
function ratioOf(sourceOf, count) {
  const [small, large] = [count, count * 10]
    .map(sourceOf)
    .map((source) => median([source, source, source].map(timeOf)));
  return (large / small).toFixed(1);
}

console.log("\nten times as much takes this many times as long");
for (const [name, [count, sourceOf]] of Object.entries(SHAPES)) {
  const ratios = USES.map(([use, write]) => `${use} ${ratioOf((size) => write((tag) => sourceOf(tag, size)), count)}`);
  console.log(`  ${name}, from ${count}: ${ratios.join(", ")}`);
}
for (const [name, [count, sourceOf]] of Object.entries(OTHERS))
  console.log(`  ${name}, from ${count}: ${ratioOf(sourceOf, count)}`);
