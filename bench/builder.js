import assert from "node:assert/strict";
import { Builder } from "builder-pattern";
import ts from "typescript";
import { generated, load, median, race } from "./support.js";

const PERSON = `
export class Person {
  city = "none";
  active = true;
  constructor(readonly name: string, readonly age: number, readonly email: string) {}
}`;

const BY_HAND = `${PERSON}
export class PersonBuilder {
  #name?: string; #age?: number; #email?: string; #city = "none"; #active = true;
  name(value: string) { this.#name = value; return this; }
  age(value: number) { this.#age = value; return this; }
  email(value: string) { this.#email = value; return this; }
  city(value: string) { this.#city = value; return this; }
  active(value: boolean) { this.#active = value; return this; }
  build() {
    if (this.#name === undefined || this.#age === undefined || this.#email === undefined) throw new Error("incomplete");
    const person = new Person(this.#name, this.#age, this.#email);
    person.city = this.#city;
    person.active = this.#active;
    return person;
  }
}`;

const { Person } = await load(generated(`// @geci builder${PERSON}`));
const { PersonBuilder } = await load(BY_HAND);
const { Person: Plain } = await load(PERSON);
const contenders = {
  "hand-written": (age) => new PersonBuilder().name("Ann").age(age).email("a@b").city("Oslo").active(false).build(),
  "ts-geci": (age) => Person.builder().name("Ann").age(age).email("a@b").city("Oslo").active(false).build(),
  "builder-pattern": (age) => Builder(Plain).name("Ann").age(age).email("a@b").city("Oslo").active(false).build(),
};
for (const build of Object.values(contenders)) {
  assert.deepEqual({ ...build(1) }, { name: "Ann", age: 1, email: "a@b", city: "Oslo", active: false });
}
race("Building an object of five fields", contenders);

const options = { strict: true, noEmit: true, types: [], lib: ["lib.es2022.d.ts"], target: ts.ScriptTarget.ES2022 };

/** Milliseconds to check one file, with the standard library already parsed and bound. */
function checkTime(text) {
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getSourceFile = (name, version) =>
    name === "a.ts" ? ts.createSourceFile(name, text, version) : read(name, version);
  const program = ts.createProgram(["a.ts"], options, host);
  program.getTypeChecker();
  const start = performance.now();
  assert.deepEqual(program.getSemanticDiagnostics(program.getSourceFile("a.ts")), []);
  return performance.now() - start;
}

const sources = [10, 25, 50, 100].map((size) => {
  const names = Array.from({ length: size }, (_, index) => `field${index}`);
  const declaration = `// @geci builder\nexport class Wide {\n${names.map((name) => `  readonly ${name}: number;\n`).join("")}}\n`;
  return {
    size,
    times: [],
    text: `${generated(declaration)}\nWide.builder()${names.map((name) => `.${name}(1)`).join("")}.build();`,
  };
});
for (let round = 0; round < 15; round++) for (const source of sources) source.times.push(checkTime(source.text));
console.log("\ntsc checking a class, its builder and one full chain");
for (const { size, times } of sources) {
  console.log(
    `  ${String(size).padStart(3)} required fields ${median(times).toFixed(1).padStart(7)} ms  ${(median(times) / size).toFixed(2)} ms a field`,
  );
}
