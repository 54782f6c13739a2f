import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { getLibFiles } from "../src/compiler/load.js";

test("the library that is cut from the package's source is the one that the package gives", () => {
  const given = createRequire(import.meta.url)("@ts-morph/common").getLibFiles();
  expect(getLibFiles().map(({ fileName, text }) => ({ fileName, text }))).toEqual(given);
});
