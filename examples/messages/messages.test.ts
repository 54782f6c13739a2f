import { tryGenerator } from "ts-geci/testing";
import { expect, test } from "vitest";
import { messages } from "./messages.js";
import { greeting, signedOut } from "./texts.js";

const REGION = '//<editor-fold id="messages" from="en.json">\n//</editor-fold>\n';

test("the generated functions fill their texts in", () => {
  expect([greeting({ name: "Ann" }), signedOut()]).toEqual(["Hello, Ann!", "See you soon."]);
});

test("a call that forgets a placeholder does not compile", () => {
  const { compilerErrors } = tryGenerator(messages(), {
    "a.ts": `${REGION}due({});`,
    "en.json": '{ "due": "By {day}" }',
  });
  expect(compilerErrors).toEqual([expect.stringContaining("'day' is missing")]);
});

test("a missing file is an error", () => {
  expect(tryGenerator(messages(), REGION).diagnostics).toMatchObject([{ code: "missing-file", line: 1 }]);
});
