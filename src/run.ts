import { listOf, settingFaults, type Config } from "./config.js";
import { assertFits, compare, toChange, type Update } from "./engine/compare.js";
import { generateAll, type Generated, type Settled } from "./engine/generate.js";
import type { MarkedFile } from "./engine/job.js";
import { mayBeMarked, plan, type Planner } from "./engine/plan.js";
import { register } from "./engine/registry.js";
import { subclassConflicts } from "./engine/subclass-check.js";
import { takeFormatted } from "./engine/take-formatted.js";
import type { Round } from "./engine/round.js";
import { compileErrors, needsTypeCheck } from "./engine/type-check.js";
import { formatAll } from "./format/format.js";
import { Projects } from "./model/tsconfig.js";
import { attempt, isError, toDiagnostic, type Finding } from "./report/diagnostic.js";
import { Findings } from "./report/findings.js";
import type { Change, Result } from "./report/result.js";
import { encode } from "./source/encoding.js";
import { findSources, type FoundSources } from "./source/find.js";
import { byCodePoint, realPath, relativePath, resolvePath, statOf } from "./source/paths.js";
import { readSource, type SourceText } from "./source/read.js";
import { assertWritable, replaceFile } from "./source/write.js";

const MAX_ATTEMPTS = 20;

export interface RunOptions {
  readonly write: boolean;
  /** Paths from the command line: only these are reported and written. */
  readonly only?: readonly string[];
  readonly onProgress?: (step: string) => void;
}

/** Never throws for bad input: that is in the diagnostics. */
export function run(config: Config, options: RunOptions): Result {
  const faults = settingFaults(config);
  if (faults.length > 0) return { changes: [], diagnostics: faults.map((fault) => toDiagnostic(fault)) };
  const changes = new Map<string, Change>();
  for (let attempts = 1; ; attempts++) {
    const pass = new Pass(config, options);
    for (const change of pass.run()) changes.set(change.path, change);
    // Someone else saved a file meanwhile. Theirs stands, so start again from what is there now.
    if (pass.overtaken.length > 0 && attempts < MAX_ATTEMPTS) continue;
    for (const source of pass.overtaken) pass.findings.on(source)(KEEPS_CHANGING);
    return {
      changes: [...changes.values()].sort((a, b) => byCodePoint(a.path, b.path)),
      diagnostics: pass.findings.list(),
    };
  }
}

const WAITS: Finding = {
  code: "depends-on-stale",
  message: "This file's new code needs generated code of another file, which this run does not write.",
  remedy: "Mend the other files' errors, and run on all the sources.",
};

const KEEPS_CHANGING: Finding = {
  code: "write-failed",
  message: "Something else keeps changing this file, so it was not written.",
  remedy: "Stop whatever is writing it, then run again.",
};

/** One go from the disk to the disk: find, read, generate, compare, write. */
class Pass {
  readonly findings = new Findings();
  readonly overtaken: SourceText[] = [];
  readonly #config: Config;
  readonly #options: RunOptions;
  readonly #root: string;
  readonly #planner: Planner;

  constructor(config: Config, options: RunOptions) {
    this.#config = config;
    this.#options = options;
    this.#root = resolvePath(config.root ?? ".");
    this.#planner = {
      registry: register(config.generators ?? [], this.findings.on()),
      projects: new Projects(
        this.#root,
        config.tsconfig && resolvePath(this.#root, config.tsconfig),
        this.findings.on(),
      ),
      markers: config.markers ?? "editor-fold",
    };
  }

