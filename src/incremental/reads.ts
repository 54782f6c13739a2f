// A read is one thing that a result depends on, stored as data. The result is still valid if every read has the same
// answer as before. The rounds, the cache, `watch` and the plugins all use this one rule.
import { canImport } from "../project/can-import.js";
import { digestOfReachable, reachableVertices, type Vertex } from "../project/index/declaration-graph.js";
import { exportersOf } from "../project/index/exporters.js";
import type { Index } from "../project/index/index.js";
import { declarationsNamed, type Heritage } from "../project/index/symbols.js";
import { fileNamed, specifierBetween } from "../project/specifiers.js";
import { settingsOf, type Project } from "../project/tsconfig.js";
import { reachableFrom } from "../support/cycles.js";
import { digestOf, digestOfData } from "../support/digest.js";
import { getOrCompute, keptBy } from "../support/once.js";
import { handWrittenFunctionsIn, markedPartsOf } from "./marked-parts.js";

/** The files at one moment: as on disk, or with a round's code in them. */
export interface Snapshot {
  readonly index: Index;
  projectOf(path: string): Project;
  /** The digest of a file's text as it is going to be written. */
  digestOfText(path: string): string | undefined;
  /** The files that may match a query, which is given as JSON. */
  candidatesFor(query: string): readonly { readonly file: string }[];
}

/**
 * An answer changes when `value` changes, or anything reachable from `vertices`. `files` are the sources of `value`.
 */
interface Answer {
  readonly value?: unknown;
  readonly vertices?: readonly Vertex[];
  readonly files?: readonly string[];
}

/** Each method answers one kind of read. A declaration is identified by its file and its top-level name. */
class ReadKinds {
  readonly #snapshot: Snapshot;
  readonly #index: Index;
  readonly #project: Project;

  constructor(snapshot: Snapshot, project: Project) {
    this.#snapshot = snapshot;
    this.#index = snapshot.index;
    this.#project = project;
  }

