import { expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { project } from "../../support/project.js";

test("a function that is added beside a conversion, or changed, makes a cached check stale", () => {
  const made = project(
    `export interface Line { cents: number }
export interface LineDto { cents: number }
/** @geci convert */
export function toDto(order: { line: Line }): { line: LineDto };
`,
    STRICT,
  ).generate({ cache: true });
  const isStale = () => made.geci({ cache: true }).generate({ write: false });
  made.write(
    "a.ts",
    `${made.read()}\nexport function line(given: Line): LineDto { return { cents: given.cents + 1 }; }\n`,
  );
  expect(isStale()).toBe(true);
  made.generate({ cache: true });
  made.write(
    "a.ts",
    made.read().replace("(given: Line): LineDto { return { cents: given.cents + 1 }; }", "(): void {}"),
  );
  expect(isStale()).toBe(true);
});
