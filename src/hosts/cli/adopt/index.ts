import { ts } from "#compiler";
import { accessor } from "../../../../generators/index.js";
import { builtInNamed } from "../../../kit/built-in.js";
import type { GeneratorDefinition } from "../../../kit/generator.js";
import { findMarkerLines, generatedSpansIn } from "../../../regions/marker-lines.js";
import { tagsIn } from "../../../regions/tags.js";
import { isError, type Diagnostic, type Finding } from "../../../report/diagnostic.js";
import type { Findings } from "../../../report/findings.js";
import { run } from "../../../run/run.js";
import { Workspace } from "../../../run/workspace.js";
import { Files } from "../../../source/files.js";
import { isSourceName } from "../../../source/find.js";
import type { SourceText } from "../../../source/read.js";
import { once } from "../../../support/once.js";
import { applyEdits } from "../../../syntax/edits.js";
import { firstSyntaxFault, nameText, parse, visitAll } from "../../../syntax/tree.js";
import type { RewriteFlags } from "../flags.js";
import { rewrite } from "../rewrite.js";
import { adoptionsIn, type Adoptions } from "./choose.js";
import { editsFor } from "./edits.js";
import { asTrivial, isSameAccessor } from "./trivial.js";

export const adopt = (paths: readonly string[], flags: RewriteFlags): Promise<number> =>
  rewrite(
    "adopt",
    paths,
    flags,
    adoptAll,
    "Other regions that use these accessors may now be stale. Run: npx ts-geci generate",
  );

/**
 * Generates the replacements in memory, and retries without any accessor whose replacement differs from the original.
 */
function adoptAll(sources: readonly SourceText[], workspace: Workspace, findings: Findings): Map<SourceText, string> {
  const { config, planner } = workspace;
  const generators = (config.generators ?? []).filter(({ definition }) => definition === accessor().definition);
  if (generators.length === 0) {
    findings.on()({
      code: "bad-config",
      message: "The config does not register accessor, which adopt needs.",
      remedy: "Add accessor() to its generators.",
    });
    return new Map();
  }
  const candidates = sources
    .filter(({ path, text }) => isSourceName(path) && /\bclass\b/.test(text))
    .map((source) => new Candidate(source));
  const adopted = new Map<SourceText, string>();
  for (let pending = candidates; pending.length > 0;) {
    const drafts = new Map(pending.flatMap((candidate) => candidate.draft(workspace)));
    const files = new Files(drafts);
    const { changes, diagnostics } = run(
      new Workspace({ ...config, generators }, { files, projects: planner.projects }),
      {
        write: false,
        among: [...drafts.keys()],
      },
    );
    pending = pending.filter((candidate) => {
      const { source } = candidate;
      const after = changes.find(({ path }) => path === source.name)?.after;
      const errors = diagnostics.filter(isError);
      const draft = drafts.get(source.path);
      const own = errors.filter(({ path }) => path === source.name);
      if (draft !== undefined && candidate.refusesHolders(draft, own)) return true;
      if (draft !== undefined && !candidate.isMatchedBy(after, (own[0] ?? errors[0])?.message)) return true;
      if (after !== undefined) adopted.set(source, after);
      return false;
    });
  }
  for (const { source, notes } of candidates) notes.forEach(findings.on(source));
  return adopted;
}

function classesIn(file: ts.SourceFile): ts.ClassLikeDeclaration[] {
  const classes: ts.ClassLikeDeclaration[] = [];
  visitAll(file, (node) => void (ts.isClassLike(node) && classes.push(node)));
  return classes;
}

const writesAccessors = (definition: GeneratorDefinition | undefined): boolean =>
  definition === accessor().definition ||
  (definition?.includes ?? []).some((part) => writesAccessors(part().definition));

const refusal = (cause: string): string => `its replacement is refused: ${cause.replace(/\.$/, "")}`;

/** One file, and which of its accessors are to be replaced. */
class Candidate {
  readonly source: SourceText;
  /** A warning for each accessor that is not replaced, with the reason. */
  notes: Finding[] = [];
  readonly #file: ts.SourceFile;
  readonly #regions = once(() => generatedSpansIn(this.source.text));
  readonly #refused = new Map<ts.Node, string>();
  /** One entry for each class, in source order. */
  #adoptions: Adoptions[] = [];

