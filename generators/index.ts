import type { Generator } from "../src/kit/index.js";
import { accessor } from "./accessor.js";
import { builder } from "./builder/index.js";

/** Every built-in generator, with its defaults. */
export const builtIns = (): Generator[] => [accessor(), builder()];
