import { ts } from "#compiler";
import { createRequire } from "node:module";
import type * as TsMorph from "ts-morph";
import { keyOf, type Read } from "../incremental/reads.js";
import { builtInNamed } from "../kit/built-in.js";
import type { GeneratorDefinition } from "../kit/generator.js";
import type { Field, ResolvedType } from "../kit/model.js";
import type { InlineImport } from "../model/inline-imports.js";
import { lineageOf } from "../model/lineage.js";
import { resolve } from "../model/resolved-type.js";
import type { MemberTags, Site } from "../model/site.js";
import type { Job, MarkedFile } from "../plan/job.js";
import type { Index, ProjectFile } from "../project/index/index.js";
import { addressOf, bodyNameOf, hiddenBodyAround } from "../project/index/statements.js";
import { isLibraryPath } from "../project/library.js";
import { fileNamed, isRelative, specifierBetween } from "../project/specifiers.js";
import type { Project } from "../project/tsconfig.js";
import { isProse } from "../regions/fragment.js";
import { locate, Problem, type Finding, type Location } from "../report/diagnostic.js";
import type { ImportBinding } from "../syntax/imports.js";
import { addJsDoc } from "../syntax/js-doc.js";
import { startOf } from "../syntax/tree.js";
import type { View } from "./file-view.js";
import type { FileHelpers } from "./helpers/file-helpers.js";
import type { ImportNaming } from "./importer.js";
import type { Emission } from "./project/emit.js";
import { locateIn } from "./project/found.js";
import type { Round } from "./round.js";
import { TagReader } from "./tag-reader.js";

/** Everything that one file's jobs produce in one round, apart from their code. */
export interface JobEffects {
  readonly findings: Finding[];
  readonly imports: ImportBinding[];
  /** The inline imports in printed types, keyed by their code. */
  readonly inlineImports: Map<string, InlineImport>;
  /**
   * The files of found declarations whose types were printed as written there. An emitted file takes its imports from
   * them.
   */
  readonly declaringFiles: Set<ts.SourceFile>;
  /** Whether the compiler has to check the generated code. */
  typeChecked: boolean;
  /** Whether the result may change when another file changes. */
  readsOtherFiles: boolean;
  /** A program lacked a file or a function body, so the result is discarded and the jobs run again. */
  isIncomplete: boolean;
  /** A generator left out function bodies, so it has to run in the next round too. */
  lacksBodies: boolean;
  readonly bodiesWanted: Set<MarkedFile>;
  /** The reads that the result depends on, as keys from `keyOf`. */
  readonly reads: Set<string>;
  /** The names in this file whose meaning a generated declaration or import could change. */
  readonly namesInScope: Set<string>;
  /** The files whose syntax nodes or locations a generator was given. */
  readonly filesShown: Set<string>;
  /** The positions of the possibly unused tags that a generator has read, in any file. */
  readonly tagsUsed: Set<string>;
  readonly emissions: Emission[];
  readonly naming: ImportNaming;
}

export const noEffects = (naming: ImportNaming = {}): JobEffects => ({
  findings: [],
  imports: [],
  inlineImports: new Map(),
  declaringFiles: new Set(),
  typeChecked: false,
  readsOtherFiles: false,
  isIncomplete: false,
  lacksBodies: false,
  bodiesWanted: new Set(),
  reads: new Set(),
  namesInScope: new Set(),
  filesShown: new Set(),
  tagsUsed: new Set(),
  emissions: [],
  naming,
});

/** The kinds of read that generated code cannot affect. Only the file system and hand-written imports do. */
const SEES_NO_CODE: readonly Read[0][] = ["specifier", "fileNamed", "resolved", "canImport"];

/** Connects the model to one job in one round. */
export class JobSite implements Site {
  readonly job: Job;
  readonly view: View;
  readonly round: Round;
  readonly effects: JobEffects;
  readonly helpers: FileHelpers;
  readonly scope: ts.Node;
  readonly compilerOptions: ts.CompilerOptions;
  readonly project: Project;
  readonly index: Index;
  readonly tags: TagReader;
  /** The project of the file being generated. It differs from `project` when a query has led to another file. */
  readonly home: Project;
  #program: ts.Program | undefined;
  readonly #kept = new Map<symbol, Map<unknown, unknown>>();

