import type { Generator } from "../src/kit/index.js";
import * as all from "./all.js";

export * from "./all.js";

/** Every built-in generator, with its defaults. */
export const builtIns = (): Generator[] => Object.values(all).map((generator) => generator());
