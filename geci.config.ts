import { mock } from "./examples/mock/mock.js";
import { apiReference } from "./scripts/api-reference.js";
import { builtIns, defineConfig } from "ts-geci";
import { logger } from "./examples/logger/logger.js";
import { row } from "./examples/manual/writing-generators/row.js";
import { messages } from "./examples/messages/messages.js";
import { handler, handlers } from "./examples/registry/registry.js";
import { settings } from "./examples/settings/settings.js";
import { subclassVisitor } from "./examples/subclasses/subclass-visitor.js";
import { visitor } from "./examples/visitor/visitor.js";
import { builtInList } from "./scripts/built-in-list.js";
import { input } from "./scripts/doc-input.js";
import { optionTable, stateDiagram } from "./scripts/doc-generators.js";

export default defineConfig({
  source: [
    "examples",
    "examples/settings/*.{yaml,md}",
    "examples/manual/snippet/*.md",
    "generators",
    "README.md",
    "docs/**/*.md",
  ],
  // Its own test runs it, since starting a database takes seconds.
  ignore: ["examples/rows"],
  helpers: "examples/geci-helpers.ts",
  generators: [
    ...builtIns(),
    logger(),
    messages(),
    visitor(),
    row(),
    handler(),
    handlers(),
    subclassVisitor(),
    settings(),
    mock(),
    apiReference(),
    builtInList(),
    input(),
    optionTable(),
    stateDiagram(),
  ],
});
