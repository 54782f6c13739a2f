export { defineGenerator } from "./generator.js";
export { capitalize, inCase, joinWords, key, prefixed, property, quote } from "./names.js";
export { suggest } from "./suggest.js";
export type * from "./types.js";
