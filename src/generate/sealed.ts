// Proves that no generated code can change what a file's generators saw, so that they need no second round.
// Whatever it does not recognise as harmless counts against the file.
import { ts } from "#compiler";
import { importedSpecifiersOf } from "../compiler/internals.js";
import { holdsCode } from "../languages/index.js";
import type { MarkedFile } from "../plan/job.js";
import { dependentsOf, isAmbient, ownFilesOf } from "../project/dependence.js";
import { linksIn } from "../project/lazy-program.js";
import { namesByItem } from "../regions/fragment.js";
import { isError } from "../report/diagnostic.js";
import { once } from "../support/once.js";
import { isOfHelpers } from "./idle-imports.js";
import type { Generated } from "./index.js";
import type { Output } from "./members.js";
import { mentionsOf } from "./mentions.js";
import type { Round } from "./round.js";

const DECLARES_AFAR = /\bdeclare\s+(?:global|module)\b|\b(?:import|from)\s*\(?\s*["'][^."']|<reference\b/;

/** Fields, accessors, constructors and the items of a list are seen without being asked for by name. */
function isSeenOnlyByName({ slot, container, fragment }: Output): boolean {
  if (!slot.region || /@geci/i.test(fragment.code)) return false;
  const items = namesByItem(fragment);
  if (slot.placement === "module") return ts.isSourceFile(container) && items.every((names) => names.length > 0);
  const isTopClass = ts.isClassDeclaration(container) && ts.isSourceFile(container.parent);
  return isTopClass && items.every(([declared]) => declared?.isPlainMethod);
}

const namesIn = ({ fragment }: Output): string[] =>
  namesByItem(fragment).flatMap((names) => names.map(({ name }) => name));

/** What one round's output can reach without an import. `next` is the round that holds it. */
export class Seals {
  readonly #next: Round;
  readonly #all: readonly Generated[];
  readonly #tainted = new Map<ts.Program, (module: ts.Symbol | undefined) => boolean>();
  readonly #taintedGlobals = new Map<ts.Program, boolean>();
  readonly #addsGlobals = once(() =>
    this.#all.some(({ file, outputs, imports }) => {
      if (!holdsCode(file.source.path) || file.role === "stand-in") return false;
      const view = this.#next.views.get(file);
      if (file.role) return !/^(?:import|export)\b/m.test(view?.text ?? "") || DECLARES_AFAR.test(view?.text ?? "");
      return (
        !ts.isExternalModule(file.blank) ||
        outputs.some(({ fragment }) => DECLARES_AFAR.test(fragment.code)) ||
        (!imports.every(isOfHelpers) && view?.importEdits.length !== 0)
      );
    }),
  );
  readonly #addsHeirs = once(() =>
    this.#all.some(({ outputs }) =>
      outputs.some(({ fragment }) => /\bclass\b[^;]*?\b(?:extends|implements)\b/.test(fragment.code)),
    ),
  );
  /** An import of one of these may have led nowhere in the first round. */
  readonly #addsFiles = once(() =>
    [...this.#next.views.keys()].some(({ role, source }) => role === "emitted" || (source.isMissing && !role)),
  );

  constructor(all: readonly Generated[], next: Round) {
    this.#all = all;
    this.#next = next;
  }

  /** Whether this result of the first round is what every later round would give. */
  holdFor(generated: Generated): boolean {
    const { file, outputs, imports, questions, usesChecker } = generated;
    const isSimple =
      !file.role &&
      generated.filesRead.size + generated.queries.length === 0 &&
      !generated.findings.some(isError) &&
      imports.every(isOfHelpers) &&
      outputs.every(isSeenOnlyByName);
    if (!isSimple) return false;
    const written = outputs.map((output) => ({ slot: output.slot, names: new Set(namesIn(output)) }));
    const fresh = new Set([...written.flatMap(({ names }) => [...names]), ...imports.map(({ local }) => local)]);
    const isAnswered = questions.every(({ about, name = "", slot }) => {
      if (about === "method") return written.every((other) => other.slot === slot || !other.names.has(name));
      return about === "name" ? !fresh.has(name) : about === "heirs" && !this.#addsHeirs();
    });
    if (!isAnswered || !usesChecker) return isAnswered;
    const mentions = mentionsOf(file);
    if (!mentions || [...fresh].some((name) => mentions.names.has(name)) || this.#addsGlobals()) return false;
    return !this.#seesOtherRegions(file, mentions.specifiers);
  }

  #seesOtherRegions(file: MarkedFile, specifiers: readonly ts.Node[]): boolean {
    const program = this.#next.first.programOf(file);
    const checker = program.getTypeChecker();
    const isAugmented = checker.getSymbolAtLocation(file.blank)?.declarations?.length !== 1;
    return (
      isAugmented ||
      this.#hasTaintedGlobals(program) ||
      specifiers.some((specifier) => this.#taintIn(program)(checker.getSymbolAtLocation(specifier)))
    );
  }

  #hasTaintedGlobals(program: ts.Program): boolean {
    const isTainted = (file: ts.SourceFile): boolean =>
      this.#next.viewHolding(file) !== undefined ||
      importedSpecifiersOf(file).some((specifier) =>
        this.#taintIn(program)(program.getTypeChecker().getSymbolAtLocation(specifier)),
      );
    const answer =
      this.#taintedGlobals.get(program) ?? ownFilesOf(program).some((file) => isAmbient(file) && isTainted(file));
    this.#taintedGlobals.set(program, answer);
    return answer;
  }

  /** Tells the modules whose types may depend on generated code. */
  #taintIn(program: ts.Program): (module: ts.Symbol | undefined) => boolean {
    const known = this.#tainted.get(program);
    if (known) return known;
    const reached = once(() => {
      const held = ownFilesOf(program).filter((file) => this.#next.viewHolding(file));
      const waiting = [...(linksIn(program)?.keys() ?? [])].filter((path) => this.#next.viewAt(path));
      return dependentsOf(program, [...held.map(({ fileName }) => fileName), ...waiting]);
    });
    const test = (module: ts.Symbol | undefined): boolean =>
      this.#addsFiles() || (module?.declarations?.some((node) => reached().has(node.getSourceFile().fileName)) ?? true);
    this.#tainted.set(program, test);
    return test;
  }
}
