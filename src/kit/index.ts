export { evaluatorWith } from "../languages/evaluate.js";
export { withoutCodeBlocks } from "../languages/markdown-blocks.js";
export { forEachComponent } from "../support/cycles.js";
export { addTo, getOrCompute, keptBy, once } from "../support/once.js";
export { declareBuiltIn, type MemberKind } from "./built-in.js";
export { defineGenerator } from "./generator.js";
export { capitalize, inCase, joinWords, key, prefixed, property, quote } from "./names.js";
export { closest, suggest } from "./suggest.js";
export type * from "./types.js";
