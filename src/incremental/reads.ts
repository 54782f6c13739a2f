// What a result has read, as data. One rule says whether it still holds: every read has the answer that it had.
// That goes for the next round, the cache, `watch` and the plugins alike.
import { canImport } from "../project/can-import.js";
import { digestBehind, verticesBehind, type Vertex } from "../project/index/declaration-graph.js";
import { exportersOf } from "../project/index/exporters.js";
import type { Index } from "../project/index/index.js";
import { declarationsNamed, type Heritage } from "../project/index/symbols.js";
import { fileNamed, specifierBetween } from "../project/specifiers.js";
import { settingsOf, type Project } from "../project/tsconfig.js";
import { reachableFrom } from "../support/cycles.js";
import { digestOf, digestOfData } from "../support/digest.js";
import { getOrCompute, keptBy } from "../support/once.js";
import { handWrittenFunctionsIn, markedPartsOf } from "./marked-parts.js";

/** The files at one moment: on the disk, or with a round's code in them. */
export interface World {
  readonly index: Index;
  projectOf(path: string): Project;
  /** Of a file's text as it is going to be written. */
  digestOfText(path: string): string | undefined;
  /** The files that may answer a query, which is given as JSON. */
  candidatesFor(query: string): readonly { readonly file: string }[];
}

/** It changes when its value does, or anything that its vertices lead to. `files` are where the value comes from. */
interface Answer {
  readonly value?: unknown;
  readonly vertices?: readonly Vertex[];
  readonly files?: readonly string[];
}

/** Each method is one kind of read. A declaration goes by its file and its top-level name. */
class Questions {
  readonly #world: World;
  readonly #index: Index;
  readonly #project: Project;

  constructor(world: World, project: Project) {
    this.#world = world;
    this.#index = world.index;
    this.#project = project;
  }

