// Reads Prettier's flags from package.json. A project that uses Prettier's defaults has no config, only a script that
// calls it.
import { parseArgs } from "node:util";
import type { Options } from "prettier";
import { relativePath, resolvePath } from "../source/paths.js";
import { readManifest } from "../source/read.js";
import { picomatch } from "../support/packages.js";

/** The settings on a Prettier command line. */
export interface Flags {
  /** The config file's path, or false for `--no-config`. */
  readonly config?: string | false | undefined;
  readonly ignorePath?: string[] | undefined;
  readonly editorconfig?: boolean;
  readonly options?: Options;
}

interface PrettierCommand extends Flags {
  readonly covers: (file: string) => boolean;
}

const SWITCHES = ["semi", "single-quote", "jsx-single-quote", "use-tabs", "bracket-spacing", "bracket-same-line"];
const SETTINGS = ["print-width", "tab-width", "trailing-comma", "quote-props", "arrow-parens", "end-of-line"].concat([
  "prose-wrap",
  "object-wrap",
  "embedded-language-formatting",
  "html-whitespace-sensitivity",
]);
const OTHERS_WITH_VALUE = [
  "config",
  "ignore-path",
  "plugin",
  "parser",
  "log-level",
  "loglevel",
  "config-precedence",
].concat(["cache-location", "cache-strategy"]);
const WITH_VALUE = Object.fromEntries(
  [...SETTINGS, ...OTHERS_WITH_VALUE].map((name) => [name, { type: "string", multiple: true } as const]),
);

/** The calls of Prettier in a package's scripts and lint-staged hooks. */
export function prettierCallsIn(folder: string): PrettierCommand[] {
  const { scripts, "lint-staged": hooks } = readManifest(folder);
  const callsIn = (command: unknown, staged: string[]): PrettierCommand[] =>
    typeof command === "string" ? argumentsIn(command).map((args) => toCall([...args, ...staged], folder)) : [];
  return [
    ...Object.values({ ...(scripts as object) }).flatMap((command) => callsIn(command, [])),
    ...Object.entries({ ...(hooks as object) }).flatMap(([glob, commands]) =>
      [commands].flat().flatMap((command) => callsIn(command, [glob.includes("/") ? glob : `**/${glob}`])),
    ),
  ];
}

function argumentsIn(script: string): string[][] {
  const commands = script.match(/(?:"[^"]*"|'[^']*'|[^"'&|;])+/g) ?? [];
  return commands.flatMap((command) => {
    const words = (command.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) => word.replace(/["']/g, ""));
    const start = words.findIndex((word) => /(?:^|\/)prettier(?:@[\w.]+|\.c?js)?$/.test(word));
    return start < 0 ? [] : [words.slice(start + 1)];
  });
}

function toCall(args: string[], folder: string): PrettierCommand {
  const { values, positionals } = parseArgs({ args, options: WITH_VALUE, strict: false });
  const given = (name: string): string[] => [values[name] ?? []].flat().map(String);
  const paths = (name: string): string[] => given(name).map((path) => resolvePath(folder, path));
  const options: Record<string, unknown> = {};
  for (const name of [...SWITCHES, ...SETTINGS]) {
    const value = values[`no-${name}`] ? "false" : given(name).at(-1);
    const key = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    if (value) options[key] = SWITCHES.includes(name) ? value !== "false" : Number(value) || value;
  }
  if (values.plugin) options.plugins = given("plugin").map((it) => (it.startsWith(".") ? resolvePath(folder, it) : it));

  const matches = (pattern: string, file: string): boolean => {
    const glob = pattern.replace(/^\.(?:\/|$)/, "").replace(/\/$/, "") || "**";
    return picomatch().isMatch(relativePath(folder, file), [glob, `${glob}/**`], { dot: true });
  };
  return {
    config: values["no-config"] ? false : paths("config").at(-1),
    ignorePath: values["ignore-path"] ? paths("ignore-path") : undefined,
    editorconfig: !values["no-editorconfig"],
    options,
    covers: (file) =>
      positionals.some((pattern) => !pattern.startsWith("!") && matches(pattern, file)) &&
      !positionals.some((pattern) => pattern.startsWith("!") && matches(pattern.slice(1), file)),
  };
}
