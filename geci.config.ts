import { builtIns, defineConfig } from "ts-geci";
import { logger } from "./examples/logger/logger.js";
import { row } from "./examples/manual/writing-generators/row.js";
import { messages } from "./examples/messages/messages.js";
import { visitor } from "./examples/visitor/visitor.js";
import { optionTable, stateDiagram } from "./scripts/doc-generators.js";

export default defineConfig({
  source: ["examples", "README.md", "docs/*.md"],
  generators: [...builtIns(), logger(), messages(), visitor(), row(), optionTable(), stateDiagram()],
});
