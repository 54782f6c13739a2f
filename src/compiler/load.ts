// What "#compiler" is at run time. An import would have Node scan megabytes for export names, and the package's own
// entry holds the text of every standard library, which most runs never need.
import type * as Common from "@ts-morph/common";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

const load = (): object => (ts = require("@ts-morph/common/dist/typescript.js") as object);

/** The first use puts the compiler here, so no module may use it while it loads: a cached run goes without. */
export let ts: object = new Proxy({}, { get: (_, name) => Reflect.get(load(), name) as unknown });

export const getLibFiles: typeof Common.getLibFiles = () =>
  (require("@ts-morph/common") as typeof Common).getLibFiles();
