// All the sources as a query sees them, whichever of them the run covers.
import type { ts } from "#compiler";
import type { Planner } from "../../plan/index.js";
import { emitterOf } from "../../regions/header.js";
import { locate, Problem } from "../../report/diagnostic.js";
import type { Files } from "../../source/files.js";
import { byCodePoint, relativePath } from "../../source/paths.js";
import type { SourceText } from "../../source/read.js";
import { once } from "../../support/once.js";
import { firstSyntaxFault, parse } from "../../syntax/tree.js";
import type { View } from "../file-view.js";
import type { JobSite } from "../model-site.js";
import { candidatesOf, type Query } from "./queries.js";

interface Disk {
  readonly root: string;
  readonly files: Files;
  readonly planner: Planner;
  /** The configured sources, or all the code under a folder. */
  readonly list: (folder?: string) => readonly string[];
  /** Whether a file that is not there yet would be listed. */
  readonly wouldList: (file: string, folder?: string) => boolean;
}

/** Class members declare nothing at the top level, so most marked files need not be parsed again with their new code. */
function treeOf(view: View): ts.SourceFile {
  const addsNothing = [...view.bodies].every(
    ([slot, { start, end }]) => slot.placement === "class" && !/@geci/i.test(view.text.slice(start, end)),
  );
  return addsNothing ? view.file.blank : view.syntax;
}

export class Sources {
  readonly root: string;
  readonly planner: Planner;
  readonly #disk: Disk;
  readonly #all = once(() => this.#disk.list());
  readonly #byFolder = new Map<string, readonly string[]>();
  readonly #texts = new Map<string, string | undefined>();
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #read = new Set<string>();
  /** A query by tag need not read these again. */
  readonly #untagged = new Set<string>();
  /** The files that were read and bear the header, each with its generator. */
  readonly withHeader = new Map<string, string>();

  constructor(disk: Disk) {
    this.#disk = disk;
    this.root = disk.root;
    this.planner = disk.planner;
  }

  get all(): readonly string[] {
    return this.#all();
  }

  /** For each source that the run reads anyway. */
  note({ path, text }: SourceText): void {
    this.#read.add(path);
    if (!/geci/i.test(text)) return void this.#untagged.add(path);
    const emitter = emitterOf(path, text);
    if (emitter !== undefined) this.withHeader.set(path, emitter);
  }

  wasRead(file: string): boolean {
    return this.#read.has(file);
  }

  /** The files to look into for an answer. This records the query. */
  ask(query: Query, site: JobSite): string[] {
    const { round, effects, job } = site;
    const folder = query.asks === "modules" ? query.folder : undefined;
    if (folder !== undefined && !this.#byFolder.has(folder)) this.#byFolder.set(folder, this.#disk.list(folder));
    const listed = folder === undefined ? this.all : (this.#byFolder.get(folder) ?? []);
    const views = new Map([...round.views.values()].map((view) => [view.file.source.path, view]));
    const emitted = [...views].filter(
      ([file, view]) => view.file.role === "emitted" && this.#disk.wouldList(file, folder),
    );
    const isByTag = query.asks === "declarations" && query.tagged !== undefined;
    const textOf = (file: string): string | undefined =>
      views.get(file)?.text ?? (isByTag && this.#untagged.has(file) ? "" : this.#textOf(file));
    const files = [...new Set([...listed, ...emitted.map(([file]) => file)])].sort(byCodePoint);
    const candidates = candidatesOf(query, this.root, files, textOf);
    effects.queries.push({ region: job.id, query, candidates });
    for (const file of candidates) effects.filesRead.add(file);
    // Old output is never seen, and a generator never sees its own.
    return candidates.filter((file) => {
      const emitter = emitterOf(file, textOf(file) ?? "");
      if (emitter === undefined || !this.planner.registry.has(emitter)) return true;
      return views.get(file)?.file.role === "emitted" && emitter !== (job.whole ?? job).generator.name;
    });
  }

  /** Throws a Problem if it does not parse, since it may then have lost declarations. */
  syntaxOf(file: string, { round, effects }: JobSite): ts.SourceFile {
    effects.filesRead.add(file);
    const view = round.viewAt(file);
    let syntax = view ? treeOf(view) : this.#parsed.get(file);
    if (!syntax) this.#parsed.set(file, (syntax = parse(file, this.#textOf(file) ?? "")));
    const fault = firstSyntaxFault(syntax);
    if (!fault) return syntax;
    throw new Problem({
      code: "syntax-error",
      message: `A generator looks for declarations in this file, and it does not parse: ${fault.message}`,
      remedy: "Mend it, then run again.",
      at: locate(relativePath(this.root, file), syntax.text, fault.offset),
    });
  }

  #textOf(file: string): string | undefined {
    if (!this.#texts.has(file)) this.#texts.set(file, this.#disk.files.text(file));
    return this.#texts.get(file);
  }
}
