// Turns what jobs emit into files that go through the rest of a run as marked files do.
import { NO_PROJECT } from "../../plan/index.js";
import type { MarkedFile } from "../../plan/job.js";
import { wholeFile } from "../../plan/whole-files.js";
import { parseFragment } from "../../regions/fragment.js";
import { canBearHeader, emitterOf, withTextAboveHeader } from "../../regions/header.js";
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

/** Lists the emitted files that cannot bear a header, each with its generator. */
export const LEDGER = "geci-emitted.json";

export interface Emitted extends Generated {
  /** The file whose job emits it. */
  readonly host: MarkedFile;
}

export class EmittedFiles {
  readonly #sources: Sources;
  readonly #planned = new Map<string, MarkedFile>();
  /** Undefined where the file is there and is no ledger. */
  readonly ledger = once(() => readLedger(this.#sources.disk.files.text(childPath(this.#sources.root, LEDGER))));

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  /** One for each path. The ledger comes first, so that no file is written that it does not list yet. */
  of(hosts: readonly Generated[]): Emitted[] {
    const all = hosts
      .filter(({ emissions }) => emissions.length > 0)
      .sort((a, b) => byCodePoint(a.file.source.path, b.file.source.path))
      .flatMap(({ file, emissions }) => emissions.map((emission) => ({ host: file, emission })));
    const byPath = new Map<string, Emitted>();
    for (const { host, emission } of all) {
      // Some file systems take two spellings for one file.
      const key = emission.path.toLowerCase();
      const earlier = byPath.get(key);
      if (earlier) earlier.findings.push(twice(earlier.file.jobs[0]?.id ?? "", emission.job.generator.name));
      else byPath.set(key, this.#toEmitted(emission, host));
    }
    const emitted = [...byPath.values()];
    const bare = emitted.filter(({ file, findings }) => !canBearHeader(file.source.path) && findings.length === 0);
    // Also where none is left: a line for a deleted file would let a later file of the user's be replaced.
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
    // One that already holds just this text loses nothing.
    if (!canBearHeader(path)) return this.ledger()?.has(name) === true || text === fresh;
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
