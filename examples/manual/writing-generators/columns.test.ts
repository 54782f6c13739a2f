import { tryGenerator } from "ts-geci/testing";
import { expect, test } from "vitest";
import { columns } from "./columns.js";

test("lists the fields", () => {
  const source = "/** @geci columns */\nexport class User { id = 0; }";
  const { output, diagnostics, compilerErrors } = tryGenerator(columns({ prefix: "user_" }), source);
  expect(output).toContain('["user_id"]');
  expect([diagnostics, compilerErrors]).toEqual([[], []]);
}, 60_000);