  constructor(job: Job, view: View, round: Round, effects: JobEffects, helpers: FileHelpers, home = view.project) {
    this.home = home;
    this.project = view.project;
    this.index = round.index;
    this.helpers = helpers;
    this.job = job;
    this.view = view;
    this.round = round;
    this.effects = effects;
    this.scope = view.fromBlank(job.container);
    this.compilerOptions = view.project.options;
    this.tags = new TagReader(this);
  }

  /** Whether the region holds code, as opposed to Markdown or text, and so has types and imports. */
  get takesCode(): boolean {
    return !isProse(this.job.main.placement);
  }

  kept<Key, Value>(purpose: symbol): Map<Key, Value> {
    if (!this.#kept.has(purpose)) this.#kept.set(purpose, new Map());
    return this.#kept.get(purpose) as Map<Key, Value>;
  }

  program(): ts.Program {
    if (!this.takesCode)
      throw new Problem({
        code: "wrong-target",
        message: "A file of text has no types to ask for.",
        remedy: "Use this generator in a TypeScript file.",
      });
    if (!this.#program) {
      this.effects.typeChecked = true;
      this.dependOn(["globals"]);
      for (const node of [this.job.target, this.job.container])
        if (node && !ts.isSourceFile(node)) this.dependOnTypesOf(node);
      this.want([this.view.path]);
    }
    return (this.#program ??= this.round.programs.of(this.project));
  }

  programOf(project: Project): ts.Program {
    if (project === this.project) return this.program();
    for (const path of [...project.files].slice(0, 1)) this.dependOn(["globals"], { path, project });
    return this.round.programs.of(project);
  }

  want(files: readonly string[]): void {
    if (!this.round.programs.want(files)) this.effects.isIncomplete = true;
  }

  /** Records a read. A read made in a project other than `home` is wrapped with a file that identifies that project. */
  dependOn(read: Read, { path: file, project }: ProjectFile = this.view): void {
    const inProject = (inner: Read): Read => ["inProjectOf", file, keyOf(inner)];
    const reads = project === this.home ? [read] : [inProject(["settings"]), inProject(read)];
    for (const made of reads) this.effects.reads.add(keyOf(made));
    this.effects.readsOtherFiles ||= !SEES_NO_CODE.includes(read[0]);
  }

  dependOnBody(holder: ts.Node): void {
    const name = hiddenBodyAround(holder);
    if (name === undefined) return;
    this.dependOn(["code", ...addressOf(holder), name]);
    const view = this.round.viewHolding(holder);
    if (view?.slotAt(holder.getStart())) this.#wantBodiesOf(view);
  }

  #wantBodiesOf(view: View | undefined): void {
    if (!view?.withAllBodies) return;
    this.effects.bodiesWanted.add(view.file);
    this.effects.isIncomplete = true;
  }

  dependOnName(name: string): void {
    this.effects.namesInScope.add(name);
  }

  /** A declaration inside a function also depends on that function's whole body. */
  dependOnTypesOf(node: ts.Node, member: ProjectFile = this.view): void {
    const body = hiddenBodyAround(node.parent);
    this.dependOn(
      body === undefined ? ["declaration", ...addressOf(node)] : ["code", ...addressOf(node), body],
      member,
    );
  }

  fileNamed(specifier: string, from = this.view.path): string | undefined {
    this.dependOn(["fileNamed", specifier, from]);
    return fileNamed(specifier, from, this.round.disk);
  }

  specifierTo(file: string, from: ProjectFile = this.view): string {
    this.dependOn(["specifier", from.path, file], from);
    return specifierBetween(from.path, file, from.project, this.round.first.index);
  }

  restyle(specifier: string): { specifier: string; file: string | undefined } {
    const file = this.fileNamed(specifier);
    return { specifier: file ? this.specifierTo(file) : specifier, file };
  }

  offerImport(code: string, inline: InlineImport): void {
    const isAway = isRelative(inline.from);
    this.effects.inlineImports.set(code, isAway ? { ...inline, file: this.fileNamed(inline.from) } : inline);
  }

  isOwnOutput(node: ts.Node): boolean {
    return this.#jobOf(node)?.main === this.job.main;
  }

  regionOf(node: ts.Node | undefined): Job | undefined {
    return node && this.#jobOf(node);
  }

  definitionNamed(name: string): GeneratorDefinition | undefined {
    return this.view.file.registry.get(name)?.definition ?? builtInNamed(name);
  }

  resolve(type: ts.Type, origin: ts.Node | undefined): ResolvedType {
    return resolve(this, type, origin);
  }

  offsetOf(node: ts.Node | undefined): number {
    const { target, offset } = this.job;
    return node && this.#isHere(node) ? this.view.toOriginal(startOf(node)) : (target?.getStart() ?? offset);
  }

  locate(node: ts.Node | undefined, offset?: number): Location {
    const { name, text } = this.view.file.source;
    if (node && offset !== undefined)
      return this.#isHere(node)
        ? locate(name, text, this.view.toOriginal(offset))
        : locateIn(this, node.getSourceFile(), offset);
    return locate(name, text, this.offsetOf(node));
  }

  /** Wraps a node for ts-morph. The user's nodes come from the blank file, so a generator cannot see its own output. */
  wrap(node: ts.Node): TsMorph.Node {
    const isUsers = this.#isHere(node) && !this.#jobOf(node);
    const { fileName } = node.getSourceFile();
    if (!isLibraryPath(fileName)) {
      this.effects.filesShown.add(fileName);
      if (!isUsers) this.#wantBodiesOf(this.round.viewHolding(node));
      const member = ts.isClassElement(node) ? bodyNameOf(node) : undefined;
      this.dependOn(["code", ...addressOf(node), member]);
    }
    const program = (): ts.Program => {
      this.dependOn(["everything"]);
      for (const view of this.round.views.values()) this.#wantBodiesOf(view);
      return isUsers ? this.round.first.programs.of(this.project) : this.program();
    };
    const typeChecker = new Proxy({} as ts.TypeChecker, {
      get: (_, name) => Reflect.get(program().getTypeChecker(), name) as unknown,
    });
    // Loaded on first use, since few generators ask for a node.
    const { createWrappedNode } = createRequire(import.meta.url)("ts-morph") as typeof TsMorph;
    const shown = isUsers ? this.view.toBlank(node) : node;
    if (!isLibraryPath(fileName) && shown.getFullText().includes("/**")) addJsDoc(shown.getSourceFile());
    return createWrappedNode(shown, {
      typeChecker,
      compilerOptions: this.compilerOptions,
    });
  }

  isTagged(node: ts.Node | undefined): boolean {
    return node !== undefined && this.tags.isTagged(node);
  }

  tagsOf(declaration: ts.Node | undefined, holder?: ts.Node, field?: Field): MemberTags {
    return this.tags.of(declaration, () => (declaration ? lineageOf(this, declaration, holder) : []), field);
  }

  report(finding: Finding): void {
    this.effects.findings.push({ ...finding, at: finding.at ?? this.job.offset });
  }

  reportAbout(node: ts.Node | undefined, finding: Finding): void {
    if (!node || this.#isInTarget(node)) return this.report({ ...finding, at: this.locate(node) });
    const { path, line } = this.locate(node, startOf(node));
    const message = `${finding.message} See ${path}:${line}.`;
    this.report({ ...finding, message, at: this.locate(undefined) });
  }

  #isInTarget(node: ts.Node): boolean {
    const { target } = this.job;
    const offset = this.offsetOf(node);
    return this.#isHere(node) && (!target || (target.pos <= offset && offset < target.end));
  }

  #jobOf(node: ts.Node): Job | undefined {
    const view = this.#isHere(node) ? this.view : this.round.viewHolding(node);
    const slot = view?.bodies.size ? view.slotAt(node.end - 1) : undefined;
    return slot && view?.file.jobs.find(({ main, companion }) => slot === main || slot === companion?.slot);
  }

  #isHere(node: ts.Node): boolean {
    return node.getSourceFile() === this.view.syntax;
  }
}
