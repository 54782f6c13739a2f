import type { ts } from "#compiler";
import { createRequire } from "node:module";
import type * as TsMorph from "ts-morph";
import type { Field, ResolvedType } from "../kit/model.js";
import { lineageOf } from "../model/lineage.js";
import { resolve } from "../model/resolved-type.js";
import type { MemberTags, Question, Site } from "../model/site.js";
import type { Job } from "../plan/job.js";
import { fileNamed, specifierBetween } from "../project/specifiers.js";
import { isProse } from "../regions/fragment.js";
import type { Slot } from "../regions/slots.js";
import { locate, Problem, type Finding, type Location } from "../report/diagnostic.js";
import type { ImportBinding } from "../syntax/imports.js";
import { startOf } from "../syntax/tree.js";
import type { View } from "./file-view.js";
import type { FileHelpers } from "./helpers/file-helpers.js";
import type { Naming } from "./importer.js";
import type { Emission } from "./project/emit.js";
import type { QueryRecord } from "./project/queries.js";
import type { Round } from "./round.js";
import { TagReader } from "./tag-reader.js";

/** What one file's jobs leave behind in one round, besides their code. */
export interface Effects {
  readonly findings: Finding[];
  readonly imports: ImportBinding[];
  /** The compiler is to check the result. */
  typeChecked: boolean;
  usesChecker: boolean;
  /** The answer may depend on files that the marked ones do not reach. */
  needsWhole: boolean;
  /** The files of the classes whose heirs were looked for. */
  readonly bases: Set<string>;
  readonly filesRead: Set<string>;
  /** The places of the tags that a generator has read, in any file. */
  readonly tagsUsed: Set<string>;
  readonly queries: QueryRecord[];
  readonly questions: (Question & { readonly slot: Slot })[];
  readonly emissions: Emission[];
  readonly naming: Naming;
}

export const noEffects = (naming: Naming = {}): Effects => ({
  findings: [],
  imports: [],
  typeChecked: false,
  usesChecker: false,
  needsWhole: false,
  bases: new Set(),
  filesRead: new Set(),
  tagsUsed: new Set(),
  queries: [],
  questions: [],
  emissions: [],
  naming,
});

/** Connects the model to one job in one round. */
export class JobSite implements Site {
  readonly job: Job;
  readonly view: View;
  readonly round: Round;
  readonly effects: Effects;
  readonly helpers: FileHelpers;
  readonly scope: ts.Node;
  readonly compilerOptions: ts.CompilerOptions;
  readonly tags: TagReader;
  #program: ts.Program | undefined;
  readonly #kept = new Map<symbol, Map<unknown, unknown>>();

  constructor(job: Job, view: View, round: Round, effects: Effects, helpers: FileHelpers) {
    this.helpers = helpers;
    this.job = job;
    this.view = view;
    this.round = round;
    this.effects = effects;
    this.scope = view.fromBlank(job.container);
    this.compilerOptions = view.project.options;
    this.tags = new TagReader(this);
  }

  /** Whether the region holds code, and so has types and imports. */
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
    this.effects.typeChecked = this.effects.usesChecker = true;
    return (this.#program ??= this.round.programOf(this.view.file));
  }

  needsWholeProject(): void {
    this.effects.needsWhole = true;
  }

  seeksHeirsOf(base: ts.Node): void {
    this.effects.bases.add(base.getSourceFile().fileName);
  }

  *dependentPrograms(): Iterable<ts.Program> {
    for (const project of this.view.project.dependents) yield this.round.programs.of(project);
  }

  restyle(specifier: string): { specifier: string; file: string | undefined } {
    const [from, { compilations }] = [this.view.file.source.path, this.round];
    const file = fileNamed(specifier, from, compilations);
    return { specifier: file ? specifierBetween(from, file, this.view.project, compilations) : specifier, file };
  }

  ask({ about, name }: Question): void {
    const [{ questions }, slot] = [this.effects, this.job.main];
    if (questions[0]?.about === "anything") return;
    if (about === "anything") questions.length = 0;
    questions.push({ about, name, slot });
  }

  isOwnOutput(node: ts.Node): boolean {
    return this.#jobOf(node)?.main === this.job.main;
  }

  regionOf(node: ts.Node | undefined): Job | undefined {
    return node && this.#jobOf(node);
  }

  resolve(type: ts.Type, origin: ts.Node | undefined): ResolvedType {
    return resolve(this, type, origin);
  }

  offsetOf(node: ts.Node | undefined): number {
    const { target, offset } = this.job;
    return node && this.#isHere(node) ? this.view.toOriginal(startOf(node)) : (target?.getStart() ?? offset);
  }

  locate(node: ts.Node | undefined): Location {
    const { name, text } = this.view.file.source;
    return locate(name, text, this.offsetOf(node));
  }

  /** The user's nodes come from the blank file, so that a generator cannot meet its own output there. */
  wrap(node: ts.Node): TsMorph.Node {
    const isUsers = this.#isHere(node) && !this.#jobOf(node);
    const program = (): ts.Program => (isUsers ? this.round.first.programOf(this.view.file) : this.program());
    const typeChecker = new Proxy({} as ts.TypeChecker, {
      get: (_, name) => Reflect.get(program().getTypeChecker(), name) as unknown,
    });
    // Loaded on first use, since few generators ask for a node.
    const { createWrappedNode } = createRequire(import.meta.url)("ts-morph") as typeof TsMorph;
    return createWrappedNode(isUsers ? this.view.toBlank(node) : node, {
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

  #jobOf(node: ts.Node): Job | undefined {
    const view = this.#isHere(node) ? this.view : this.round.viewHolding(node);
    const slot = view?.bodies.size ? view.slotAt(node.getStart()) : undefined;
    return slot && view?.file.jobs.find(({ main, companion }) => slot === main || slot === companion?.slot);
  }

  #isHere(node: ts.Node): boolean {
    return node.getSourceFile() === this.view.syntax;
  }
}
