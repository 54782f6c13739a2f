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

  /** Adds folders, files or globs to look in, in place of the whole root. */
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
   * @throws {GeciError} if one fails.
   */
  async load(): Promise<this> {
    if (settingFaults(this.#config).length > 0) return this;
    const { generators, diagnostics } = await loadInputs(this.#config, rootOf(this.#config));
    if (diagnostics.some(isError)) throw new GeciError(diagnostics);
    for (const warning of diagnostics) console.warn(describeDiagnostic(warning));
    return this.#configure((config) => (config.generators ? { generators } : {}));
  }

  /**
   * Whether any file was out of date. With `write: false` it touches nothing. With `force: true` it overwrites
   * regions that their checksums show to be edited by hand.
   * @throws {GeciError} listing every error, after the files that have none are written.
   */
  generate(options: { readonly write?: boolean | undefined; readonly force?: boolean | undefined } = {}): boolean {
    const faults = settingFaults(options, GENERATE_RULES).map((fault) => toDiagnostic(fault));
    this.#result =
      faults.length > 0
        ? { changes: [], diagnostics: faults }
        : run(this.#config, { write: options.write ?? true, force: options.force });
    const { changes, diagnostics } = this.#result;
    if (diagnostics.some(isError)) throw new GeciError(diagnostics);
    // A passing test shows no message, so this is the only place where a warning would be seen.
    for (const warning of diagnostics) console.warn(describeDiagnostic(warning));
    return changes.length > 0;
  }

  /** After a run: the files and regions that changed, a diff, and what to do next. */
  failed(): string {
    return this.#result ? describeFailure(this.#result) : "generate() has not run yet.";
  }

  /** After a run: the changes and diagnostics as data. */
  get result(): Result {
    return this.#result ?? { changes: [], diagnostics: [] };
  }

  // A config with faults stays as it is, for generate() to report.
  #configure(added: (config: Config) => Config): this {
    if (settingFaults(this.#config).length === 0) this.#config = { ...this.#config, ...added(this.#config) };
    return this;
  }
}
