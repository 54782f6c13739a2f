// Runs each generator's `load` before a run. The loaded data is then attached to the generator, like its options.
import { describeGenerators } from "../incremental/generators.js";
import { Store, type CacheLocation } from "../incremental/store.js";
import type { Generator } from "../kit/generator.js";
import { declaredOptions } from "../kit/options.js";
import { settingsFromCode } from "../plan/options.js";
import { framesOf, messageOf, toDiagnostic, type Diagnostic, type Finding } from "../report/diagnostic.js";
import { byCodePoint, relativePath, statOf } from "../source/paths.js";
import { parsePattern } from "../source/patterns.js";
import { readBytes } from "../source/read.js";
import { Walker } from "../source/walk.js";
import { digestOf } from "../support/digest.js";
import type { Config } from "./config.js";

export interface LoadedInputs {
  readonly generators: readonly Generator[];
  /** If any of these is an error, the run must not start. */
  readonly diagnostics: readonly Diagnostic[];
  /** The files and folders to watch. */
  readonly paths: readonly string[];
  /** Whether an input file was added, removed or changed since loading. */
  readonly isOutdated: () => boolean;
}

interface Inputs {
  readonly files: string[];
  readonly folders: string[];
  readonly unmatched: string[];
  readonly digest: string;
}

function inputsOf(root: string, globs: readonly string[] = []): Inputs {
  const walker = new Walker(root, () => undefined);
  const patterns = globs.map((glob) => parsePattern(root, glob));
  const isLeftOut = (file: string): boolean => patterns.some(({ isNegated, matches }) => isNegated && matches(file));
  const found = patterns
    .filter(({ isNegated }) => !isNegated)
    .map(({ text, base, matches }) => {
      const takesFile = (file: string): boolean => matches(file) && !isLeftOut(file);
      const files = statOf(base)?.isDirectory()
        ? walker.filesIn(base, { takesFile, entersFolder: () => true }).map(({ path }) => path)
        : [base].filter((file) => statOf(file)?.isFile() && takesFile(file));
      return { text, base, files };
    });
  const files = [...new Set(found.flatMap((one) => one.files))].sort(byCodePoint);
  return {
    files,
    folders: [...walker.folders, ...found.map(({ base }) => base)],
    unmatched: found.filter((one) => one.files.length === 0).map(({ text }) => text),
    digest: digestOf(files.map((file) => `${relativePath(root, file)} ${digestOf(readBytes(file))}`).join("\n")),
  };
}

/** The path to the first part of a value that would not survive a round trip through JSON. */
function nonJsonPathIn(value: unknown, path: string, around: readonly unknown[] = []): string | undefined {
  if (typeof value === "string" || typeof value === "boolean" || value === null || Number.isFinite(value))
    return undefined;
  const prototype: unknown = typeof value === "object" ? Object.getPrototypeOf(value) : Function.prototype;
  const isPlain = Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
  if (typeof value !== "object" || !isPlain || around.includes(value)) return path;
  for (const [key, held] of Object.entries(value)) {
    const found =
      held === undefined && !Array.isArray(value)
        ? undefined
        : nonJsonPathIn(held, `${path}.${key}`, [...around, value]);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Awaits a promise, but rejects if the process is interrupted or is about to exit while the promise is pending. */
async function unlessAbandoned<Result>(pending: Result): Promise<Awaited<Result>> {
  let giveUp = (): void => undefined;
  const abandoned = new Promise<never>((_, reject) => {
    giveUp = () => reject(new Error("it never settled"));
  });
  process.once("beforeExit", giveUp).once("SIGINT", giveUp);
  try {
    return await Promise.race([pending, abandoned]);
  } finally {
    process.off("beforeExit", giveUp).off("SIGINT", giveUp);
  }
}

/** Where the loaded data is cached. Undefined for a generator that has to load every time. */
function storeFor(generator: Generator, cache: CacheLocation, digest: string): Store<{ data: unknown }> | undefined {
  const { text, impure } = describeGenerators([{ ...generator, loaded: undefined }], cache);
  return impure.size > 0 ? undefined : Store.open(cache, `load ${cache.root} ${text}`, digest);
}

async function dataOf(generator: Generator, config: Config, root: string, { files, digest }: Inputs): Promise<unknown> {
  const { name, definition, options } = generator;
  const store =
    config.cache === false ? undefined : storeFor(generator, { root, isRequired: config.cache === true }, digest);
  const cached = store?.read();
  if (cached) return cached.data;
  const settings = settingsFromCode(
    { name, declarations: declaredOptions(definition.options) },
    options,
    () => undefined,
  );
  const data = await unlessAbandoned(
    definition.load?.({
      root,
      files: files.map((file) => relativePath(root, file)),
      options: Object.fromEntries([...settings].map(([option, { value }]) => [option, value])) as never,
    }),
  );
  const nonJsonPath = nonJsonPathIn(data, "its result");
  if (nonJsonPath !== undefined) throw new Error(`${nonJsonPath} is not plain data`);
  // Do not cache the data if an input was saved during `load`, which may have read either version.
  if (inputsOf(root, definition.inputs).digest === digest) store?.write({ data });
  return JSON.parse(JSON.stringify(data));
}

export async function loadInputs(config: Config, root: string): Promise<LoadedInputs> {
  const findings: Finding[] = [];
  const seen = new Map<Generator, Inputs>();
  const generators: Generator[] = [];
  for (const generator of config.generators ?? []) {
    const { name, definition } = Object(generator) as Partial<Generator>;
    if (typeof definition?.load !== "function") {
      generators.push(generator);
      continue;
    }
    try {
      const inputs = inputsOf(root, definition.inputs);
      seen.set(generator, inputs);
      for (const glob of inputs.unmatched) {
        const message = `The input "${glob}" of ${name} matches no file.`;
        findings.push({
          severity: "warning",
          code: "no-sources",
          message,
          remedy: "The pattern is relative to the root.",
        });
      }
      generators.push({ ...generator, loaded: { data: await dataOf(generator, config, root, inputs) } });
    } catch (error) {
      findings.push({
        code: "generator-crash",
        message: `The load of ${name} failed: ${messageOf(error)}`,
        remedy: "It has to settle, and to give what JSON can hold.",
        stack: framesOf(error),
      });
    }
  }
  return {
    generators,
    diagnostics: findings.map((finding) => toDiagnostic(finding)),
    paths: [...seen.values()].flatMap(({ files, folders }) => [...files, ...folders]),
    isOutdated: () =>
      [...seen].some(([{ definition }, { digest }]) => inputsOf(root, definition.inputs).digest !== digest),
  };
}
