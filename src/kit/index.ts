export { defineGenerator } from "./generator.js";
export { prefixed } from "./names.js";
export type * from "./types.js";
