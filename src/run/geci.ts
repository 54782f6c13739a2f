import { GENERATE_RULES, listOf, REGISTERED, rootOf, settingFaults, type Config } from "../config/config.js";
import { loadInputs } from "../config/load-inputs.js";
import type { Generator } from "../kit/generator.js";
import { isError, toDiagnostic } from "../report/diagnostic.js";
import { describeFailure, GeciError } from "../report/failure.js";
import type { Result } from "../report/result.js";
import { describeDiagnostic } from "../report/text.js";
import { run } from "./run.js";

/** Brings the generated code of a project up to date. It reads no config file: pass the config in. */
export class Geci {
  #config: Config;
  #result: Result | undefined;

  constructor(config: Config = {}) {
    this.#config = config;
  }

  /** Adds folders, files or globs to look in. Without any, the whole root is searched. */
  source(...paths: string[]): this {
    return this.#configure((config) => ({ source: [...listOf(config.source), ...paths] }));
  }

  /** Adds folders, files or globs to leave out. */
  ignore(...paths: string[]): this {
    return this.#configure((config) => ({ ignore: [...listOf(config.ignore), ...paths] }));
  }

  register(...generators: Generator[]): this {
    return this.#configure((config) => ({
      generators: [...(config.generators ?? []), ...generators],
      ...(config.generators === undefined && { [REGISTERED]: true }),
    }));
  }

  /**
   * Runs the `load` of each generator that has one. Await it before `generate`.
   * @throws {GeciError} if a `load` fails.
   */
  async load(): Promise<this> {
    if (settingFaults(this.#config).length > 0) return this;
    const { generators, diagnostics } = await loadInputs(this.#config, rootOf(this.#config));
    if (diagnostics.some(isError)) throw new GeciError(diagnostics);
    for (const warning of diagnostics) console.warn(describeDiagnostic(warning));
    return this.#configure((config) => (config.generators ? { generators } : {}));
  }

  /**
   * Generates, and returns whether any file was out of date. With `write: false` it changes no file. With `force: true`
   * it overwrites regions whose checksums show a manual edit.
   * @throws {GeciError} listing every error, after the files without errors are written.
   */
  generate(options: { readonly write?: boolean | undefined; readonly force?: boolean | undefined } = {}): boolean {
    const faults = settingFaults(options, GENERATE_RULES).map((fault) => toDiagnostic(fault));
    this.#result =
      faults.length > 0
        ? { changes: [], diagnostics: faults }
        : run(this.#config, { write: options.write ?? true, force: options.force });
    const { changes, diagnostics } = this.#result;
    if (diagnostics.some(isError)) throw new GeciError(diagnostics);
    // A passing test shows no message, so warnings have to be printed here to be seen.
    for (const warning of diagnostics) console.warn(describeDiagnostic(warning));
    return changes.length > 0;
  }

  /** The message for a failing test after a run: the files and regions that changed, a diff, and what to do next. */
  failed(): string {
    return this.#result ? describeFailure(this.#result) : "generate() has not run yet.";
  }

  /** The last run's changes and diagnostics, as data. */
  get result(): Result {
    return this.#result ?? { changes: [], diagnostics: [] };
  }

  // An invalid config is left unchanged, for generate() to report.
  #configure(added: (config: Config) => Config): this {
    if (settingFaults(this.#config).length === 0) this.#config = { ...this.#config, ...added(this.#config) };
    return this;
  }
}
