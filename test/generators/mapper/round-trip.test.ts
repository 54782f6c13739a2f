import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { project } from "../../support/project.js";
import { randomClasses } from "../../support/random-types.js";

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

test.each([1, 2, 3])("random classes survive JSON, and any damage is found and placed (seed %i)", (seed) => {
  const made = project(
    randomClasses({ seed, count: 25, tags: ["mapper", "equals"], jsonOnly: true }),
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
