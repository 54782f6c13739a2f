import { tryGenerator } from "ts-geci/testing";
import { expect, test } from "vitest";
import { Checkout } from "./checkout.js";
import { lines } from "./log.js";
import { logger } from "./logger.js";

test("names the logger after its class, and imports what it needs", () => {
  const { output, diagnostics, compilerErrors } = tryGenerator(logger({ from: "./logs.js" }), {
    "cart.ts": "/** @geci logger */\nexport class Cart {\n  log = () => Cart.log;\n}\n",
    "logs.ts": "export const createLog = (name: string) => name;",
  });
  expect([diagnostics, compilerErrors]).toEqual([[], []]);
  expect(output).toContain('import { createLog } from "./logs.js";');
  expect(output).toContain('log = createLog("Cart");');
});

test("the generated code runs", () => {
  new Checkout().pay();
  expect(lines).toEqual(["[Checkout] paid"]);
});
