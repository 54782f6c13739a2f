import { tryGenerator } from "ts-geci/testing";
import { expect, test } from "vitest";
import { all } from "./all.js";
import { handler, handlers } from "./registry.js";

test("finds the handler of a topic", () => {
  const Handler = all.find(({ topic }) => topic === "sms");
  expect(Handler && new Handler().handle("hello")).toBe("sms: hello");
});

test("a handler that is not exported is an error", () => {
  const { diagnostics } = tryGenerator([handler(), handlers()], {
    "all.ts": 'export const all = [\n//<editor-fold id="handlers">\n//</editor-fold>\n];',
    "hidden.ts": "/** @geci handler */\nclass Hidden {}\nexport {};",
  });
  expect(diagnostics).toMatchObject([{ path: "hidden.ts", line: 1, code: "not-exported" }]);
});
