// Which names a file declares and uses outside the regions that this run fills. This is the same in every round.
import { ts } from "#compiler";
import { mayHaveIdentifier } from "../../compiler/internals.js";
import { capitalize, joinWords } from "../../kit/names.js";
import type { MarkedFile } from "../../plan/job.js";
import { isFilled } from "../../plan/registry.js";
import { findMarkerLines } from "../../regions/marker-lines.js";
import { keptBy, once } from "../../support/once.js";
import { identifiersIn, isBinding, isReference, scopeOf, unbound } from "../../syntax/bindings.js";
import { closureOf, declarationsIn, type Declaration } from "../../syntax/declarations.js";
import { contains, type Span } from "../../syntax/edits.js";
import { targetName } from "../../syntax/targets.js";
import { visitAll } from "../../syntax/tree.js";

const DECLARED_NAME =
  /\b(?:function|interface|type)\b(?=(?:[\s*]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*([\p{ID_Continue}$]+))/gu;

/** The declarations that a file's helpers region holds now. */
export function oldHelpersOf({ source, helpers }: MarkedFile): ReadonlyMap<string, Declaration> {
  const { start, end } = helpers().main;
  return start === end ? new Map() : declarationsIn(source.text.slice(start, end)).declarations;
}

/** The bodies of the regions that seem to belong to a generator that is not registered in this run. */
function foreignRegionsOf({ blank, registry, jobs }: MarkedFile): Span[] {
  const lines = findMarkerLines(blank.text);
  return lines
    .flatMap(({ generator, nextLine }, index) => {
      const next = lines[index + 1];
      const isForeign = generator !== undefined && !isFilled(registry, generator) && next?.opens === false;
      return isForeign ? [{ start: nextLine, end: next.lineStart }] : [];
    })
    .filter((span) => !jobs.some(({ offset }) => contains(span, offset)));
}

/** Field names count as taken, because generators name their parameters after fields. */
const isField = ({ parent }: ts.Node): boolean => ts.isPropertyDeclaration(parent) || ts.isPropertySignature(parent);

export const nameUsageOf: (file: MarkedFile) => NameUsage = keptBy((file) => new NameUsage(file));

export class NameUsage {
  /**
   * The names that were looked up, among the declarations in scope or anywhere in the file. The cache depends on them.
   */
  readonly asked = { declared: new Set<string>(), mentioned: new Set<string>() };
  readonly #file: MarkedFile;
  readonly #identifiers = once(() => {
    const byText = new Map<string, ts.Identifier[]>();
    for (const name of identifiersIn(this.#file.blank))
      if (!byText.get(name.text)?.push(name)) byText.set(name.text, [name]);
    return byText;
  });
  /** The fields whose names are string literals, since a formatter may add the quotes. */
  readonly #quotedFields = once(() => {
    const names = new Set<string>();
    visitAll(this.#file.blank, (node) => {
      if (
        ts.isStringLiteral(node) &&
        isField(node) &&
        (node.parent as ts.NamedDeclaration).name === node &&
        !this.#isForeign(node)
      )
        names.add(node.text);
    });
    return names;
  });
  readonly #foreignRegions = once(() => foreignRegionsOf(this.#file));
  readonly old = once(() => oldHelpersOf(this.#file));
  /** The old helpers that are called from outside this run's regions. */
  readonly calledDirectly = once(() => this.#calledBy(() => true));
  /** `calledDirectly`, plus every helper that those call. */
  readonly called = once(() => this.#withCallees(this.calledDirectly()));
  readonly calledByOtherGenerators = once(() => this.#withCallees(this.#calledBy((name) => this.#isForeign(name))));
  /**
   * Files that are not modules share one global scope, so their helpers get a suffix from the file's first declaration.
   */
  readonly suffix = once(() => {
    const { blank } = this.#file;
    const statements = ts.isExternalModule(blank) ? [] : blank.statements.filter((node) => !this.#isForeign(node));
    const owner = statements.map(targetName).find(Boolean);
    return owner === undefined ? "" : `For${capitalize(joinWords(owner))}`;
  });

  constructor(file: MarkedFile) {
    this.#file = file;
  }

  /**
   * Whether a helper of this name would clash with a declaration, be shadowed, or shadow a global. Names inside the
   * functions of unregistered generators are ignored, so that the result is the same in a run that has those
   * generators.
   */
  isTaken(name: string): boolean {
    const own = this.named(name).filter((other) => !this.#isForeign(other));
    return (
      this.declaresAtTop(name) ||
      this.#quotedFields().has(name) ||
      own.some((other) => isBinding(other) || isField(other) || (isReference(other) && !this.old().has(name)))
    );
  }

  declaresAtTop(name: string): boolean {
    return this.named(name).some((other) => isBinding(other) && ts.isSourceFile(scopeOf(other)));
  }

  /** Whether code outside this run's regions uses the import of this name. */
  usesImport(name: string): boolean {
    return unbound(this.named(name).filter(({ parent }) => !ts.isNamespaceImport(parent))).length > 0;
  }

  #calledBy(counts: (name: ts.Identifier) => boolean): string[] {
    // `DECLARED_NAME` is only a prefilter that errs towards yes. Most files call no old helper, and so skip the parse.
    const { source, helpers } = this.#file;
    const { start, end } = helpers().main;
    const declared = [...source.text.slice(start, end).matchAll(DECLARED_NAME)].map(([, name = ""]) => name);
    if (!declared.some((name) => unbound(this.named(name)).length > 0)) return [];
    return [...this.old().keys()].filter((name) => unbound(this.named(name)).some(counts));
  }

  #withCallees(names: readonly string[]): ReadonlyMap<string, Declaration> {
    return closureOf(names, (name) => this.old().get(name));
  }

  /** Every identifier with this text in the blank file. */
  named(name: string): ts.Identifier[] {
    this.asked.mentioned.add(name);
    return mayHaveIdentifier(this.#file.blank, name) ? (this.#identifiers().get(name) ?? []) : [];
  }

  #isForeign(node: ts.Node): boolean {
    return this.#foreignRegions().some((span) => contains(span, node.getStart()));
  }
}
