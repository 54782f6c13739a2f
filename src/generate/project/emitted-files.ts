// Wraps emitted texts as marked files, so that the rest of a run can treat both alike.
import { NO_PROJECT } from "../../plan/index.js";
import type { MarkedFile } from "../../plan/job.js";
import { wholeFile } from "../../plan/whole-files.js";
import { parseFragment } from "../../regions/fragment.js";
import { canHaveHeader, emitterOf, withTextAboveHeader } from "../../regions/header.js";
import { findMarkerLines } from "../../regions/marker-lines.js";
import { attempt, type Finding } from "../../report/diagnostic.js";
import { byCodePoint, childPath, relativePath, statOf } from "../../source/paths.js";
import { missingSource } from "../../source/read.js";
import { once } from "../../support/once.js";
import { parse } from "../../syntax/tree.js";
import type { Generated } from "../index.js";
import { noEffects } from "../model-site.js";
import type { Emission } from "./emit.js";
import { isScriptName } from "./queries.js";
import type { Sources } from "./sources.js";

/** The file that lists the emitted files which cannot have a header comment, each with its generator. */
export const LEDGER = "geci-emitted.json";

export interface Emitted extends Generated {
  /** The file whose job emitted this file. */
  readonly host: MarkedFile;
}

export class EmittedFiles {
  readonly #sources: Sources;
  readonly #planned = new Map<string, MarkedFile>();
  /** The ledger's entries. Undefined if a file of that name exists but is not a ledger. */
  readonly ledger = once(() => readLedger(this.#sources.disk.files.text(childPath(this.#sources.root, LEDGER))));

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  /**
   * Returns one result for each emitted path. The ledger comes first, so that it lists a file before the file is
   * written.
   */
  of(hosts: readonly Generated[]): Emitted[] {
    const all = hosts
      .filter(({ emissions }) => emissions.length > 0)
      .sort((a, b) => byCodePoint(a.file.source.path, b.file.source.path))
      .flatMap(({ file, emissions }) => emissions.map((emission) => ({ host: file, emission })));
    const byPath = new Map<string, Emitted>();
    for (const { host, emission } of all) {
      // Some file systems ignore case.
      const key = emission.path.toLowerCase();
      const earlier = byPath.get(key);
      if (earlier) earlier.findings.push(twice(earlier.file.jobs[0]?.id ?? "", emission.job.generator.name));
      else byPath.set(key, this.#toEmitted(emission, host));
    }
    const emitted = [...byPath.values()];
    const bare = emitted.filter(({ file, findings }) => !canHaveHeader(file.source.path) && findings.length === 0);
    // Update the ledger even if it ends up empty. An outdated entry would let a later file of the user's be
    // overwritten.
    const names = new Set([...bare.map(({ file }) => file.jobs[0]?.id), ...(this.ledger()?.values() ?? [])]);
    const host =
      names.size > 0
        ? hosts.find(({ file }) => file.jobs.some(({ generator }) => names.has(generator.name)))
        : undefined;
    const job = host?.file.jobs.find(({ generator }) => names.has(generator.name));
    if (!host || !job) return emitted;
    const { root } = this.#sources;
    const stillThere = [...(this.ledger() ?? [])].filter(([name]) =>
      this.#sources.disk.files.hasFile(childPath(root, name)),
    );
    const entries = new Map([...stillThere, ...bare.map(({ file }) => [file.source.name, file.jobs[0]?.id] as const)]);
    const emittedBy = Object.fromEntries([...entries].sort(([a], [b]) => byCodePoint(a, b)));
    const text = `${JSON.stringify({ emittedBy }, undefined, 2)}\n`;
    return [this.#toEmitted({ job, path: childPath(root, LEDGER), text }, host.file), ...emitted];
  }

  #toEmitted(emission: Emission, host: MarkedFile): Emitted {
    const { path, text } = emission;
    const key = `${emission.job.generator.name} ${path}`;
    const file = this.#planned.get(key) ?? this.#plan(emission, host);
    this.#planned.set(key, file);
    const job = file.jobs[0] ?? emission.job;
    const code = withTextAboveHeader(path, text, file.source.text).replace(/\n$/, "");
    const fragment = isScriptName(path)
      ? parseFragment(code, "module", path)
      : { ...parseFragment("", "module", path), code };
    return {
      ...noEffects(),
      findings: [...file.findings, ...(this.#mayReplace(file, text) ? [] : [notOurs(job.id)])],
      typeChecked: /\.[mc]?tsx?$/.test(path),
      file,
      host,
      outputs: [{ job, slot: job.main, container: file.blank, fragment, memberAt: () => undefined }],
      sharedHelpers: [],
    };
  }

  #plan({ path, job }: Emission, { registry, style }: MarkedFile): MarkedFile {
    const { root, planner } = this.#sources;
    const { files } = this.#sources.disk;
    const findings: Finding[] = [];
    const note = (finding: Finding): void => void findings.push(finding);
    const source = (files.hasFile(path) && attempt(note, () => files.source(root, path))) || missingSource(root, path);
    const project = (/\.[mc]?tsx?$/.test(path) && attempt(note, () => planner.projects.of(path))) || NO_PROJECT;
    if (source.isMissing) this.#sources.disk.expect(path);
    const parts = { source, blank: parse(path, ""), project, registry, style };
    return { ...wholeFile(parts, job.generator, "emitted"), findings };
  }

  #mayReplace({ source, registry }: MarkedFile, fresh: string): boolean {
    const { path, text, isMissing } = source;
    if (isMissing) return statOf(path) === undefined;
    const name = relativePath(this.#sources.root, path);
    if (name === LEDGER) return this.ledger() !== undefined;
    // An unlisted file may be taken over if it already holds exactly this text.
    if (!canHaveHeader(path)) return this.ledger()?.has(name) === true || text === fresh;
    const hasRegion = findMarkerLines(text).some(({ generator = "", loose }) => !loose && registry.has(generator));
    return emitterOf(path, text) !== undefined && !(hasRegion && isScriptName(path));
  }
}

function readLedger(text: string | undefined): ReadonlyMap<string, string> | undefined {
  if (text === undefined) return new Map();
  try {
    const { emittedBy } = JSON.parse(text) as { emittedBy: Record<string, string> };
    return new Map(Object.entries(emittedBy));
  } catch {
    return undefined;
  }
}

const twice = (first: string, second: string): Finding => ({
  code: "emitted-twice",
  message: first === second ? `${first} emits this file twice.` : `Both ${first} and ${second} emit this file.`,
  remedy: "Give each text a path of its own.",
});

const notOurs = (generator: string): Finding => ({
  code: "foreign-file",
  message: `${generator} emits a file of this name, and what is there now was not written by ts-geci.`,
  remedy: "Move or delete it, or have the generator emit to another path.",
});
