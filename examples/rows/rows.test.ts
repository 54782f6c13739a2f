import { Geci } from "ts-geci";
import { expect, test } from "vitest";
import { rows } from "./rows.js";

test("the row types are those of the migrated database", async () => {
  const geci = await new Geci({ root: import.meta.dirname, source: "tables.ts", cache: false }).register(rows()).load();
  expect(geci.generate({ write: false }), geci.failed()).toBe(false);
}, 120_000);
