// Collects the helpers that one file's generators ask for, names them, and keeps those that its code uses.
import { ts } from "#compiler";
import { capitalize, freeName, joinWords } from "../../kit/names.js";
import type { MarkedFile } from "../../plan/job.js";
import {
  closureOf,
  declarationsIn,
  identifiersIn,
  isBinding,
  isReference,
  rendered,
  type Declaration,
} from "../../regions/declarations.js";
import { namesAround } from "../../regions/declared.js";
import type { Fragment } from "../../regions/fragment.js";
import { importsOf, type ImportBinding } from "../../regions/imports.js";
import { targetName } from "../../regions/targets.js";
import { byCodePoint } from "../../source/paths.js";
import { once } from "../../support/once.js";
import { addHelper, helpersIn } from "./sources.js";

const NAMESPACE = "geci";

/** The helpers of one file, once its code is known. */
export interface Helping {
  /** The code of the file's own helpers region. */
  readonly code: string;
  /** What it uses of the project's helpers file. */
  readonly shared: readonly Declaration[];
  /** The import of that file, and one that is no longer used. */
  readonly imports: readonly ImportBinding[];
}

/** What a file's text outside its regions does with names. It is the same in every round. */
const surroundings = new WeakMap<MarkedFile, Surroundings>();

class Surroundings {
  readonly file: MarkedFile;
  readonly used = once(() => new Set(identifiersIn(this.file.blank, isReference).map(({ text }) => text)));
  readonly bound = once(() => new Set(identifiersIn(this.file.blank, isBinding).map(({ text }) => text)));
  readonly topLevel = once(() => namesAround(this.file.blank));
  /** What the helpers region holds now. Code that is not generated in this run may call it. */
  readonly old = once(() => {
    const { start, end } = this.file.helpers().main;
    return declarationsIn(this.file.source.text.slice(start, end)).declarations;
  });

  constructor(file: MarkedFile) {
    this.file = file;
  }

  mentions(name: string): boolean {
    return this.file.blank.text.includes(name);
  }

  /** A name that the user's code declares, or means a global by. */
  isTaken(name: string): boolean {
    return this.mentions(name) && (this.bound().has(name) || (this.used().has(name) && !this.old().has(name)));
  }
}

export class FileHelpers {
  readonly #file: MarkedFile;
  readonly #around: Surroundings;
  /** The specifier of the project's helpers file, if this file can import it. */
  readonly #from: () => string | undefined;
  readonly #wanted = new Map<string, Declaration>();
  /** The code of each function that is for this file alone, by its name. */
  readonly #local = new Map<string, string>();
  readonly #localNames = new Map<string, string>();
  readonly #names = new Map<string, string>();
  readonly #given = new Set([NAMESPACE]);
  readonly #namespace = once(() => this.#chooseNamespace());

  constructor(file: MarkedFile, from: () => string | undefined) {
    this.#file = file;
    this.#around = surroundings.get(file) ?? new Surroundings(file);
    surroundings.set(file, this.#around);
    this.#from = once(from);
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
    this.#local.set(name, write(name));
    return name;
  }

  #nameOf(helper: string): string {
    const name = this.#names.get(helper) ?? this.#free(helper);
    this.#names.set(helper, name);
    return name;
  }