  settings(): Answer {
    return { value: settingsOf(this.#project) };
  }

  globals(): Answer {
    return { vertices: [this.#index.declarationGraphOf(this.#project).globals()] };
  }

  /** A top-level declaration, and every declaration that it refers to, however indirectly. */
  declaration(path: string, name: string, member?: string): Answer {
    return { vertices: [this.#index.declarationGraphOf(this.#project).named(path, name, member)] };
  }

  /** Like `declaration`, plus the function bodies of one member, or of all members. */
  code(path: string, name: string, member?: string): Answer {
    return { vertices: [this.#index.declarationGraphOf(this.#project).withBodies(path, name, member)] };
  }

  /** One export of a module, or all of its exports. */
  exported(path: string, name?: string): Answer {
    const graph = this.#index.declarationGraphOf(this.#project);
    return { vertices: [name === undefined ? graph.module(path) : graph.exported(path, name)] };
  }

  /** A file's named and default imports, and the text of its declarations of these names. */
  scope(path: string, names: readonly string[]): Answer {
    const symbols = this.#index.symbolsAt(path);
    if (!symbols) return this.#wholeFiles([path]);
    const imports = symbols.declarations.filter(({ kind, mentions }) => kind === "alias" && mentions[0]?.name !== "*");
    const hashes = names.map((name) => declarationsNamed(symbols, name).map(({ hash }) => hash));
    return { value: [imports, hashes], files: [path] };
  }

  /** Everything that a file declares and exports, without function bodies. */
  outline(path: string): Answer {
    const symbols = this.#index.symbolsAt(path);
    if (!symbols) return this.#wholeFiles([path]);
    return { value: [symbols.declarations.map(({ name, hash }) => name + hash), symbols.exports], files: [path] };
  }

  /** The names of the functions that the user has declared in a file. */
  functions(path: string): Answer {
    return { value: this.#index.documentAt(path)?.fact("functions", handWrittenFunctionsIn), files: [path] };
  }

  /** The parts of a marked file that its own generators use. */
  markedParts(path: string, declared: readonly string[], mentioned: readonly string[]): Answer {
    const document = this.#index.documentAt(path);
    const name = `marked parts ${digestOfData([declared, mentioned])}`;
    const digest = document?.fact(name, () => markedPartsOf(document, declared, mentioned));
    return { value: [digest, this.#index.disk.packageTypeOf(path)] };
  }

  text(path: string): Answer {
    return { value: this.#snapshot.digestOfText(path), files: [path] };
  }

  exists(path: string): Answer {
    return { value: this.#index.disk.hasFile(path) };
  }

  /** Whether a program of the project can hold this file. */
  compiled(path: string): Answer {
    return { value: this.#index.importGraphOf(this.#project).files().has(path) };
  }

  /** Every file of the project, for a generator that was given the type checker. */
  everything(): Answer {
    return this.#wholeFiles([...this.#index.importGraphOf(this.#project).files()].sort());
  }

  query(query: string): Answer {
    const candidates = this.#snapshot.candidatesFor(query);
    return { value: candidates, files: candidates.map(({ file }) => file) };
  }

  subclasses(path: string, name: string): Answer {
    const subclasses = this.#index.hierarchyOf(this.#project).descendantsOf(path, name);
    return { vertices: subclasses.map(({ code }) => code) };
  }

  /** Whether a class in this project, or in a project that references it, extends or implements the declaration. */
  inherited(path: string, name: string, how: Heritage["how"], isTopLevel: boolean): Answer {
    const hierarchies = (): readonly Project[] => [this.#project, ...this.#project.dependents];
    const isSure = (project: Project): boolean => this.#index.hierarchyOf(project).sureOf(path, name, how).length > 0;
    if (isTopLevel && (isSure(this.#project) || hierarchies().some(isSure))) return { value: true };
    const unsure = hierarchies().flatMap((project) => this.#index.hierarchyOf(project).unsureOf(path, name, how));
    return { vertices: unsure.map(({ code }) => code) };
  }

  /** The modules and names through which a declaration of another file can be imported. */
  exporters(path: string, name: string): Answer {
    const exporters = exportersOf(path, name, this.#project, this.#index);
    const manifests = [path, ...exporters.map(([file]) => file)].flatMap(
      (file) => this.#index.disk.manifestOf(file) ?? [],
    );
    const packaged = exporters.filter(([, exported]) => exported === "*").map(([file]) => file);
    return { value: [exporters, this.#wholeFiles([...new Set([...manifests, ...packaged])]).value] };
  }

  /** Whether loading any of `paths` also loads `target`. */
  loads(paths: readonly string[], target: string): Answer {
    return { value: reachableFrom(paths, this.#index.importGraphOf(this.#project).loadedBy).has(target) };
  }

  specifier(from: string, to: string): Answer {
    return { value: specifierBetween(from, to, this.#project, this.#index) };
  }

  fileNamed(specifier: string, from: string): Answer {
    return { value: fileNamed(specifier, from, this.#index.disk) };
  }

  resolved(specifier: string, from: string): Answer {
    return { value: this.#index.resolverOf(this.#project).resolve(specifier, from) };
  }

  canImport(from: string, to: string): Answer {
    return { value: canImport(from, to, this.#project, this.#index.disk) };
  }

  /** A read that was made in the project of another file. */
  inProjectOf(path: string, read: string): Answer {
    return ask(new ReadKinds(this.#snapshot, this.#snapshot.projectOf(path)), read);
  }

  #wholeFiles(files: readonly string[]): Answer {
    return { value: files.map((path) => [path, this.#index.documentAt(path)?.digest()]), files };
  }
}

export type Read = { [Kind in keyof ReadKinds]: [Kind, ...Parameters<ReadKinds[Kind]>] }[keyof ReadKinds];

/** Serializes a read, since reads are stored and compared as text. */
export const keyOf = (read: Read): string => JSON.stringify(read.filter((part) => part !== undefined));

function ask(kinds: ReadKinds, key: string): Answer {
  const [kind, ...given] = JSON.parse(key) as Read;
  return (kinds[kind] as (...parts: unknown[]) => Answer)(...given);
}

/** Answers reads against one `Snapshot`, and caches the answers. */
export class Answers {
  readonly #in: (project: Project) => (key: string) => Answer & { readonly digest: string };

  constructor(snapshot: Snapshot) {
    this.#in = keptBy((project: Project) => {
      const [kinds, known] = [new ReadKinds(snapshot, project), new Map<string, Answer & { digest: string }>()];
      return (key: string) =>
        getOrCompute(known, key, () => {
          const answer = ask(kinds, key);
          return { ...answer, digest: digestOfData([answer.value, answer.vertices?.map(digestOfReachable)]) };
        });
    });
  }

  digestOf(reads: Iterable<string>, project: Project): string {
    return digestOf(Array.from(reads, (key) => this.#in(project)(key).digest).join());
  }

  /** The files whose generated code these reads may have seen. */
  filesBehind(reads: Iterable<string>, project: Project): Set<string> {
    const answers = Array.from(reads, this.#in(project));
    const vertices = reachableVertices(answers.flatMap((answer) => answer.vertices ?? []));
    return new Set([...answers.flatMap(({ files = [] }) => files), ...Array.from(vertices, ({ path }) => path)]);
  }
}
