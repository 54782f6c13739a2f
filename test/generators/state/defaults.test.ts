// A constructor's default, as in `retries || 3`, must not replace a value that was assigned later.
import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, places, project } from "../../support/project.js";

const withDefault = (field, stored) => code`
  // @geci mapper
  export class Job {
    ${field};
    constructor(value?: Job["value"]) { this.value = ${stored}; }
  }
`;

test.each([
  ["number", "value || 3", "0"],
  ["string", 'value || "untitled"', '""'],
  ["boolean", "value || true", "false"],
  ["string | null", 'value ?? "none"', "null"],
])("a %s that is assigned later is not silently replaced by %s", (type, stored, later) => {
  const warned = project(withDefault(`value: ${type}`, stored), STRICT).generate();
  expect(places(warned.warnings)).toEqual(["a.ts:3:3 changed-input"]);
  project(withDefault(`/** @geci mapper input="stored" */ value: ${type}`, stored), STRICT).generate()
    .run(`import { Job } from "./a.js";
    const job = Object.assign(new Job(), { value: ${later} });
    expect(Job.fromMap(job.toMap())).toStrictEqual(job);
    expect(Job.fromMap({})).toStrictEqual(new Job());
  `);
});

test.each([
  ["readonly value: number", "value || 3"],
  ["value: number", "value || 0"],
  ["value: string", "value || ''"],
  ["value: number", "value ?? 3"],
  ["value: string[]", "value || []"],
  ['value: "draft" | "sent"', 'value || "draft"'],
  ["value: string | null", "value ?? null"],
])("%s with %s draws no warning", (field, stored) => {
  expect(project(withDefault(field, stored), STRICT).generate().warnings).toEqual([]);
});

test.each([
  ["number", "this.value = value || 3;", "0"],
  ["number", "this.value = value ? value : 3;", "0"],
  ["number | null", "this.value = value ?? 3;", "null"],
  ["number | undefined", "this.value = value === undefined ? 3 : value;", "undefined"],
])("toBuilder keeps a %s after %s", (type, statement, later) => {
  const source = code`
    // @geci builder
    export class Job {
      value: ${type};
      constructor(value?: ${type}) { ${statement} }
    }
  `;
  project(source, STRICT).generate().run(`import { Job } from "./a.js";
    const job = new Job();
    job.value = ${later};
    expect(job.toBuilder().build().value).toBe(${later});
    expect(job.toBuilder().value(undefined).build().value).toBe(3);
  `);
});

const counter = (baseTag, tag, declaration, name) => code`
  ${baseTag}
  export class Counter {
    ${declaration}: number;
    constructor(left?: number) { this.${name} = left || 3; }
    get left(): number { return this.${name}; }
    spend(): this { this.${name}--; return this; }
  }
  ${tag}
  export class Named extends Counter { name = ""; }
`;

test.each([
  ["", "cloner", "private _left", "_left", "copy()"],
  ["// @geci cloner", "cloner", "#left", "#left", "copy()"],
  ["// @geci builder", "builder", "#left", "#left", "toBuilder().build()"],
])("under a base with the tag %j, %s keeps a 0 in %s", (baseTag, generator, declaration, name, copy) => {
  const made = project(counter(baseTag, `// @geci ${generator}`, declaration, name), STRICT).generate();
  expect(made.warnings).toEqual([]);
  made.run(`import { Named } from "./a.js"; expect(new Named(1).spend().${copy}.left).toBe(0);`);
});

test("a copy warns if only the constructor can set such a field", () => {
  const { warnings } = project(counter("", "// @geci cloner", "#left", "#left"), STRICT).generate();
  expect(warnings.map(({ code }) => code)).toEqual(["changed-input"]);
});

test.each([
  ["[...new Set(tags)]", 'push("a")'],
  ["Array.from(new Set(tags))", 'push("a")'],
  ['tags.length ? tags : ["none"]', "pop()"],
])("a list made by %s is copied as it is after %s", (stored, change) => {
  const source = code`
    // @geci cloner
    // @geci builder
    export class Post {
      readonly tags: string[];
      constructor(tags: string[]) { this.tags = ${stored}; }
    }
  `;
  project(source, STRICT).generate().run(`import { Post } from "./a.js";
    const post = new Post(["a"]);
    post.tags.${change};
    expect([post.copy().tags, post.toBuilder().build().tags]).toEqual([post.tags, post.tags]);
  `);
});
