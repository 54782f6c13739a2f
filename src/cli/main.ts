#!/usr/bin/env node
// Each command is loaded when it runs, so that --help does not wait for the compiler.
import { createRequire } from "node:module";
import { Command, CommanderError, Option } from "commander";
import type { CommonFlags } from "./flags.js";

const { version } = createRequire(import.meta.url)("ts-geci/package.json") as { version: string };

const program = new Command("ts-geci")
  .description("Fills the marked regions of your TypeScript source with generated code.")
  .version(version)
  .option("--root <folder>", "the project's folder (default: the config file's, or else the working directory)")
  .option("--config <file>", "the config file (default: the nearest geci.config.ts)")
  .addOption(
    new Option("--reporter <name>", "how to print the outcome").choices(["text", "json", "github"]).default("text"),
  )
  .configureHelp({ showGlobalOptions: true })
  .exitOverride();

const flags = (): CommonFlags => program.opts<CommonFlags>();

program
  .command("generate [paths...]")
  .description("bring generated code up to date, and list what changed")
  .action(async (paths: string[]) => {
    process.exitCode = await (await import("./generate.js")).generate(paths, flags());
  });

program
  .command("check [paths...]")
  .description("write nothing; show a diff and exit with 1 if generated code is out of date")
  .action(async (paths: string[]) => {
    process.exitCode = await (await import("./check.js")).check(paths, flags());
  });

program
  .command("list [generator]")
  .description("show the generators, with their options and defaults")
  .action(async (name: string | undefined) => {
    process.exitCode = await (await import("./list.js")).list(name, flags());
  });

// A reader that stops early, such as `head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) console.error(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
