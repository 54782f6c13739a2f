import fc from "fast-check";
import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { project } from "../../support/project.js";
import { PRELUDE, randomData } from "../../support/random-data.js";
import { mutableParts, randomClasses } from "../../support/random-types.js";

/** Each place in some JSON, as its path and a function that gives the whole with another value there. */
function places(json, path = "") {
  const entries = typeof json === "object" && json !== null ? Object.entries(json) : [];
  const inner = entries.flatMap(([key, value]) =>
    places(value, Array.isArray(json) ? `${path}[${key}]` : path ? `${path}.${key}` : key).map((place) => ({
      ...place,
      replace: (other) =>
        Array.isArray(json) ? json.with(Number(key), place.replace(other)) : { ...json, [key]: place.replace(other) },
    })),
  );
  return [{ path, value: json, replace: (other) => other }, ...inner];
}

test.each([1, 2, 3])("random classes survive JSON and a copy, and any damage is found and placed (seed %i)", (seed) => {
  const made = project(
    randomClasses({ seed, count: 25, tags: ["mapper", "equals", "cloner deep"], jsonOnly: true }),
    STRICT,
  ).generate();
  const { samples } = made.run('export { samples } from "./a.js";');
  let damaged = 0;
  for (const { make } of samples.flat()) {
    const object = make();
    const json = JSON.parse(JSON.stringify(object.toMap()));
    expect(object.toMap()).toEqual(json);
    expect(object.constructor.fromMap(json)).toStrictEqual(object);
    expect(object.constructor.fromMap(json).equals(object)).toBe(true);
    const [copy, parts] = [object.copy(), mutableParts(object)];
    expect([copy.equals(object), copy.toMap(), [...mutableParts(copy)].filter((part) => parts.has(part))]).toEqual([
      true,
      json,
      [],
    ]);
    for (const { path, value, replace } of places(json).filter((place) => place.value !== null)) {
      // No type here takes both a boolean and anything else.
      const damage = typeof value === "boolean" ? 7 : true;
      expect(() => object.constructor.fromMap(replace(damage))).toThrow(
        expect.objectContaining({ path, message: expect.stringContaining(path) }),
      );
      damaged++;
    }
  }
  expect(damaged).toBeGreaterThan(500);
});

const DAMAGE = [undefined, null, true, 7, "x", "2021-02-30T00:00:00.000Z", [], [null], {}];

test.each([1, 2])("random plain data survives JSON, and Zod refuses the same damage (seed %i)", (seed) => {
  const types = fc.sample(randomData(3), { seed, numRuns: 25 });
  const declared = types.map(({ text }, index) => `/** @geci mapper schema */\nexport type T${index} = ${text};\n`);
  const made = project(PRELUDE + declared.join(""), STRICT).generate();
  const functions = made.run('export * from "./a.js";');
  const verdicts = { true: 0, false: 0 };
  for (const [index, { text, json, schema }] of types.entries()) {
    const [read, write, { validate }] = [
      functions[`t${index}FromMap`],
      functions[`t${index}ToMap`],
      functions[`t${index}Schema`]["~standard"],
    ];
    for (const sample of fc.sample(json, { seed, numRuns: 4 })) {
      expect(write(read(sample)), text).toStrictEqual(sample);
      for (const damaged of places(sample).flatMap(({ replace }) => DAMAGE.map(replace))) {
        const { success } = schema.safeParse(damaged);
        expect(validate(damaged).issues === undefined, `${text} on ${JSON.stringify(damaged)}`).toBe(success);
        verdicts[success]++;
      }
    }
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(100);
});
