// Most configs are plain JavaScript that imports only this package. Loading a transpiler for them would take longer
// than a whole cached run. The patterns here only choose that fast path: V8 does the parsing, and any config that they
// or V8 reject goes to the real loader.
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { bareOf } from "../syntax/bare-code.js";
import type { Config } from "./config.js";

const GAP = String.raw`(?:\s|//.*\n|/\*(?:[^*]|\*(?!/))*\*/)*`;
const PLAIN = new RegExp(
  String.raw`^(${GAP})(?:(import\s*\{([\w$\s,]*)\}\s*from\s*(["'])ts-geci\4;?)(${GAP}))?export default(?= +[\w{])([^]*)$`,
);
// `f<T>(x)` is valid JavaScript with another meaning. The listed words need a real module around them.
const NEEDS_LOADER = /<|\b(?:import|export|exports|module|require|await|arguments|this|__dirname|__filename)\b/;

/**
 * Runs a config that consists of a default export and at most one import, from ts-geci. Returns undefined for any other
 * config.
 */
export function runPlainConfig(file: string, text: string): { default?: Config } | undefined {
  const [, head, imports = "", names = "", , gap = "", rest] = PLAIN.exec(text) ?? [];
  if (rest === undefined || NEEDS_LOADER.test(bareOf(rest) ?? rest)) return undefined;
  const own = names.split(",").flatMap((name) => name.trim() || []);
  // The code keeps its lines and columns, so that errors point at the right place.
  const body = `${head}${imports.replace(/\S/g, " ")}${gap}exports.value=${rest}`;
  const exports: { value?: Config } = {};
  let run: () => unknown;
  try {
    if (!own.every((name) => /^[\w$]+$/.test(name))) return undefined;
    const entry = (imports === "" ? {} : createRequire(file)("ts-geci")) as Record<string, unknown>;
    const compiled = compileFunction(`"use strict";\n${body}`, ["exports", ...own], { filename: file, lineOffset: -1 });
    run = () => Reflect.apply(compiled, undefined, [exports, ...own.map((name) => entry[name])]) as unknown;
  } catch {
    // The config has type syntax, or an error that the real loader will report.
    return undefined;
  }
  run();
  return { default: exports.value };
}
