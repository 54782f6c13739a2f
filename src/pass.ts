import { handEdits, withChecksums } from "./engine/checksums.js";
import { assertFits, compare, toChange, type Update } from "./engine/compare.js";
import { generateAll, tagsUsedBy, type Generated, type Settled } from "./engine/generate.js";
import { idleTagsOf } from "./engine/idle-tags.js";
import type { MarkedFile } from "./engine/job.js";
import { mayBeMarked, plan } from "./engine/plan.js";
import type { Round } from "./engine/round.js";
import { takeFormatted } from "./engine/take-formatted.js";
import { compileErrors, needsTypeCheck } from "./engine/type-check.js";
import { conflictsWithUsers } from "./engine/users-check.js";
import type { View } from "./engine/view.js";
import { formatAll } from "./format/format.js";
import { attempt, isError, type Finding } from "./report/diagnostic.js";
import { Findings } from "./report/findings.js";
import type { Change } from "./report/result.js";
import { encode } from "./source/encoding.js";
import { realPath, relativePath, resolvePath, statOf } from "./source/paths.js";
import type { SourceText } from "./source/read.js";
import { assertWritable, clearLeftovers, replaceFile } from "./source/write.js";
import type { Workspace } from "./workspace.js";

export interface PassOptions {
  readonly write: boolean;
  /** Overwrites regions that were edited by hand. */
  readonly force?: boolean;
  /** Paths from the command line: only these are reported and written. */
  readonly only?: readonly string[];
  /** The very files to do. The workspace's other marked files stay as they last settled. */
  readonly among?: readonly string[];
  /** With `among`: whether it is an error that they have no region. */
  readonly needsRegions?: boolean;
  readonly onProgress?: (step: string) => void;
}

const WAITS: Finding = {
  code: "depends-on-stale",
  message: "This file's new code needs generated code of another file, which this run does not write.",
  remedy: "Mend the other files' errors, and run on all the sources.",
};

/** One go from the disk to the disk: find, read, generate, compare, write. */
export class Pass {
  readonly findings = new Findings();
  readonly overtaken: SourceText[] = [];
  readonly #workspace: Workspace;
  readonly #options: PassOptions;

  constructor(workspace: Workspace, options: PassOptions) {
    this.#workspace = workspace;
    this.#options = options;
  }

  run(): Change[] {
    const { setUpFindings } = this.#workspace;
    const changes = setUpFindings.some(isError) ? [] : this.#update();
    setUpFindings.forEach(this.findings.on());
    return changes;
  }

  #update(): Change[] {
    const { only = [], among } = this.#options;
    const { generated, round, tagsUsed } = among
      ? this.#generateAmong(among)
      : only.length > 0
        ? this.#generateNamed(only)
        : this.#generateSources();
    for (const { file } of generated) idleTagsOf(file, tagsUsed).forEach(this.findings.on(file.source));
    const updates = generated.flatMap((result) => this.#compare(result, round) ?? []);
    const formatted = this.#format(updates);
    if (this.#options.write) {
      this.#holdBackDependents(generated, round, updates);
      for (const { file } of generated) clearLeftovers(file.source.path);
    }
    return formatted.flatMap(({ update, text }) =>
      this.findings.hasError(update.file.source) ? [] : (this.#write(update, text) ?? []),
    );
  }

  #generateSources(): Settled {
    const { config, root } = this.#workspace;
    const { paths, unmatched } = this.#workspace.find(this.findings.on());
    const files = this.#read(paths);
    if (!config.allowEmpty) {
      for (const source of unmatched) this.findings.on()(noFile(source === "." ? root : source));
      this.#demandRegions(paths, files);
    }
    return this.#generate(files);
  }

