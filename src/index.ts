export * from "../generators/index.js";
export { defineGenerator } from "./kit/index.js";
export type * from "./kit/types.js";
export type { Diagnostic, Location } from "./report/diagnostic.js";
export { GeciError } from "./report/failure.js";
export type { Change, Result } from "./report/result.js";
export { defineConfig, type Config } from "./config/config.js";
export { Geci } from "./run/geci.js";