  constructor(source: SourceText) {
    this.source = source;
    this.#file = parse(source.path, source.text);
  }

  /**
   * Returns the file's path and its text with empty regions in place of the accessors. The list is empty if nothing can
   * be replaced.
   */
  draft({ planner }: Workspace): [string, string][] {
    const fault = firstSyntaxFault(this.#file);
    this.notes = fault
      ? [{ code: "syntax-error", message: fault.message, remedy: "Mend it, then run again.", at: fault.offset }]
      : [];
    const classes = fault ? [] : classesIn(this.#file);
    this.#adoptions = classes.map((owner) =>
      this.#hasAccessorsGenerated(owner)
        ? { fields: [], holders: [] }
        : adoptionsIn(
            owner,
            this.#refused,
            (member) => this.#isGenerated(member),
            (node, reason) => this.#leave(node, reason),
          ),
    );
    const settings = planner.registry.get("accessor")?.settings ?? new Map();
    const edits = classes.flatMap((owner, index) =>
      editsFor(owner, this.#adoptions[index] as Adoptions, settings, planner.markers),
    );
    return edits.length > 0 ? [[this.source.path, applyEdits(this.source.text, edits)]] : [];
  }

  /**
   * Refuses only the accessors of each `of="field"` region that has an error, so the others can be retried. Returns
   * whether it refused any.
   */
  refusesHolders(draft: string, errors: readonly Diagnostic[]): boolean {
    const known = this.#refused.size;
    const [file, markers] = [parse(this.source.path, draft), findMarkerLines(draft)];
    const classes = classesIn(file);
    for (const { line, message } of errors) {
      const marker = markers.find(({ offset }) => file.getLineAndCharacterOfPosition(offset).line + 1 === line);
      if (!marker) continue;
      const index = classes.findLastIndex(({ pos, end }) => pos <= marker.offset && marker.offset < end);
      const of = marker.attributes.find(({ name }) => name === "of")?.value;
      const holders = (this.#adoptions[index]?.holders ?? []).filter(({ options }) => options["of"] === of);
      for (const { node } of holders.flatMap(({ accessors }) => accessors)) this.#refused.set(node, refusal(message));
    }
    return this.#refused.size > known;
  }

  /**
   * Whether the generated text has exactly the accessors that were removed. Those that differ are marked as refused.
   */
  isMatchedBy(generated: string | undefined, cause = "it could not be generated"): boolean {
    const known = this.#refused.size;
    const [before, after] = [classesIn(this.#file), classesIn(parse(this.source.path, generated ?? ""))];
    for (const [index, adoptions] of this.#adoptions.entries()) {
      const members = after[index]?.members ?? [];
      const replacements = members.flatMap((member) => asTrivial(member) ?? []);
      const accessors = [...adoptions.fields, ...adoptions.holders].flatMap((adoption) => adoption.accessors);
      const differing = accessors.filter((written) => !replacements.some((other) => isSameAccessor(written, other)));
      const isWhole = members.length === before[index]?.members.length;
      for (const { node } of differing.length > 0 || isWhole ? differing : accessors)
        this.#refused.set(
          node,
          generated === undefined ? refusal(cause) : "the generated one would have another type, or do something else",
        );
    }
    return this.#refused.size === known;
  }

  /** Whether a built-in generator already writes this class's accessors. A second region would clash with the first. */
  #hasAccessorsGenerated(owner: ts.ClassLikeDeclaration): boolean {
    const tags = tagsIn(this.#file).all.filter(({ node }) => node && ts.findAncestor(node, ts.isClassLike) === owner);
    const markers = findMarkerLines(owner.getText());
    const generators = [...tags.map(({ tag }) => tag.generator), ...markers.map(({ generator }) => generator)];
    return generators.some((name = "") => writesAccessors(builtInNamed(name)));
  }

  #isGenerated(member: ts.Node): boolean {
    return this.#regions().some(({ start, end }) => start <= member.getStart() && member.getStart() < end);
  }

  #leave(node: ts.Node, reason: string): void {
    const message = `"${nameText((node as ts.MethodDeclaration).name)}" is left as it is: ${reason}.`;
    this.notes.push({
      severity: "warning",
      code: "not-adopted",
      message,
      remedy: "It keeps working: a hand-written member wins.",
      at: node.getStart(),
    });
  }
}
