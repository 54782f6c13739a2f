#!/usr/bin/env node
// Each command is loaded when it runs, so that --help does not wait for the compiler.
import { Command, CommanderError, Option } from "commander";
import module, { createRequire } from "node:module";
import type { CommonFlags, RewriteFlags, WriteFlags } from "./flags.js";
import { prepareShortRun } from "./short-run.js";

// From Node 22 on, Node can cache the code that V8 compiles, which matters most for the TypeScript compiler.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();

const { version } = createRequire(import.meta.url)("ts-geci/package.json") as { version: string };

const program = new Command("ts-geci")
  .description("Fills the marked regions of your TypeScript source with generated code.")
  .version(version)
  .option("--root <folder>", "narrow the sources to this folder, or move them there")
  .option("--config <file>", "the config file (default: the nearest geci.config.ts)")
  .option("--no-cache", "do all the work, and leave the cache alone")
  .addOption(
    new Option("--reporter <name>", "how to print the outcome").choices(["text", "json", "github"]).default("text"),
  )
  .configureHelp({ showGlobalOptions: true })
  .exitOverride();

const flags = <Flags extends CommonFlags>(own?: Partial<Flags>): Flags => ({ ...program.opts<Flags>(), ...own });

const FORCE = ["--force", "overwrite regions that their checksums show to be edited by hand"] as const;
const WRITE = ["--write", "make the changes, in place of showing them"] as const;

program
  .command("generate [paths...]")
  .description("bring generated code up to date, and list what changed")
  .option(...FORCE)
  .action(async (paths: string[], own: WriteFlags) => {
    prepareShortRun();
    process.exitCode = await (await import("./generate.js")).generate(paths, flags(own));
  });

program
  .command("check [paths...]")
  .description("write nothing; show a diff and exit with 1 if generated code is out of date")
  .action(async (paths: string[]) => {
    prepareShortRun();
    process.exitCode = await (await import("./check.js")).check(paths, flags());
  });

program
  .command("show <path>")
  .description("print a file as it would be written, also where its new code is rejected")
  .action(async (path: string) => {
    process.exitCode = await (await import("./show.js")).show(path, flags());
  });

program
  .command("watch")
  .description("generate on every save, until stopped")
  .action(async () => {
    await (await import("./watch.js")).watch(flags());
  });

program
  .command("list [generator]")
  .description("show the generators, with their options and defaults")
  .action(async (name: string | undefined) => {
    process.exitCode = await (await import("./list.js")).list(name, flags());
  });

program
  .command("init")
  .description("create geci.config.ts and the test; overwrite nothing")
  .action(async () => {
    process.exitCode = await (await import("./init/index.js")).init(flags());
  });

program
  .command("adopt [paths...]")
  .description("replace trivial getters and setters with a region that gives the same API")
  .option(...WRITE)
  .action(async (paths: string[], own: RewriteFlags) => {
    process.exitCode = await (await import("./adopt/index.js")).adopt(paths, flags(own));
  });

program
  .command("eject [paths...]")
  .description("remove markers and tags, and keep the code")
  .option(...WRITE)
  .action(async (paths: string[], own: RewriteFlags) => {
    process.exitCode = await (await import("./eject.js")).eject(paths, flags(own));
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
