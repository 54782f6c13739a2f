import assert from "node:assert/strict";
import { callOf, generated, load, race } from "./support.js";

const person = (more = "") => `
export class Person {
  constructor(readonly name: string, readonly age: number, readonly email: string, readonly active: boolean, readonly tags: string[]) {}
  ${more}
}`;

const BY_HAND = `
  copy() { return new Person(this.name, this.age, this.email, this.active, this.tags.slice()); }
  withAge(age: number) { return new Person(this.name, age, this.email, this.active, this.tags.slice()); }`;

const sources = { "hand-written": person(BY_HAND), "ts-geci": generated(`// @geci cloner${person()}`) };
const [copies, withers] = [{}, {}];
for (const [name, source] of Object.entries(sources)) {
  const { Person } = await load(source);
  const people = Array.from({ length: 64 }, (_, age) => new Person("Ann", age, "a@b", true, ["a", "b", "c"]));
  copies[name] = callOf("people[i & 63].copy()", { people });
  withers[name] = callOf("people[i & 63].withAge(i & 31)", { people });
  assert.deepEqual([copies[name](1), withers[name](33)], [people[1], people[1]]);
  assert.notEqual(copies[name](1).tags, people[1].tags);
}
race("copy of an object of five fields", copies);
race("The same with one field changed", withers);
