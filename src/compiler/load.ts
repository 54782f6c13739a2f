// What "#compiler" is at run time. An import would have Node scan megabytes for export names, and the package's own
// entry holds the text of every standard library, which most runs never need.
import type * as Common from "@ts-morph/common";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export const ts: unknown = require("@ts-morph/common/dist/typescript.js");

export const getLibFiles: typeof Common.getLibFiles = () =>
  (require("@ts-morph/common") as typeof Common).getLibFiles();
