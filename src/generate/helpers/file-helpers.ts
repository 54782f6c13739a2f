// Collects the helpers that one file's generators ask for, names them, and keeps those that its code uses.
import { isSameCode } from "../../compare/same-region.js";
import { capitalize, freeName } from "../../kit/names.js";
import { isHelpers, NAMESPACE } from "../../plan/helpers.js";
import type { MarkedFile } from "../../plan/job.js";
import { parseFragment, type Fragment } from "../../regions/fragment.js";
import { byCodePoint } from "../../source/paths.js";
import { once } from "../../support/once.js";
import { closureOf, membersOf, rendered, type Declaration } from "../../syntax/declarations.js";
import { importsOf, type ImportBinding } from "../../syntax/imports.js";
import { refersTo } from "../idle-imports.js";
import { addHelper, helpersIn } from "./sources.js";
import { surroundingsOf, type Surroundings } from "./surroundings.js";

/** The helpers of one file, once its code is known. */
export interface Helping {
  /** The code of the file's own helpers region. */
  readonly code: string;
  /** What it uses of the project's helpers file. */
  readonly shared: readonly Declaration[];
  /** The import of that file, and one that is no longer used. */
  readonly imports: readonly ImportBinding[];
}

export class FileHelpers {
  readonly #file: MarkedFile;
  readonly #around: Surroundings;
  /** The specifier of the project's helpers file, if this file can import it. */
  readonly #from: () => string | undefined;
  readonly #isReserved: (name: string) => boolean;
  /** What `use` was asked for, by the names in its source. */
  readonly #wanted = new Map<string, Declaration>();
  /** The name that each of those has here, where the file has its own copies. */
  readonly #names = new Map<string, string>();
  /** What `declare` was given, by name; and that name for each key. */
  readonly #local = new Map<string, Declaration>();
  readonly #localNames = new Map<string, string>();
  readonly #unwritten: [name: string, write: (name: string) => string][] = [];
  readonly #given = new Set([NAMESPACE]);
  readonly #namespace = once(() => this.#chooseNamespace());

  constructor(file: MarkedFile, from: () => string | undefined, isReserved: (name: string) => boolean) {
    this.#file = file;
    this.#around = surroundingsOf(file);
    this.#from = once(from);
    this.#isReserved = isReserved;
  }

  /** Whether a generator's own variable of this name would hide a helper. */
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

  declare(key: string, wanted: string, write: (name: string) => string): string {
    const known = this.#localNames.get(key);
    if (known !== undefined) return known;
    const name = this.#free(wanted);
    this.#localNames.set(key, name);
    // One that is asked for while another is being written waits its turn, since their chain may be very long.
    if (this.#unwritten.push([name, write]) > 1) return name;
    try {
      for (const [next, writeNext] of this.#unwritten)
        for (const declaration of helpersIn(writeNext(next), next).values()) addHelper(this.#local, declaration);
    } finally {
      this.#unwritten.length = 0;
    }
    return name;
  }

  /** The names given out by `declare` under which a generator that is not in this run calls some other code. */
  contested(): string[] {
    const parsed = ({ text }: Declaration): Fragment => parseFragment(text, "module", this.#file.source.path);
    return [...this.#localNames.values()].filter((name) => {
      const [fresh, old] = [this.#local.get(name), this.#around.calledByOtherGenerators().get(name)];
      return fresh && old && !isSameCode(parsed(fresh), parsed(old));
    });
  }

  /** `fragments` are the file's fresh regions. */
  finish(fragments: readonly Fragment[]): Helping {
    const code = this.#regionCode(fragments);
    const allCode = (): string => [code, ...fragments.map((fragment) => fragment.code)].join("\n");
    const from = this.#wanted.size > 0 ? this.#from() : undefined;
    const members = from === undefined ? [] : membersOf(this.#namespace(), allCode());
    const shared = [...closureOf(members, (name) => this.#wanted.get(name)).values()];
    const added = from !== undefined && shared.length > 0 ? { name: "*", local: this.#namespace(), from } : undefined;

    const earlier = this.#earlierImport();
    const isIdle = ({ local, from: earlierFrom }: ImportBinding): boolean =>
      local === added?.local ? earlierFrom !== added.from : membersOf(local, allCode()).length === 0;
    const dropped = earlier && isIdle(earlier) ? [{ ...earlier, isDropped: true }] : [];
    return { code, shared, imports: added ? [...dropped, added] : dropped };
  }

  /** The fresh helpers that something calls, and the old ones that only code outside this run does. */
  #regionCode(fragments: readonly Fragment[]): string {
    const hadAny = [...this.#file.oldCode.keys()].some(({ region }) => region && isHelpers(region));
    if (!hadAny && this.#names.size + this.#local.size === 0) return "";
    const copies = new Map([...this.#names].map(([helper, name]) => [name, this.#wanted.get(helper)]));
    const kept = this.#around.called();
    const isFresh = (name: string): boolean => copies.has(name) || this.#local.has(name);
    const called = [...copies.keys(), ...this.#local.keys()].filter((name) => refersTo(fragments, name));
    const pending = new Set([...called, ...this.#around.calledDirectly()]);
    const texts = new Map<string, string>();
    for (const name of pending) {
      const declaration = this.#local.get(name) ?? copies.get(name) ?? kept.get(name);
      if (!declaration) continue;
      const rename = (other: string): string => (copies.has(name) ? this.#inCopy(other) : other);
      texts.set(name, rendered(declaration, rename, false));
      for (const other of declaration.references.map((reference) => rename(reference.name)))
        if (isFresh(other) || !isFresh(name)) pending.add(other);
    }
    return [...texts]
      .sort(([a], [b]) => byCodePoint(a, b))
      .map(([, text]) => text)
      .join("\n\n");
  }

  /** What a name in a helper's source becomes in this file's copy. */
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
    // Not a number behind it, which is how a generator's own variables give way.
    const name = freeName(isTaken(base) ? NAMESPACE + capitalize(base) : base, isTaken);
    this.#given.add(name);
    return name;
  }

  /** The import that an earlier run added, if nothing but this run's regions uses that. */
  #earlierImport(): ImportBinding | undefined {
    const { blank, source, oldCode } = this.#file;
    const wasUsed = (local: string): boolean =>
      [...oldCode.keys()].some(({ start, end }) => membersOf(local, source.text.slice(start, end)).length > 0);
    return importsOf(blank).find(
      ({ name, local, from }) =>
        name === "*" &&
        local.replace(/(?<!\d)\d+$/, "") === NAMESPACE &&
        !this.#around.usesImport(local) &&
        (from === this.#from() || wasUsed(local)),
    );
  }

  #chooseNamespace(): string {
    const existing = importsOf(this.#file.blank).find(({ name, from }) => name === "*" && from === this.#from());
    const earlier = this.#earlierImport();
    const isSpare =
      earlier && ![...this.#around.called().values()].some(({ text }) => text.includes(`${earlier.local}.`));
    const name =
      existing?.local ?? (isSpare ? earlier.local : freeName(NAMESPACE, (other) => this.#around.isTaken(other)));
    this.#given.add(name);
    return name;
  }
}