  #free(wanted: string): string {
    const { blank } = this.#file;
    // The functions of all scripts share one scope.
    const owner = ts.isExternalModule(blank) ? undefined : blank.statements.map(targetName).find(Boolean);
    const base = owner === undefined ? wanted : `${wanted}For${capitalize(joinWords(owner))}`;
    const isTaken = (name: string): boolean => this.#around.isTaken(name) || this.#given.has(name);
    // Not a number behind it, which is how a generator's own variables give way.
    const name = freeName(isTaken(base) ? NAMESPACE + capitalize(base) : base, isTaken);
    this.#given.add(name);
    return name;
  }

  /** The import that an earlier run added, if nothing but its regions uses that. */
  #earlierImport(): ImportBinding | undefined {
    const { blank, source, oldCode } = this.#file;
    return importsOf(blank).find(({ name, local, from }) => {
      if (name !== "*" || !/^geci\d*$/.test(local) || this.#around.used().has(local)) return false;
      return (
        from === this.#from() ||
        [...oldCode.keys()].some(({ start, end }) => source.text.slice(start, end).includes(`${local}.`))
      );
    });
  }

  #chooseNamespace(): string {
    const existing = importsOf(this.#file.blank).find(({ name, from }) => name === "*" && from === this.#from());
    const name =
      existing?.local ?? this.#earlierImport()?.local ?? freeName(NAMESPACE, (other) => this.#around.isTaken(other));
    this.#given.add(name);
    return name;
  }

  /** `fragments` are the file's fresh regions. */
  finish(fragments: readonly Fragment[]): Helping {
    const around = this.#around;
    const hasRegion = this.#file.helpers().main.region !== undefined;
    const earlier = around.mentions(`as ${NAMESPACE}`) ? this.#earlierImport() : undefined;
    const dropped = earlier ? [{ ...earlier, isDropped: true }] : [];
    if (this.#wanted.size + this.#local.size === 0 && !hasRegion) return { code: "", shared: [], imports: dropped };

    const from = this.#wanted.size > 0 ? this.#from() : undefined;
    const local = declarationsIn([...this.#local.values()].join("\n")).declarations;
    const own = new Map(
      [...(from === undefined ? this.#wanted : [])].map(([name, helper]) => [this.#nameOf(name), helper]),
    );
    const find = (name: string): Declaration | undefined => local.get(name) ?? own.get(name) ?? around.old().get(name);
    const called = fragments.flatMap(({ file }) => identifiersIn(file, isReference));
    const kept = hasRegion
      ? [...around.old().keys()].filter(
          (name) => around.mentions(name) && around.used().has(name) && !around.bound().has(name),
        )
      : [];
    const used = new Map<string, Declaration>();
    const pending = new Set([...called.map(({ text }) => text).filter((name) => this.#given.has(name)), ...kept]);
    for (const name of pending) {
      const declaration = find(name);
      if (!declaration) continue;
      used.set(name, declaration);
      const isFresh = local.has(name) || own.has(name);
      for (const { name: other } of declaration.references) {
        const renamed = own.has(name) ? (this.#names.get(other) ?? "") : other;
        if (!isFresh || this.#given.has(renamed)) pending.add(renamed);
      }
    }

    const rename = (name: string): string =>
      this.#names.get(name) ?? (around.topLevel().has(name) ? `globalThis.${name}` : name);
    const texts = [...used]
      .sort(([a], [b]) => byCodePoint(a, b))
      .map(([name, declaration]) => rendered(declaration, own.has(name) ? rename : (same) => same, false));
    const code = texts.join("\n\n");
    if (from === undefined) return { code, shared: [], imports: dropped };

    const namespace = this.#namespace();
    const members = called.flatMap(({ text, parent }) =>
      text !== namespace
        ? []
        : ts.isPropertyAccessExpression(parent)
          ? [parent.name.text]
          : ts.isQualifiedName(parent)
            ? [parent.right.text]
            : [],
    );
    const shared = [
      ...closureOf([...members, ...membersOf(namespace, code)], (name) => this.#wanted.get(name)).values(),
    ];
    if (shared.length === 0) return { code, shared, imports: dropped };
    return {
      code,
      shared,
      imports: [...dropped.filter((binding) => binding.from !== from), { name: "*", local: namespace, from }],
    };
  }
}

/** The names that a text reads from a namespace. */
export const membersOf = (namespace: string, text: string): string[] =>
  [...text.matchAll(new RegExp(String.raw`(?<![\w$])${namespace.replaceAll("$", "\\$")}\s*\.\s*([\w$]+)`, "g"))].map(
    ([, name = ""]) => name,
  );