  #demandRegions(paths: readonly string[], files: readonly MarkedFile[]): void {
    const hasWork = files.some(
      ({ jobs, oldCode, findings }) => jobs.length + oldCode.size > 0 || findings.some(isError),
    );
    if (!hasWork && !this.findings.list().some(isError))
      this.findings.on()(noRegion(paths.length, [...this.#workspace.planner.registry.keys()]));
  }

  #generateAmong(paths: readonly string[]): Settled {
    const { settled } = this.#workspace;
    for (const path of paths) settled.delete(path);
    const files = this.#read(paths);
    if (this.#options.needsRegions) this.#demandRegions(paths, files);
    const result = this.#generate(
      files,
      [...settled.values()].map(({ view }) => view),
    );
    for (const generated of result.generated)
      settled.set(generated.file.source.path, { generated, view: result.round.viewOf(generated.file) });
    return { ...result, tagsUsed: tagsUsedBy([...settled.values()].map(({ generated }) => generated)) };
  }

  /** A named file gets the code that a whole run would give it, so what it depends on is generated too, in memory. */
  #generateNamed(only: readonly string[]): Settled {
    const { root } = this.#workspace;
    const { paths, unmatched } = this.#workspace.find(this.findings.on(), only);
    for (const source of unmatched.filter((path) => !statOf(resolvePath(root, path))))
      this.findings.on()({ ...noFile(source), severity: "warning", remedy: "Check the path." });
    const named = this.#read(paths);
    const alone = this.#generate(named);
    const needsOthers = ({ file, readsOtherFiles }: Generated): boolean =>
      readsOtherFiles || idleTagsOf(file, alone.tagsUsed).length > 0;
    if (!alone.generated.some(needsOthers)) return alone;
    const isNamed = new Set(paths.map(realPath));
    const others = this.#read(
      this.#workspace.find(this.findings.on()).paths.filter((path) => !isNamed.has(realPath(path))),
    );
    const names = new Set(paths.map((path) => relativePath(root, path)));
    this.findings.keepOnly((name) => names.has(name));
    if (others.length === 0) return alone;
    const { generated, ...rest } = this.#generate([...named, ...others]);
    return { generated: generated.filter(({ file }) => names.has(file.source.name)), ...rest };
  }

  #read(paths: readonly string[]): MarkedFile[] {
    const { root, files, planner } = this.#workspace;
    return paths.flatMap((path, index) => {
      this.#options.onProgress?.(`reading ${index + 1}/${paths.length}`);
      const source = attempt(this.findings.on(), () => files.source(root, path));
      if (!source || !mayBeMarked(source, planner.registry)) return [];
      const report = this.findings.on(source);
      return attempt(report, () => plan(source, planner, report)) ?? [];
    });
  }

  #generate(files: readonly MarkedFile[], fixed: readonly View[] = []): Settled {
    const onProgress = (done: number, total: number): void => this.#options.onProgress?.(`generating ${done}/${total}`);
    const { compilations, planner, config } = this.#workspace;
    const finalText = (generated: Generated): string => {
      const { path, text } = generated.file.source;
      const update = attempt(
        () => undefined,
        () => compare(generated, config.checksum === true),
      );
      return update ? withChecksums(path, update.view.text, planner.registry, config.checksum === true) : text;
    };
    return generateAll(files, { compilations, fixed, finalText, onProgress });
  }

  #compare(generated: Generated, round: Round): Update | undefined {
    const { source, findings } = generated.file;
    const report = this.findings.on(source);
    const update = attempt(report, () => {
      const all = [...findings, ...generated.findings];
      // Markers in the wrong place are the cause of whatever else was found.
      if (all.some(isError)) generated.file.assertRegionsWhole();
      all.forEach(report);
      return this.findings.hasError(source) ? undefined : compare(generated, this.#workspace.config.checksum === true);
    });
    if (!update) return undefined;
    this.#options.onProgress?.(`checking ${source.name}`);
    attempt(report, () => assertFits(update));
    if (!this.#options.force) handEdits(update).forEach(report);
    if (this.#options.write) attempt(report, () => assertWritable(source.path));
    if (needsTypeCheck(generated)) compileErrors(generated, round).forEach(report);
    conflictsWithUsers(generated, round).forEach(report);
    return this.findings.hasError(source) ? undefined : update;
  }

  /** Code that relies on another file's fresh code must wait, if that file is not going to be written. */
  #holdBackDependents(generated: readonly Generated[], round: Round, updates: readonly Update[]): void {
    const inRun = new Set(generated.map(({ file }) => file));
    const updated = new Set(updates.map(({ file }) => file));
    const isWritten = (file: MarkedFile): boolean => inRun.has(file) && !this.findings.hasError(file.source);
    const dependents = generated.filter(({ file }) => updated.has(file));
    for (let known = 0; dependents.length > 0;) {
      const unwritten = [...round.views.keys()].filter((file) => !isWritten(file));
      if (unwritten.length === known) return;
      known = unwritten.length;
      const onDisk = round.without(unwritten);
      for (const result of dependents.filter(({ file }) => isWritten(file))) {
        const [error] = [
          ...(result.usesChecker ? compileErrors(result, onDisk) : []),
          ...conflictsWithUsers(result, onDisk).filter(isError),
        ];
        if (error) this.findings.on(result.file.source)({ ...error, ...WAITS });
      }
    }
  }

  #format(updates: readonly Update[]): { update: Update; text: string }[] {
    const { config, root, planner } = this.#workspace;
    this.#options.onProgress?.("formatting");
    const files = updates.map((update) => ({ path: update.file.source.path, text: update.view.text }));
    const answers = formatAll(files, config.format ?? "auto", root);
    return updates.flatMap((update, index) => {
      const report = this.findings.on(update.file.source);
      const answer = answers[index] ?? update.view.text;
      if (typeof answer === "string")
        return [{ update, text: takeFormatted(update, answer, planner.registry, report) }];
      report({
        code: "formatter-failed",
        message: answer.error,
        remedy: "Mend the formatter's set-up, or set format: false.",
      });
      return [];
    });
  }

  #write(update: Update, formatted: string): Change | undefined {
    const { source } = update.file;
    const { write } = this.#options;
    const { planner, config } = this.#workspace;
    return attempt(this.findings.on(source), () => {
      const text = withChecksums(source.path, formatted, planner.registry, config.checksum === true);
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
