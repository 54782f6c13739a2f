import { createRequire } from "node:module";
import type { ESLint, Linter, Rule } from "eslint";
import type { Verdict } from "./protocol.js";
import { verdictOn } from "./threads.js";

// A prefilter that errs towards yes. The engine's exact test needs the config.
const MAY_BE_MARKED = /geci|editor-fold/i;

const verdicts = new WeakMap<object, Verdict>();

/** Caches the result for each source text, so that both rules share one run. */
function verdictFor({ sourceCode, filename, physicalFilename, cwd }: Rule.RuleContext): Verdict {
  // The two names differ for a block that an ESLint processor has cut out of a file, which is not a source file.
  if (filename !== physicalFilename || !MAY_BE_MARKED.test(sourceCode.text)) return { messages: [] };
  const verdict = verdicts.get(sourceCode) ?? verdictOn(filename, sourceCode.text, cwd);
  verdicts.set(sourceCode, verdict);
  return verdict;
}

// An ESLint rule has a single severity, so errors and warnings need a rule each.
function ruleFor(severity: "error" | "warning", description: string): Rule.RuleModule {
  return {
    meta: { type: "problem", docs: { description }, schema: [], ...(severity === "error" && { fixable: "code" }) },
    create(context) {
      for (const message of verdictFor(context).messages.filter((found) => found.severity === severity)) {
        const { text, line, column, endColumn, fix } = message;
        const loc = { start: { line, column: column - 1 }, end: { line, column: endColumn - 1 } };
        context.report({ message: text, loc, fix: fix ? () => fix : null });
      }
      return {};
    },
  };
}

const { version } = createRequire(import.meta.url)("ts-geci/package.json") as { version: string };

const recommended: Linter.Config = {
  name: "geci/recommended",
  rules: { "geci/up-to-date": "error", "geci/warnings": "warn" },
};

/** Reports stale regions, and fills them as `ts-geci generate` would. Add `configs.recommended` to your config. */
const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config } } = {
  meta: { name: "ts-geci", version },
  rules: {
    "up-to-date": ruleFor("error", "Generated code is up to date, and can be generated"),
    warnings: ruleFor("warning", "ts-geci has no warning about the file"),
  },
  configs: { recommended },
};
recommended.plugins = { geci: plugin };

export default plugin;
/** For a CommonJS config, where `require` gives the module and not its default export. */
export const configs: { recommended: Linter.Config } = plugin.configs;
