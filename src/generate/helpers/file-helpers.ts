// Collects the helpers that one file's generators ask for, names them, and keeps those that its code uses.
import { isSameCode } from "../../compare/same-region.js";
import { capitalize, freeName } from "../../kit/names.js";
import { isHelpers, isHelpersImport, NAMESPACE } from "../../plan/helpers.js";
import type { MarkedFile } from "../../plan/job.js";
import { parseFragment, type Fragment } from "../../regions/fragment.js";
import { byCodePoint } from "../../source/paths.js";
import { once } from "../../support/once.js";
import { memberAfter, referencesTo } from "../../syntax/bindings.js";
import { closureOf, rendered, type Declaration } from "../../syntax/declarations.js";
import { importsOf, type ImportBinding } from "../../syntax/imports.js";
import { refersTo, wasUsedByRegions } from "../idle-imports.js";
import { addHelper, helpersIn } from "./sources.js";
import { nameUsageOf, type NameUsage } from "./name-usage.js";

/** The helpers that one file needs, once its generated code is known. */
export interface HelperOutput {
  /** The code of the file's own helpers region. */
  readonly code: string;
  /** The declarations that the file uses from the project's helpers file. */
  readonly shared: readonly Declaration[];
  /** The import of the project's helpers file to add, and an earlier such import to drop. */
  readonly imports: readonly ImportBinding[];
}

export class FileHelpers {
  readonly #file: MarkedFile;
  readonly #around: NameUsage;
  /** The specifier of the project's helpers file, if this file can import it. */
  readonly #from: () => string | undefined;
  readonly #isReserved: (name: string) => boolean;
  /** The helpers requested through `use` and those that they call, by their names in the helper's source. */
  readonly #wanted = new Map<string, Declaration>();
  /** The local name of each helper in `#wanted`, if the file gets its own copies. */
  readonly #names = new Map<string, string>();
  /** The functions from `declare`, by name. `#localNames` has the name for each key. */
  readonly #local = new Map<string, Declaration>();
  readonly #localNames = new Map<string, string>();
  /** For each function from `declare`, the position of the job that first asked for it. Its errors are reported there. */
  readonly askers = new Map<string, number>();
  readonly #unwritten: [name: string, write: (name: string) => string][] = [];
  readonly #given = new Set([NAMESPACE]);
  readonly #namespace = once(() => this.#chooseNamespace());

  constructor(file: MarkedFile, from: () => string | undefined, isReserved: (name: string) => boolean) {
    this.#file = file;
    this.#around = nameUsageOf(file);
    this.#from = once(from);
    this.#isReserved = isReserved;
  }

  /** Whether a helper has this name, so that a generator's variable of that name would shadow it. */
  has(name: string): boolean {
    return this.#given.has(name);
  }

