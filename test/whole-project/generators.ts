import { builtIns, defineGenerator } from "../../src/index.js";
import { handler, handlers } from "../../examples/registry/registry.js";
import { region } from "../support/project.js";

export const registry = { generators: [...builtIns(), handler(), handlers()] };

export const tagged = (name, topic) => `/** @geci handler topic="${topic}" */\nexport class ${name} {}\n`;

export const LIST = `export const all: { topic: string }[] = [\n${region("handlers")}];\n`;

export const generator = (name, generate, more = {}) => defineGenerator({ name, generate, ...more })();

export const projectWide = (name, generate) => generator(name, generate, { scope: "project" });
