import { declareBuiltIn, type Generator } from "../src/kit/index.js";
import * as all from "./all.js";
import { MEMBER_KINDS } from "./member-kinds.js";

export * from "./all.js";
export * from "./for-authors.js";

/** Every built-in generator, with its defaults. */
export const builtIns = (): Generator[] => Object.values(all).map((generator) => generator());

for (const { name, definition } of builtIns()) declareBuiltIn(definition, MEMBER_KINDS.get(name));