  settings(): Answer {
    return { value: settingsOf(this.#project) };
  }

  globals(): Answer {
    return { vertices: [this.#index.declarationGraphOf(this.#project).globals()] };
  }

  /** The types that a top-level name leads to. */
  declaration(path: string, name: string, member?: string): Answer {
    return { vertices: [this.#index.declarationGraphOf(this.#project).named(path, name, member)] };
  }

  /** The same, with the bodies of one member or else of all. */
  code(path: string, name: string, member?: string): Answer {
    return { vertices: [this.#index.declarationGraphOf(this.#project).withBodies(path, name, member)] };
  }

  /** One export of a module, or else all. */
  exported(path: string, name?: string): Answer {
    const graph = this.#index.declarationGraphOf(this.#project);
    return { vertices: [name === undefined ? graph.module(path) : graph.exported(path, name)] };
  }

  /** A file's imports of single names, and the text of its declarations of these names. */
  scope(path: string, names: readonly string[]): Answer {
    const symbols = this.#index.symbolsAt(path);
    if (!symbols) return this.#wholly([path]);
    const imports = symbols.declarations.filter(({ kind, mentions }) => kind === "alias" && mentions[0]?.name !== "*");
    const hashes = names.map((name) => declarationsNamed(symbols, name).map(({ hash }) => hash));
    return { value: [imports, hashes], files: [path] };
  }

  /** All that a file declares and exports, less the bodies. */
  outline(path: string): Answer {
    const symbols = this.#index.symbolsAt(path);
    if (!symbols) return this.#wholly([path]);
    return { value: [symbols.declarations.map(({ name, hash }) => name + hash), symbols.exports], files: [path] };
  }

  /** The names of the functions that the user has declared in a file. */
  functions(path: string): Answer {
    return { value: this.#index.documentAt(path)?.fact("functions", handWrittenFunctionsIn), files: [path] };
  }

  /** What a marked file's own generators make use of. */
  markedParts(path: string, declared: readonly string[], mentioned: readonly string[]): Answer {
    const document = this.#index.documentAt(path);
    const name = `marked parts ${digestOfData([declared, mentioned])}`;
    const digest = document?.fact(name, () => markedPartsOf(document, declared, mentioned));
    return { value: [digest, this.#index.disk.packageTypeOf(path)] };
  }

  text(path: string): Answer {
    return { value: this.#world.digestOfText(path), files: [path] };
  }

  exists(path: string): Answer {
    return { value: this.#index.disk.hasFile(path) };
  }

  /** Whether a program of the project can hold this file. */
  compiled(path: string): Answer {
    return { value: this.#index.importGraphOf(this.#project).files().has(path) };
  }

  /** For a generator that was handed the checker. */
  everything(): Answer {
    return this.#wholly([...this.#index.importGraphOf(this.#project).files()].sort());
  }

  query(query: string): Answer {
    const candidates = this.#world.candidatesFor(query);
    return { value: candidates, files: candidates.map(({ file }) => file) };
  }

  subclasses(path: string, name: string): Answer {
    const subclasses = this.#index.hierarchyOf(this.#project).descendantsOf(path, name);
    return { vertices: subclasses.map(({ code }) => code) };
  }

  /** Whether a class here, or in a project that references this one, extends or implements it. */
  inherited(path: string, name: string, how: Heritage["how"], isTopLevel: boolean): Answer {
    const hierarchies = (): readonly Project[] => [this.#project, ...this.#project.dependents];
    const isSure = (project: Project): boolean => this.#index.hierarchyOf(project).sureOf(path, name, how).length > 0;
    if (isTopLevel && (isSure(this.#project) || hierarchies().some(isSure))) return { value: true };
    const unsure = hierarchies().flatMap((project) => this.#index.hierarchyOf(project).unsureOf(path, name, how));
    return { vertices: unsure.map(({ code }) => code) };
  }

  /** The ways by which a declaration of another file could be named. */
  exporters(path: string, name: string): Answer {
    const exporters = exportersOf(path, name, this.#project, this.#index);
    const manifests = [path, ...exporters.map(([file]) => file)].flatMap(
      (file) => this.#index.disk.manifestOf(file) ?? [],
    );
    const packaged = exporters.filter(([, exported]) => exported === "*").map(([file]) => file);
    return { value: [exporters, this.#wholly([...new Set([...manifests, ...packaged])]).value] };
  }

  /** Whether running these modules runs that one. */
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
    return ask(new Questions(this.#world, this.#world.projectOf(path)), read);
  }

  #wholly(files: readonly string[]): Answer {
    return { value: files.map((path) => [path, this.#index.documentAt(path)?.digest()]), files };
  }
}

export type Read = { [Kind in keyof Questions]: [Kind, ...Parameters<Questions[Kind]>] }[keyof Questions];

/** Reads are kept and compared as text. */
export const keyOf = (read: Read): string => JSON.stringify(read.filter((part) => part !== undefined));

function ask(questions: Questions, key: string): Answer {
  const [kind, ...given] = JSON.parse(key) as Read;
  return (questions[kind] as (...parts: unknown[]) => Answer)(...given);
}

/** The answers of one world. */
export class Answers {
  readonly #in: (project: Project) => (key: string) => Answer & { readonly digest: string };

  constructor(world: World) {
    this.#in = keptBy((project: Project) => {
      const [questions, known] = [new Questions(world, project), new Map<string, Answer & { digest: string }>()];
      return (key: string) =>
        getOrCompute(known, key, () => {
          const answer = ask(questions, key);
          return { ...answer, digest: digestOfData([answer.value, answer.vertices?.map(digestBehind)]) };
        });
    });
  }

  digestOf(reads: Iterable<string>, project: Project): string {
    return digestOf(Array.from(reads, (key) => this.#in(project)(key).digest).join());
  }

  /** The files whose generated code these reads may have seen. */
  filesBehind(reads: Iterable<string>, project: Project): Set<string> {
    const answers = Array.from(reads, this.#in(project));
    const vertices = verticesBehind(answers.flatMap((answer) => answer.vertices ?? []));
    return new Set([...answers.flatMap(({ files = [] }) => files), ...Array.from(vertices, ({ path }) => path)]);
  }
}