  run(): Change[] {
    if (this.findings.hasError()) return [];
    const { only = [] } = this.#options;
    const { generated, round } = only.length > 0 ? this.#generateNamed(only) : this.#generateSources();
    const updates = generated.flatMap((result) => this.#compare(result, round) ?? []);
    const formatted = this.#format(updates);
    if (this.#options.write) this.#holdBackDependents(generated, round, updates);
    return formatted.flatMap(({ update, text }) =>
      this.findings.hasError(update.file.source) ? [] : (this.#write(update, text) ?? []),
    );
  }

  #generateSources(): Settled {
    const { paths, unmatched } = this.#find(listOf(this.#config.source));
    const files = this.#read(paths);
    if (!this.#config.allowEmpty) {
      for (const source of unmatched) this.findings.on()(noFile(source === "." ? this.#root : source));
      const hasWork = files.some(
        ({ jobs, oldCode, findings }) => jobs.length + oldCode.size > 0 || findings.some(isError),
      );
      if (!hasWork && !this.findings.list().some(isError))
        this.findings.on()(noRegion(paths.length, [...this.#planner.registry.keys()]));
    }
    return this.#generate(files);
  }

  /** A named file gets the code that a whole run would give it, so what it depends on is generated too, in memory. */
  #generateNamed(only: readonly string[]): Settled {
    const { paths, unmatched } = this.#find(only);
    for (const source of unmatched.filter((path) => !statOf(resolvePath(this.#root, path))))
      this.findings.on()({ ...noFile(source), severity: "warning", remedy: "Check the path." });
    const named = this.#read(paths);
    const alone = this.#generate(named);
    if (!alone.generated.some(({ readsOtherFiles }) => readsOtherFiles)) return alone;
    const isNamed = new Set(paths.map(realPath));
    const others = this.#read(
      this.#find(listOf(this.#config.source)).paths.filter((path) => !isNamed.has(realPath(path))),
    );
    this.findings.keepOnly((name) => paths.some((path) => relativePath(this.#root, path) === name));
    if (others.length === 0) return alone;
    const { generated, round } = this.#generate([...named, ...others]);
    return { generated: generated.filter(({ file }) => named.includes(file)), round };
  }

  #find(sources: readonly string[]): FoundSources {
    return findSources(this.#root, sources, listOf(this.#config.ignore), this.findings.on());
  }

  #read(paths: readonly string[]): MarkedFile[] {
    return paths.flatMap((path, index) => {
      this.#options.onProgress?.(`reading ${index + 1}/${paths.length}`);
      const source = attempt(this.findings.on(), () => readSource(this.#root, path));
      if (!source || !mayBeMarked(source.text, this.#planner.registry)) return [];
      const report = this.findings.on(source);
      return attempt(report, () => plan(source, this.#planner, report)) ?? [];
    });
  }

  #generate(files: readonly MarkedFile[]): Settled {
    return generateAll(files, (done, total) => this.#options.onProgress?.(`generating ${done}/${total}`));
  }

  #compare(generated: Generated, round: Round): Update | undefined {
    const { source, findings } = generated.file;
    const report = this.findings.on(source);
    [...findings, ...generated.findings].forEach(report);
    const update = this.findings.hasError(source) ? undefined : compare(generated);
    if (!update) return undefined;
    this.#options.onProgress?.(`checking ${source.name}`);
    attempt(report, () => assertFits(update));
    if (this.#options.write) attempt(report, () => assertWritable(source.path));
    if (needsTypeCheck(generated)) compileErrors(generated, round).forEach(report);
    subclassConflicts(generated, round).forEach(report);
    return this.findings.hasError(source) ? undefined : update;
  }

  /** Code that relies on another file's fresh code must wait, if that file is not going to be written. */
  #holdBackDependents(generated: readonly Generated[], round: Round, updates: readonly Update[]): void {
    const isWritten = (file: MarkedFile): boolean =>
      generated.some((result) => result.file === file) && !this.findings.hasError(file.source);
    const dependents = generated.filter(
      (result) => result.readsOtherFiles && updates.some(({ file }) => file === result.file),
    );
    for (let known = 0; dependents.length > 0;) {
      const unwritten = [...round.views.keys()].filter((file) => !isWritten(file));
      if (unwritten.length === known) return;
      known = unwritten.length;
      const onDisk = round.without(unwritten);
      for (const result of dependents.filter(({ file }) => isWritten(file))) {
        const [error] = compileErrors(result, onDisk);
        if (error) this.findings.on(result.file.source)({ ...error, ...WAITS });
      }
    }
  }

  #format(updates: readonly Update[]): { update: Update; text: string }[] {
    this.#options.onProgress?.("formatting");
    const files = updates.map((update) => ({ path: update.file.source.path, text: update.view.text }));
    const answers = formatAll(files, this.#config.format ?? "auto", this.#root);
    return updates.flatMap((update, index) => {
      const report = this.findings.on(update.file.source);
      const answer = answers[index] ?? update.view.text;
      if (typeof answer === "string")
        return [{ update, text: takeFormatted(update, answer, this.#planner.registry, report) }];
      report({
        code: "formatter-failed",
        message: answer.error,
        remedy: "Mend the formatter's set-up, or set format: false.",
      });
      return [];
    });
  }

  #write(update: Update, text: string): Change | undefined {
    const { source } = update.file;
    const { write } = this.#options;
    return attempt(this.findings.on(source), () => {
      const bytes = encode(text, source.encoding);
      if (!write || replaceFile(source.path, source.bytes, bytes)) return toChange(update, text, write);
      this.overtaken.push(source);
      return undefined;
    });
  }
}

const noFile = (source: string): Finding => ({
  code: "no-sources",
  message: `No TypeScript source file is found in "${source}".`,
  remedy: "Check root, source and ignore, or set allowEmpty: true.",
});

const noRegion = (files: number, generators: readonly string[]): Finding => ({
  code: "no-regions",
  message: `None of the source files (${files}) has a region or tag for a registered generator (${generators.join(", ") || "there is none"}).`,
  remedy: generators[0]
    ? `Tag a class, as with /** @geci ${generators[0]} */, or set allowEmpty: true.`
    : "Register one, as with register(accessor()).",
});