  use(name: string, source: string): string {
    const declarations = helpersIn(source, name);
    const isKnown = this.#wanted.get(name) === declarations.get(name);
    for (const declaration of isKnown ? [] : closureOf([name], (other) => declarations.get(other)).values()) {
      addHelper(this.#wanted, declaration);
      if (this.#from() === undefined) this.#nameOf(declaration.name);
    }
    return this.#from() === undefined ? this.#nameOf(name) : `${this.#namespace()}.${name}`;
  }

  declare(key: string, wanted: string, write: (name: string) => string, asker: number): string {
    const known = this.#localNames.get(key);
    if (known !== undefined) return known;
    const name = this.#free(wanted);
    this.#localNames.set(key, name);
    this.askers.set(name, asker);
    // A helper that is declared while another is being written is queued, since a long chain would overflow the stack.
    if (this.#unwritten.push([name, write]) > 1) return name;
    try {
      for (const [next, writeNext] of this.#unwritten)
        for (const declaration of helpersIn(writeNext(next), next).values()) addHelper(this.#local, declaration);
    } finally {
      this.#unwritten.length = 0;
    }
    return name;
  }

  /**
   * The names from `declare` that clash with a different old helper, which a generator outside this run still calls.
   */
  clashingNames(): string[] {
    const parsed = ({ text }: Declaration): Fragment => parseFragment(text, "module", this.#file.source.path);
    return [...this.#localNames.values()].filter((name) => {
      const [fresh, old] = [this.#local.get(name), this.#around.calledByOtherGenerators().get(name)];
      return fresh && old && !isSameCode(parsed(fresh), parsed(old));
    });
  }

  /** Keeps the helpers that `fragments`, the file's newly generated regions, use. */
  finish(fragments: readonly Fragment[]): HelperOutput {
    const { code, declarations } = this.#region(fragments);
    const usesOf = (namespace: string): (string | undefined)[] => [
      ...fragments.flatMap(({ file }) => referencesTo(namespace, file).map(memberAfter)),
      ...declarations.flatMap(({ references }) =>
        references.filter(({ name }) => name === namespace).map(({ member }) => member),
      ),
    ];
    const from = this.#wanted.size > 0 ? this.#from() : undefined;
    const members = from === undefined ? [] : usesOf(this.#namespace()).flatMap((member) => member ?? []);
    const shared = [...closureOf(members, (name) => this.#wanted.get(name)).values()];
    const added = from !== undefined && shared.length > 0 ? { name: "*", local: this.#namespace(), from } : undefined;

    const earlier = this.#earlierImport();
    const isIdle = ({ local, from: earlierFrom }: ImportBinding): boolean =>
      local === added?.local ? earlierFrom !== added.from : usesOf(local).length === 0;
    const dropped = earlier && isIdle(earlier) ? [{ ...earlier, isDropped: true }] : [];
    return { code, shared, imports: added ? [...dropped, added] : dropped };
  }

  /**
   * The helpers region's content: the new helpers that are called, and the old helpers that only code outside this run
   * calls.
   */
  #region(fragments: readonly Fragment[]): { code: string; declarations: Declaration[] } {
    const hadAny = [...this.#file.oldCode.keys()].some(({ region }) => region && isHelpers(region));
    if (!hadAny && this.#names.size + this.#local.size === 0) return { code: "", declarations: [] };
    const copies = new Map([...this.#names].map(([helper, name]) => [name, this.#wanted.get(helper)]));
    const kept = this.#around.called();
    const isFresh = (name: string): boolean => copies.has(name) || this.#local.has(name);
    const called = [...copies.keys(), ...this.#local.keys()].filter((name) => refersTo(fragments, name));
    const pending = new Set([...called, ...this.#around.calledDirectly()]);
    const texts = new Map<string, string>();
    const declarations: Declaration[] = [];
    for (const name of pending) {
      const declaration = this.#local.get(name) ?? copies.get(name) ?? kept.get(name);
      if (!declaration) continue;
      declarations.push(declaration);
      const rename = (other: string): string => (copies.has(name) ? this.#inCopy(other) : other);
      texts.set(name, rendered(declaration, rename, false));
      for (const other of declaration.references.map((reference) => rename(reference.name)))
        if (isFresh(other) || !isFresh(name)) pending.add(other);
    }
    const code = [...texts]
      .sort(([a], [b]) => byCodePoint(a, b))
      .map(([, text]) => text)
      .join("\n\n");
    return { code, declarations };
  }

  /** What a name in a helper's source becomes in this file's copy of the helper. */
  #inCopy(name: string): string {
    return this.#names.get(name) ?? (this.#around.declaresAtTop(name) ? `globalThis.${name}` : name);
  }

  #nameOf(helper: string): string {
    const name = this.#names.get(helper) ?? this.#free(helper);
    this.#names.set(helper, name);
    return name;
  }

  #free(wanted: string): string {
    const base = wanted + this.#around.suffix();
    const isTaken = (name: string): boolean =>
      this.#given.has(name) || this.#isReserved(name) || this.#around.isTaken(name);
    // Add a prefix and not a number, since a generator's own variables avoid clashes by adding a number.
    const name = freeName(isTaken(base) ? NAMESPACE + capitalize(base) : base, isTaken);
    this.#given.add(name);
    return name;
  }

  /** The helpers import that an earlier run added, provided that only this run's regions use it. */
  #earlierImport(): ImportBinding | undefined {
    return importsOf(this.#file.blank)
      .filter(isHelpersImport)
      .find(
        ({ local, from }) =>
          !this.#around.usesImport(local) && (from === this.#from() || wasUsedByRegions(this.#file, local)),
      );
  }

  #chooseNamespace(): string {
    const existing = importsOf(this.#file.blank).find(({ name, from }) => name === "*" && from === this.#from());
    const earlier = this.#earlierImport();
    const isReusable =
      earlier &&
      ![...this.#around.called().values()].some(({ references }) =>
        references.some(({ name }) => name === earlier.local),
      );
    const name =
      existing?.local ?? (isReusable ? earlier.local : freeName(NAMESPACE, (other) => this.#around.isTaken(other)));
    this.#given.add(name);
    return name;
  }
}
