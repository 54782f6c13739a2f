// Packages that many runs do not need, each loaded on first use.
import { createRequire } from "node:module";
import type Ignore from "ignore";
import type Picomatch from "picomatch";
import { once } from "./once.js";

const require = createRequire(import.meta.url);

export const picomatch = once(() => require("picomatch") as typeof Picomatch);

export const ignore = once(() => require("ignore") as typeof Ignore);
