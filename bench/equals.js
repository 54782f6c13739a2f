import assert from "node:assert/strict";
import fastDeepEqual from "fast-deep-equal";
import { load, generated, race } from "./support.js";

const person = (more = "") => `
export class Person {
  constructor(readonly name: string, readonly age: number, readonly active: boolean, readonly born: Date, readonly tags: string[]) {}
  ${more}
}`;

const BY_HAND = `equals(other: unknown): boolean {
  return other instanceof Person && this.name === other.name && this.age === other.age && this.active === other.active &&
    this.born.getTime() === other.born.getTime() &&
    this.tags.length === other.tags.length && this.tags.every((tag, i) => tag === other.tags[i]);
}`;

async function contender(source, compare) {
  const { Person } = await load(source);
  const make = (age) => new Person("Ann", age, true, new Date(0), ["a", "b", "c"]);
  // Equal objects are the slowest case: every field is compared.
  const [left, right] = [0, 1].map(() => Array.from({ length: 64 }, (_, age) => make(age)));
  assert.deepEqual([compare(left[1], right[1]), compare(left[1], right[2])], [true, false]);
  return new Function(
    "left",
    "right",
    "compare",
    `/* ${source.length} */ return (i) => compare(left[i & 63], right[i & 63]);`,
  )(left, right, compare);
}

race("Comparing two equal objects of five fields", {
  "hand-written": await contender(person(BY_HAND), (a, b) => a.equals(b)),
  "ts-geci": await contender(generated(`// @geci equals${person()}`), (a, b) => a.equals(b)),
  "fast-deep-equal": await contender(person(), fastDeepEqual),
});
